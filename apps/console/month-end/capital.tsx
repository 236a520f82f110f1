import type { ReactNode } from 'react';
import { useLocation } from 'wouter';
import example from '../../../examples/capital.yaml?raw';
import { type Schemas, api, client, pollWhile } from '../api/client.ts';
import { figure, moment, money, percent } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { useView } from '../parts/address.ts';
import { type Fact, Facts, Headlines } from '../parts/facts.tsx';
import { ViewSelect } from '../parts/form.tsx';
import { Columns, Panel } from '../parts/page.tsx';
import { Empty, Loaded, Notice, Progress, Said, Warnings } from '../parts/states.tsx';
import { YamlForm } from '../parts/yaml-form.tsx';
import { useMay } from '../session/session.ts';
import { AdequacyBooking } from './adequacy-booking.tsx';
import { Distribution } from './distribution.tsx';
import type { Run } from './run.ts';

type CapitalRun = Schemas['CapitalRun'];

export function Capital({ valuation }: { valuation: Run }): ReactNode {
  const may = useMay();
  const [{ capital: chosen }, addressWith] = useView();
  const [, navigate] = useLocation();
  const query = api.useQuery(
    'get',
    '/v1/capital-runs',
    { params: { query: { month: valuation.month } } },
    {
      refetchInterval: pollWhile<{ items: CapitalRun[] }>(({ items }) =>
        items.some(({ status }) => status === 'running'),
      ),
    },
  );
  const runs = query.data?.items.filter((one) => one.valuation === valuation.id) ?? [];
  const run = runs.find(({ id }) => id === chosen) ?? runs[0];

  return (
    <>
      {run && (
        <ViewSelect
          name="capital"
          label={t('Projection', '試行の回')}
          value={run.id}
          choices={runs.map((one) => [
            one.id,
            `${moment(one.requestedAt)} · ${one.currency} · ${term(one.status)}`,
          ])}
        />
      )}
      <Loaded query={query}>
        {() =>
          run ? (
            <CapitalFigures run={run} />
          ) : (
            <Empty>
              {t(
                'This valuation has not been projected yet.',
                'この評価の必要資本はまだ計算されていません。',
              )}
            </Empty>
          )
        }
      </Loaded>
      {run && <AdequacyBooking run={run} valuation={valuation} />}
      {may('post /v1/capital-runs') && (
        <details className="panel">
          <summary>{t('Start a projection', '新しく計算する')}</summary>
          <YamlForm
            label={t('Assumptions, in YAML or JSON', '前提（YAML または JSON）')}
            example={example}
            submit={t('Start', '計算を開始')}
            send={async (assumptions) => {
              const { data } = await client.POST('/v1/capital-runs', {
                body: { ...assumptions, valuation: valuation.id } as never,
              });
              navigate(addressWith({ capital: data?.id }));
            }}
          />
        </details>
      )}
    </>
  );
}

function CapitalFigures({ run }: { run: CapitalRun }): ReactNode {
  const { status, failure, shards, guarantees, interestTest, currency, notCovered = {} } = run;
  if (status === 'running')
    return (
      <Progress
        done={shards.done}
        total={shards.total}
        label={t(
          `Projecting ${figure(run.scenarios)} scenarios`,
          `${figure(run.scenarios)} シナリオを計算中`,
        )}
      />
    );
  if (!guarantees)
    return (
      <Notice tone="bad">
        <Said text={failure ?? status} />
      </Notice>
    );
  const uncovered = Object.entries(notCovered).map(([reason, count]) => `${reason} (${figure(count)})`);
  const inMoney = (amounts: Record<string, string>): Fact[] =>
    Object.entries(amounts).map(([name, amount]) => [term(name), money(amount, currency)]);
  const {
    totalAssetRequirement,
    reserveHeld,
    capital,
    startingAssets,
    standardError,
    assetAdequacy,
    calibration,
  } = guarantees;

  return (
    <>
      <Warnings warnings={guarantees.warnings} />
      {uncovered.length > 0 && (
        <Notice tone="warn">
          {t('Policies that these figures do not cover: ', 'この計算の対象外の契約: ')}
          <span lang="en">{uncovered.join(', ')}</span>
        </Notice>
      )}
      <Headlines
        facts={[
          [
            `${term('totalAssetRequirement')} · CTE ${percent(guarantees.cteLevel, 0)}`,
            money(totalAssetRequirement, currency),
          ],
          ...inMoney({ reserveHeld, capital }),
        ]}
      />
      <Distribution run={run} worstPaths={guarantees.worstPaths} />
      <Columns>
        <Panel title={t('Guarantees', '最低保証')}>
          <Facts
            figures
            facts={[
              [term('policies'), figure(guarantees.policies)],
              [term('scenarios'), figure(run.scenarios)],
              ...inMoney({
                startingAssets,
                standardError,
                additionalReserve: assetAdequacy.additionalReserve,
              }),
              [term('calibration'), calibration.passes ? t('Passes', '適合') : t('Does not pass', '不適合')],
            ]}
          />
        </Panel>
        {interestTest && (
          <Panel title={t('Interest test', '金利リスク')}>
            <Facts
              figures
              facts={[
                [term('policies'), figure(interestTest.policies)],
                ...inMoney({
                  reserveHeld: interestTest.reserveHeld,
                  scenarioMethod: interestTest.scenarioMethod,
                  factorMethod: interestTest.factorMethod,
                  worstScenario: interestTest.worstScenario,
                }),
              ]}
            />
          </Panel>
        )}
      </Columns>
    </>
  );
}
