import type { ReactNode } from 'react';
import { type Schemas, api, client } from '../api/client.ts';
import { figure, inCurrency, percent, roughly } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { Chart } from '../parts/chart.tsx';
import { Download } from '../parts/download.tsx';
import { Columns, Panel } from '../parts/page.tsx';
import { Loaded } from '../parts/states.tsx';
import { Table, figureColumns } from '../parts/table.tsx';

type Paths = NonNullable<Schemas['CapitalRun']['guarantees']>['worstPaths'];

export function Distribution({
  run: { id, currency },
  worstPaths,
}: {
  run: Schemas['CapitalRun'];
  worstPaths: Paths;
}): ReactNode {
  const params = { path: { id } };
  const query = api.useQuery('get', '/v1/capital-runs/{id}/distribution', { params });
  const [spread, worst, paths] = [
    t('Scenarios by requirement, on a square-root scale', '必要額の分布（縦軸は平方根目盛）'),
    t('The worst scenarios', '最悪のシナリオ'),
    t('Their surplus, in present value', '最悪シナリオの剰余の現価'),
  ];

  return (
    <Loaded query={query}>
      {({ bins, percentiles, tail }) => (
        <>
          <Panel
            title={spread}
            actions={
              <Download
                title={t('Scenarios (CSV)', 'シナリオ別（CSV）')}
                file={() => client.GET('/v1/capital-runs/{id}/scenarios', { params, parseAs: 'blob' })}
              />
            }
          >
            <Chart
              bars
              scale="sqrt"
              name={spread}
              rows={bins}
              x={({ from }) => roughly(Number(from))}
              xTitle={inCurrency(term('requirement'), currency)}
              labelOf={({ from, to }) => `${figure(from)} – ${figure(to)}`}
              series={[
                {
                  title: t('Other scenarios', 'テール以外'),
                  value: ({ scenarios, inTail }) => scenarios - inTail,
                },
                {
                  title: t(`The tail (${figure(tail.scenarios)})`, `テール（${figure(tail.scenarios)}）`),
                  value: ({ inTail }) => inTail,
                },
              ]}
            />
            <Table
              name={t('Percentiles', 'パーセンタイル')}
              rows={[percentiles]}
              columns={[
                { title: t('Percentile', 'パーセンタイル'), cell: () => term('requirement') },
                ...percentiles.map(({ level, requirement }) => ({
                  title: percent(level, 0),
                  kind: 'figure' as const,
                  cell: () => figure(requirement),
                })),
              ]}
            />
          </Panel>
          <Columns>
            <Panel title={inCurrency(worst, currency)}>
              <Table
                name={worst}
                rows={tail.worst}
                columns={figureColumns(tail.worst, ['scenario', 'requirement', 'deficiency', 'worstYear'])}
              />
            </Panel>
            <Panel title={inCurrency(paths, currency)}>
              <Chart
                name={paths}
                rows={[...new Set(worstPaths.map(({ year }) => year))]}
                x={(year) => year}
                xTitle={term('year')}
                series={[...new Set(worstPaths.map(({ scenario }) => scenario))].map((scenario) => ({
                  title: `#${scenario}`,
                  value: (year) =>
                    worstPaths.find((point) => point.scenario === scenario && point.year === year)?.surplus,
                }))}
              />
            </Panel>
          </Columns>
        </>
      )}
    </Loaded>
  );
}
