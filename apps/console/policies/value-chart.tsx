import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { day, inCurrency } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { Chart, valueSeries } from '../parts/chart.tsx';
import { Panel } from '../parts/page.tsx';
import { Empty, Loaded, Notice } from '../parts/states.tsx';
import { Table, figureColumns } from '../parts/table.tsx';
import { useSession } from '../session/session.ts';
import type { PolicyView } from './policy-view.ts';

const YEAR_MS = 365.2425 * 86_400_000;

/** A date's place on an axis of calendar years. */
const yearOf = (date: string): number => 1970 + Date.parse(date) / YEAR_MS;

export function ValueChart({ view: { policyNumber, version, policy } }: { view: PolicyView }): ReactNode {
  const { today } = useSession();
  const query = api.useQuery('get', '/v1/surrender-values/{policyNumber}/history', {
    params: { path: { policyNumber }, query: { minVersion: String(version) } },
  });
  const title = t('Premiums paid, cash value and reserve', '払込保険料・解約返戻金・責任準備金');

  return (
    <Panel title={inCurrency(title, policy.currency)}>
      <Loaded query={query}>
        {({ points }) =>
          points.length === 0 ? (
            <Empty>{t('This policy has no values to show.', '表示できる金額がありません。')}</Empty>
          ) : (
            <>
              {!policy.endedOn && !points.some(({ date }) => date === today) && (
                <Notice>
                  {t(
                    `The last value is of ${day(points.findLast(({ date }) => date < today)?.date)}. A surrender quote says why there is none for today.`,
                    `最後の値は ${day(points.findLast(({ date }) => date < today)?.date)} 時点です。本日の値がない理由は解約返戻金の試算で確認できます。`,
                  )}
                </Notice>
              )}
              <Chart
                name={title}
                rows={points}
                x={({ date }) => yearOf(date)}
                labelOf={({ date }) => day(date)}
                mark={
                  points.some(({ date }) => date === today)
                    ? { x: yearOf(today), title: t('Today', '本日') }
                    : undefined
                }
                series={valueSeries(['premiumsPaid', 'cashValue', 'reserve'])}
              />
              <p className="note">
                {t(
                  'At each policy year’s end. Before the record begins and after today, every premium is taken as paid. Future values leave out any market value adjustment. The reserve is on the pricing basis.',
                  '各保険年度末の値です。記録開始前と本日以降は保険料がすべて払い込まれるものとしています。将来の値に市場価格調整は含みません。責任準備金は保険料計算基礎によります。',
                )}
              </p>
              <details>
                <summary>{t('Show the figures', '数値を表示')}</summary>
                <Table
                  name={title}
                  rows={points}
                  columns={[
                    { title: term('date'), cell: ({ date }) => day(date) },
                    ...figureColumns(points, ['premiumsPaid', 'cashValue', 'reserve']),
                  ]}
                />
              </details>
            </>
          )
        }
      </Loaded>
    </Panel>
  );
}
