import type { ReactNode } from 'react';
import { type Schemas, api } from '../api/client.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { useView } from '../parts/address.ts';
import { Chart, type Series } from '../parts/chart.tsx';
import { Panel } from '../parts/page.tsx';
import { Loaded, Warnings } from '../parts/states.tsx';
import { type Column, Table } from '../parts/table.tsx';

function FactorTable({ name, content }: { name: string; content: Schemas['FactorTable'] }): ReactNode {
  const { startAge, byYear } = content;
  const isScale = content.kind === 'improvement';
  const firstYear = isScale ? content.startYear : 1;
  return (
    <Table
      name={name}
      rows={byYear.map((_, index) => index)}
      columns={[
        { title: isScale ? term('age') : term('issueAge'), cell: (index) => startAge + index },
        ...(byYear[0] ?? []).map((_, year): Column<number> => ({
          title: String(firstYear + year),
          kind: 'figure',
          cell: (index) => byYear[index]?.[year]?.toFixed(4),
        })),
      ]}
    />
  );
}

export function RateTable({ id }: { id: string }): ReactNode {
  const [{ version: asked }] = useView();
  const query = api.useQuery('get', '/v1/tables/{id}', {
    params: { path: { id }, query: { version: asked } },
  });
  return (
    <Loaded query={query}>
      {({ version, content }) => {
        const { name = id, kind, startAge, source, warnings } = content;
        const provenance = (
          <p className="note">{`${id} v${version} · ${source.fileName} · SHA-256 ${source.sha256.slice(0, 16)}…`}</p>
        );
        if ('byYear' in content)
          return (
            <>
              <Warnings warnings={warnings} />
              <Panel title={name}>
                {provenance}
                <FactorTable name={name} content={content} />
              </Panel>
            </>
          );
        const { rates, select } = content;
        const isMortality = kind === 'mortality';
        const rows = rates.map((rate, index) => ({
          age: startAge + index,
          rate,
          firstYear: select?.rates[startAge + index - select.startAge]?.[0] ?? undefined,
        }));
        const series: Series<(typeof rows)[number]>[] = [
          { title: isMortality ? term('deathRate') : term('improvement'), value: ({ rate }) => rate },
          ...(select
            ? [
                {
                  title: t('First policy year', '第1保険年度'),
                  value: ({ firstYear }: (typeof rows)[number]) => firstYear,
                },
              ]
            : []),
        ];
        return (
          <>
            <Warnings warnings={warnings} />
            <Panel title={name}>
              <Chart
                name={name}
                rows={rows}
                x={({ age }) => age}
                xTitle={term('age')}
                scale={isMortality ? 'log' : undefined}
                series={series}
              />
              {provenance}
            </Panel>
            <Panel title={t('Rates by attained age', '到達年齢別の率')}>
              <Table
                name={name}
                rows={[...new Set(rows.map(({ age }) => age - (age % 10)))]}
                columns={[
                  { title: term('age'), cell: (decade) => decade },
                  ...Array.from({ length: 10 }, (_, year): Column<number> => ({
                    title: `+${year}`,
                    kind: 'figure',
                    cell: (decade) => rates[decade + year - startAge]?.toFixed(6),
                  })),
                ]}
              />
            </Panel>
          </>
        );
      }}
    </Loaded>
  );
}
