import type { ReactNode } from 'react';
import { type Schemas, api } from '../api/client.ts';
import { day, figure, inCurrency, money } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { useView } from '../parts/address.ts';
import { Chart, valueSeries } from '../parts/chart.tsx';
import { type Fact, Headlines } from '../parts/facts.tsx';
import { ViewSelect, plainChoices } from '../parts/form.tsx';
import { Columns, Page, Panel } from '../parts/page.tsx';
import { Empty, Loaded, Loading } from '../parts/states.tsx';
import { OpenWork } from './open-work.tsx';
import { ServiceHealth } from './service-health.tsx';

type Valuation = Schemas['Valuation'];

export function Overview(): ReactNode {
  const refresh = { refetchInterval: 15_000 };
  const summary = api.useQuery('get', '/v1/policy/summary', {}, refresh);
  const valuations = api.useQuery('get', '/v1/valuations', { params: { query: { limit: '200' } } }, refresh);
  const standing = standingRuns(valuations.data?.items ?? []);
  const [latest] = standing;

  return (
    <Page title={t('Overview', '概況')}>
      <Loaded query={summary}>
        {({ inForce }) => (
          <Headlines
            facts={[
              [t('Policies in force', '保有契約件数'), figure(inForce)],
              ...(latest?.byCurrency ?? []).map(({ currency, premiumReserve }): Fact => [
                t(
                  `Premium reserve, ${day(latest?.month)}`,
                  `責任準備金（保険料積立金）${day(latest?.month)}`,
                ),
                money(premiumReserve, currency),
              ]),
            ]}
          />
        )}
      </Loaded>
      <Columns narrowFirst>
        <Panel title={t('Open work', '未処理の業務')}>
          {summary.isPending || valuations.isPending ? (
            <Loading />
          ) : (
            <OpenWork summary={summary.data} valuations={valuations.data?.items ?? []} />
          )}
        </Panel>
        <Loaded query={valuations}>{() => <ReserveByMonth runs={standing} />}</Loaded>
      </Columns>
      <Panel title={t('Services', 'サービスの状態')}>
        <ServiceHealth />
      </Panel>
    </Page>
  );
}

/** For each month and basis, the approved run or else the latest that valued every policy. Latest month first. */
function standingRuns(latestFirst: Valuation[]): Valuation[] {
  const ranked = ['approved', 'completed'].flatMap((wanted) =>
    latestFirst.filter(({ status, whatIf, exceptions }) => status === wanted && !whatIf && exceptions === 0),
  );
  return ranked
    .filter(
      (run) => run === ranked.find(({ month, basis }) => month === run.month && basis?.id === run.basis?.id),
    )
    .sort((a, b) => b.month.localeCompare(a.month));
}

function ReserveByMonth({ runs }: { runs: Valuation[] }): ReactNode {
  const [view] = useView();
  const bases = [...new Set(runs.map((run) => run.basis?.id ?? ''))];
  const currencies = [
    ...new Set(runs.flatMap(({ byCurrency }) => byCurrency.map((total) => total.currency))),
  ];
  const basis = bases.find((id) => id === view.basis) ?? bases[0] ?? '';
  const currency = currencies.find((code) => code === view.currency) ?? currencies[0] ?? '';
  const rows = runs
    .filter((run) => run.basis?.id === basis)
    .flatMap(({ month, byCurrency }) =>
      byCurrency.filter((total) => total.currency === currency).map((total) => ({ month, ...total })),
    )
    .slice(0, 24)
    .reverse();
  const title = t('Reserve by month', '月別の責任準備金');

  return (
    <Panel
      title={currency ? inCurrency(title, currency) : title}
      actions={
        <>
          <ViewSelect name="basis" label={term('basis')} value={basis} choices={plainChoices(bases)} />
          <ViewSelect
            name="currency"
            label={term('currency')}
            value={currency}
            choices={plainChoices(currencies)}
          />
        </>
      }
    >
      {rows.length === 0 ? (
        <Empty>{t('No month has been valued yet.', '評価済みの月はまだありません。')}</Empty>
      ) : (
        <Chart
          bars
          name={title}
          rows={rows}
          x={({ month }) => day(month)}
          series={valueSeries(['premiumReserve', 'unearnedPremium', 'contingencyReserve'])}
        />
      )}
    </Panel>
  );
}
