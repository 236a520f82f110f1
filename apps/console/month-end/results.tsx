import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { type Answer, api } from '../api/client.ts';
import { day, factor, money, versioned } from '../language/format.ts';
import { t } from '../language/language.ts';
import { coverName, term } from '../language/term.ts';
import { path, useView, withQuery } from '../parts/address.ts';
import { AnyResult } from '../parts/any-result.tsx';
import { type Fact, Facts } from '../parts/facts.tsx';
import { Field, Select, ViewForm, plainChoices } from '../parts/form.tsx';
import { Columns, Panel } from '../parts/page.tsx';
import { Loaded, Notice, Said } from '../parts/states.tsx';
import { PAGE_SIZE, PagedTable, figureColumns } from '../parts/table.tsx';
import { interestText } from '../pricing/product.tsx';
import type { Run } from './run.ts';
import { StandIns } from './stand-ins.tsx';
import { UnreservedGuarantees } from './unreserved-guarantees.tsx';

export function Exceptions({ run: { id } }: { run: Run }): ReactNode {
  const [{ cursor }] = useView();
  const query = api.useQuery('get', '/v1/valuations/{id}/exceptions', {
    params: { path: { id }, query: { cursor, limit: PAGE_SIZE } },
  });
  const title = t('Policies that could not be valued', '評価できなかった契約');
  return (
    <Panel title={title}>
      <PagedTable
        name={title}
        query={query}
        empty={t('None. Every policy in force was valued.', 'ありません。保有契約はすべて評価されました。')}
        columns={[
          {
            title: term('policyNumber'),
            cell: ({ policyNumber }) => <Link href={path`/policies/${policyNumber}`}>{policyNumber}</Link>,
          },
          { title: term('version'), cell: ({ policyVersion }) => policyVersion },
          { title: t('Reason', '理由'), kind: 'prose', cell: ({ reason }) => <Said text={reason} /> },
        ]}
      />
    </Panel>
  );
}

export function ValuedPolicies({ run: { id, month, byProduct } }: { run: Run }): ReactNode {
  const [{ cursor, product, from }] = useView();
  const query = api.useQuery('get', '/v1/valuations/{id}/policies', {
    params: { path: { id }, query: { cursor, product, from, limit: PAGE_SIZE } },
  });
  const title = t('Policies valued', '評価した契約');
  return (
    <>
      <ViewForm submit={t('Show', '表示')} keep={{ run: id }}>
        <Select
          name="product"
          label={term('product')}
          defaultValue={product}
          choices={[
            ['', t('All products', '全商品')],
            ...plainChoices(byProduct.filter(({ policies }) => policies > 0).map((total) => total.product)),
          ]}
        />
        <Field name="from" label={t('From policy number', '開始する証券番号')} defaultValue={from} />
      </ViewForm>
      <Panel title={title}>
        <PagedTable
          name={title}
          query={query}
          columns={[
            {
              title: term('policyNumber'),
              cell: ({ policyNumber }) => (
                <Link href={withQuery(path`/month-end/${month}/policies/${policyNumber}`, { run: id })}>
                  {policyNumber}
                </Link>
              ),
            },
            { title: term('product'), cell: (row) => row.product },
            { title: term('currency'), cell: ({ currency }) => currency },
            ...figureColumns(query.data?.items ?? [], [
              'sumAssured',
              'cashValue',
              'premiumReserve',
              'unearnedPremium',
            ]),
          ]}
        />
      </Panel>
    </>
  );
}

type Explained = Answer<'/v1/valuations/{id}/results/{policyNumber}'>;
type Working = Omit<NonNullable<Explained['covers']>[number], 'id'>;

function Amounts({ amounts, currency }: Pick<Explained, 'amounts' | 'currency'>): ReactNode {
  return (
    <Facts
      figures
      facts={Object.entries(amounts).map(([name, amount]) => [term(name), money(amount, currency)])}
    />
  );
}

function CoverWorking({
  title,
  actions,
  working: { product, table, sumAssured, method, rule, interest, amounts, factors },
  of: { currency, date, versions },
}: {
  title: string;
  actions?: ReactNode;
  working: Working;
  of: Explained;
}): ReactNode {
  const basis = versioned(versions.basis) ?? '';
  return (
    <Columns>
      <Panel title={title} actions={actions}>
        <Amounts amounts={{ sumAssured, ...amounts }} currency={currency} />
      </Panel>
      <Panel title={t('How it was worked out', '計算の根拠')}>
        <Facts
          figures
          facts={[
            [term('date'), day(date)],
            [term('method'), term(method.replaceAll(' ', '-'))],
            [term('basis'), t(`${basis}, rule ${rule}`, `${basis} 規則${rule}`)],
            [t('Valuation rate', '評価利率'), interestText(interest)],
            [t('Mortality table', '生命表'), versioned(table)],
            [term('product'), versioned(product)],
            [t('Policy version', '契約の版'), versions.policy],
            ...Object.entries(factors).map(([name, value]): Fact => [term(name), factor(value)]),
          ]}
        />
      </Panel>
    </Columns>
  );
}

export function Explanation({ run: { id }, policyNumber }: { run: Run; policyNumber: string }): ReactNode {
  const query = api.useQuery('get', '/v1/valuations/{id}/results/{policyNumber}', {
    params: { path: { id, policyNumber } },
  });
  const heading = {
    title: t(`The reserve of ${policyNumber}`, `${policyNumber} の責任準備金`),
    actions: <Link href={path`/policies/${policyNumber}`}>{t('The policy', '契約内容')}</Link>,
  };
  return (
    <Loaded query={query}>
      {(explained) => {
        const {
          currency,
          amounts,
          covers,
          matchesStored,
          years: carvm,
          yearsWithDeathGuarantee,
          versions,
        } = explained;
        return (
          <>
            <Notice tone={matchesStored ? 'good' : 'bad'}>
              {matchesStored
                ? t(
                    'Worked out again just now, it matches the stored reserve.',
                    'いま再計算した結果は、保存された責任準備金と一致します。',
                  )
                : t(
                    'Worked out again just now, it differs from the stored reserve.',
                    'いま再計算した結果が、保存された責任準備金と一致しません。',
                  )}
            </Notice>
            <UnreservedGuarantees count={explained.hasUnreservedGuarantee ? 1 : 0} />
            <StandIns
              standIns={versions.market?.flatMap(({ wantedDate, ...used }) =>
                wantedDate === undefined ? [] : [{ ...used, wantedDate, policies: 1 }],
              )}
            />
            {covers ? (
              <>
                <Panel {...heading}>
                  <Amounts amounts={amounts} currency={currency} />
                </Panel>
                {covers.map((cover) => (
                  <CoverWorking key={cover.id} title={coverName(cover.id)} working={cover} of={explained} />
                ))}
              </>
            ) : (
              <CoverWorking
                {...heading}
                working={{ ...explained, product: versions.product, table: versions.table }}
                of={explained}
              />
            )}
            {carvm && (
              <Panel title="CARVM">
                <AnyResult result={{ years: carvm, yearsWithDeathGuarantee }} />
              </Panel>
            )}
          </>
        );
      }}
    </Loaded>
  );
}
