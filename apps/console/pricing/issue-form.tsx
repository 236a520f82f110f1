import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { client } from '../api/client.ts';
import { day, money } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { type Values, path } from '../parts/address.ts';
import { Dialog } from '../parts/confirm.tsx';
import { DateField } from '../parts/date-field.tsx';
import { Facts } from '../parts/facts.tsx';
import { Field, Form, Select } from '../parts/form.tsx';
import { Panel } from '../parts/page.tsx';
import { type DividendOption, dividendChoices } from './cover-products.ts';
import { useProducts } from './catalogue.tsx';
import type { Proposal } from './proposal.tsx';
import { type Choices, type Quoted, QuotedCovers, coversOf } from './quoted-covers.tsx';

/** Issues what was quoted, on the quote's day and its versions of the products. */
export function IssueForm({ asked, quote }: { asked: Proposal & Choices; quote: Quoted }): ReactNode {
  const [, navigate] = useLocation();
  const [parties, setParties] = useState<Values>();
  const options = dividendChoices(useProducts(coversOf(quote).map(({ versions }) => versions.product)));
  const premium = money(quote.totalPremium ?? quote.premium, quote.currency);
  const title = t('Issue this policy', 'この内容で契約を作成');

  const issue = async ({ name, birthDate, dividendOption, ...others }: Values): Promise<void> => {
    const { sex, riders, ...proposal } = asked;
    const { data } = await client.POST('/v1/policies', {
      body: {
        ...proposal,
        ...others,
        productVersion: quote.versions.product.version,
        issueDate: quote.issueDate,
        insured: { name, sex, birthDate },
        dividendOption: dividendOption as DividendOption | undefined,
        riders: riders?.map((rider, index) => ({
          ...rider,
          productVersion: quote.riders?.[index]?.versions.product.version,
        })),
      },
    });
    if (data) navigate(path`/policies/${data.policyNumber}`);
  };

  return (
    <Panel title={title}>
      <Form quiet submit={t('Preview', '内容を確認')} onSubmit={setParties}>
        <Field name="policyNumber" label={term('policyNumber')} placeholder={t('The next', '自動採番')} />
        <Field name="name" label={term('insuredName')} />
        <DateField name="birthDate" label={term('birthDate')} defaultValue="" required={false} />
        <Field name="owner" label={term('owner')} />
        <Field name="beneficiary" label={term('beneficiary')} />
        {options.length > 0 && (
          <Select
            name="dividendOption"
            label={term('dividendOption')}
            choices={[['', t('As the product says', '商品の既定')], ...options]}
          />
        )}
      </Form>
      {parties && (
        <Dialog
          title={title}
          confirm={t('Issue it', '契約を作成する')}
          onClose={() => setParties(undefined)}
          act={() => issue(parties)}
        >
          <Facts
            facts={[
              [term('insured'), parties.name],
              [term('sex'), term(asked.sex)],
              [term('issueAge'), quote.issueAge],
              [term('issueDate'), day(quote.issueDate)],
            ]}
          />
          <QuotedCovers quote={quote} />
          <p>
            {t(
              `The first premium of ${premium} is recorded as received.`,
              `初回保険料${premium}を入金済として記録します。`,
            )}
          </p>
        </Dialog>
      )}
    </Panel>
  );
}
