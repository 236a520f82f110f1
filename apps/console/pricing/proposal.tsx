import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import { PLAN_BENEFITS } from '#actuarial/traditional/plans';
import type { Schemas } from '../api/client.ts';
import { figure, inCurrency, typedAmount } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { type Values, useView, withQuery } from '../parts/address.ts';
import { AmountField, Field, Select, optionalNumber, termChoices } from '../parts/form.tsx';
import { Empty, Loaded } from '../parts/states.tsx';
import { catalogueChoices, useCatalogue, useProduct } from './catalogue.tsx';

export type ProductTerms = Schemas['Product'];
export type Insurance = Extract<ProductTerms, { premiumBase: string }>;

export const isInsurance = (product: ProductTerms): product is Insurance => 'premiumBase' in product;

export const isForLife = (product: ProductTerms): boolean =>
  isInsurance(product) && (product.forLife ?? PLAN_BENEFITS[product.plan].isForLife);

export interface Proposal {
  product: string;
  sex: 'male' | 'female';
  issueAge: number;
  sumAssured: string;
  termYears: number | undefined;
  payingYears: number | undefined;
}

/** What the address asks for. Where it is silent, a sample policy within the product's limits. */
export function proposalOf(product: ProductTerms, view: Values): Proposal {
  const { issueAge, termYears, payingYears, sumAssured } = product.limits ?? {};
  const within = (usual: number, { min = 0, max = Infinity } = {}): number =>
    Math.min(max, Math.max(min, usual));
  const sample = {
    issueAge: within(40, issueAge),
    sumAssured: String(
      within(product.currency === 'JPY' ? 10_000_000 : 100_000, {
        min: optionalNumber(sumAssured?.min),
        max: optionalNumber(sumAssured?.max),
      }),
    ),
    termYears: isForLife(product) ? undefined : within(isInsurance(product) ? 20 : 10, termYears),
    payingYears: isForLife(product) ? within(20, payingYears) : undefined,
  };
  return {
    product: product.id,
    sex: view.sex === 'female' ? 'female' : 'male',
    issueAge: optionalNumber(view.issueAge) ?? sample.issueAge,
    sumAssured: typedAmount(view.sumAssured ?? sample.sumAssured),
    termYears: optionalNumber(view.termYears) ?? sample.termYears,
    // A form that was sent with this field empty means premiums for the whole term.
    payingYears: optionalNumber(view.payingYears) ?? (view.sumAssured ? undefined : sample.payingYears),
  };
}

export function ProposalFields({
  product,
  proposal,
}: {
  product: ProductTerms;
  proposal: Proposal;
}): ReactNode {
  return (
    <>
      <Select
        name="sex"
        label={term('sex')}
        choices={termChoices(['male', 'female'])}
        defaultValue={proposal.sex}
      />
      <Field
        name="issueAge"
        type="number"
        min={0}
        required
        label={term('issueAge')}
        defaultValue={proposal.issueAge}
      />
      <AmountField
        name="sumAssured"
        required
        label={inCurrency(
          isInsurance(product) ? term('sumAssured', product.plan) : t('Single premium', '一時払保険料'),
          product.currency,
        )}
        defaultValue={figure(proposal.sumAssured)}
      />
      {!isForLife(product) && (
        <Field
          name="termYears"
          type="number"
          min={1}
          required
          label={term('termYears')}
          defaultValue={proposal.termYears}
        />
      )}
      {isInsurance(product) && (
        <Field
          name="payingYears"
          type="number"
          min={1}
          label={term('payingYears')}
          defaultValue={proposal.payingYears}
        />
      )}
    </>
  );
}

/** Has a product chosen, and starts its form afresh when another is. */
export function WithProduct({ children }: { children: (product: ProductTerms) => ReactNode }): ReactNode {
  const [{ product: asked }] = useView();
  const [location, navigate] = useLocation();
  return (
    <Loaded query={useCatalogue('products')}>
      {({ items }) => {
        const id = asked ?? items[0]?.id;
        if (id === undefined)
          return <Empty>{t('No product has been published yet.', '商品がまだ登録されていません。')}</Empty>;
        return (
          <>
            <Select
              label={term('product')}
              choices={catalogueChoices(items)}
              value={id}
              onChange={({ target }) => navigate(withQuery(location, { product: target.value }))}
            />
            <ChosenProduct key={id} id={id} show={children} />
          </>
        );
      }}
    </Loaded>
  );
}

function ChosenProduct({ id, show }: { id: string; show: (product: ProductTerms) => ReactNode }): ReactNode {
  return <Loaded query={useProduct(id)}>{({ content }) => show(content)}</Loaded>;
}
