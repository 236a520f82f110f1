import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { day, percent } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { Panel } from '../parts/page.tsx';
import { Loaded } from '../parts/states.tsx';
import { type Column, Table } from '../parts/table.tsx';
import type { Insurance } from './proposal.tsx';

const declaredColumns = (): Column<{ date: string; version: number }>[] => [
  { title: t('From', '適用開始日'), cell: ({ date }) => day(date) },
  { title: term('version'), cell: ({ version }) => version },
];

/** A product's dividend scales and loan rates, latest first. */
export function Declarations({ product: { id, dividends, loans } }: { product: Insurance }): ReactNode {
  const query = api.useQuery('get', '/v1/products/{id}/declarations', { params: { path: { id } } });
  const [scales, rates] = [t('Dividend scales', '配当率'), t('Declared loan rates', '貸付利率の改定')];
  return (
    <Loaded query={query}>
      {({ dividendScales, loanRates }) => (
        <>
          {dividends && (
            <Panel title={scales}>
              <Table
                name={scales}
                rows={dividendScales.toReversed()}
                empty={t(
                  'None has been declared. An anniversary waits for its scale.',
                  '未登録です。配当率が登録されるまで契約応当日の処理は保留されます。',
                )}
                columns={[
                  ...declaredColumns(),
                  {
                    title: t('Interest earned', '配当基準利回り'),
                    kind: 'figure',
                    cell: ({ interest }) => percent(interest, 3),
                  },
                  {
                    title: t('Actual over expected claims, by year', '実際／予定の支払率（年度別）'),
                    kind: 'prose',
                    cell: ({ mortalityShares }) =>
                      mortalityShares.map((share) => percent(share, 1)).join(', '),
                  },
                  {
                    title: t('Expense, of the net premium', '費差配当率（対純保険料）'),
                    kind: 'figure',
                    cell: ({ expensePerNetPremium }) => percent(expensePerNetPremium, 3),
                  },
                  {
                    title: t('Accumulation rate', '配当積立利率'),
                    kind: 'figure',
                    cell: ({ accumulationRate }) => percent(accumulationRate, 3),
                  },
                ]}
              />
            </Panel>
          )}
          {loans?.declared && (
            <Panel title={rates}>
              <Table
                name={rates}
                rows={loanRates.toReversed()}
                empty={t(
                  'None has been declared, so the product’s own rate holds.',
                  '未登録のため、商品の貸付利率を適用します。',
                )}
                columns={[
                  ...declaredColumns(),
                  { title: term('loan-rate'), kind: 'figure', cell: ({ rate }) => percent(rate, 3) },
                ]}
              />
            </Panel>
          )}
        </>
      )}
    </Loaded>
  );
}
