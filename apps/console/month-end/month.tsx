import type { ReactNode } from 'react';
import { api, pollWhile } from '../api/client.ts';
import { day, figure, moment, versioned } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { useView, withQuery } from '../parts/address.ts';
import { ViewSelect } from '../parts/form.tsx';
import { NotFound, Page, Panel, Tabs } from '../parts/page.tsx';
import { Loaded, Notice, Progress, Said, Status } from '../parts/states.tsx';
import { Capital } from './capital.tsx';
import { Movement } from './movement.tsx';
import { Exceptions, Explanation, ValuedPolicies } from './results.tsx';
import { RunActions } from './run-actions.tsx';
import type { Run } from './run.ts';
import { StandIns } from './stand-ins.tsx';
import { Totals } from './totals.tsx';
import { UnreservedGuarantees } from './unreserved-guarantees.tsx';

const isUnderWay = ({ status }: Run): boolean => status === 'waiting' || status === 'running';

/** Of a month's runs, latest first: the approved one, or else the latest that is no what-if. */
export function leadingRun(runs: Run[]): Run | undefined {
  return runs.find(({ status }) => status === 'approved') ?? runs.find(({ whatIf }) => !whatIf) ?? runs[0];
}

export function RunStatus({ run }: { run: Run | undefined }): ReactNode {
  if (run?.status === 'completed' && run.supersededBy)
    return <span className="status neutral">{t('Superseded', '置換済')}</span>;
  if (run?.status !== 'completed' || run.exceptions === 0) return run && <Status of={run.status} />;
  return (
    <span className="status bad">
      {t(`Exceptions: ${figure(run.exceptions)}`, `例外 ${figure(run.exceptions)} 件`)}
    </span>
  );
}

const runTitle = ({ basis, whatIf, status, requestedAt, restatement }: Run): string =>
  [
    moment(requestedAt),
    versioned(basis),
    restatement && t(`restatement ${restatement.number}`, `再締め ${restatement.number}`),
    whatIf && t('what-if', '試算'),
    term(status),
  ]
    .filter(Boolean)
    .join(' · ');

export function Month({
  month,
  tab = 'totals',
  policyNumber,
}: {
  month: string;
  tab?: string;
  policyNumber?: string;
}): ReactNode {
  const [{ run: chosen }] = useView();
  const query = api.useQuery(
    'get',
    '/v1/valuations',
    { params: { query: { month } } },
    {
      refetchInterval: pollWhile<{ items: Run[] }>(
        ({ items }) => items.length === 0 || items.some(isUnderWay),
      ),
    },
  );
  const runs = query.data?.items ?? [];
  const run = chosen ? runs.find(({ id }) => id === chosen) : leadingRun(runs);
  if (chosen && !run && query.isSuccess && !query.isFetching) return <NotFound />;

  return (
    <Page
      title={t(`Month-end ${day(month)}`, `月次決算 ${day(month)}`)}
      about={
        run && (
          <>
            <RunStatus run={run} /> {versioned(run.basis)}
            {run.whatIf && t(' (what-if)', '（試算）')}
          </>
        )
      }
      actions={run && <RunActions run={run} />}
    >
      {run && (
        <ViewSelect
          name="run"
          label={t('Run', '評価の回')}
          value={run.id}
          choices={runs.map((one) => [one.id, runTitle(one)])}
        />
      )}
      <Loaded query={query}>
        {() =>
          run ? <RunView run={run} tab={tab} policyNumber={policyNumber} /> : <Closing month={month} />
        }
      </Loaded>
    </Page>
  );
}

/** Until `reserving` has heard of the month. */
function Closing({ month }: { month: string }): ReactNode {
  const query = api.useQuery(
    'get',
    '/v1/periods/{month}',
    { params: { path: { month } } },
    { refetchInterval: ({ state }) => state.status === 'success' && 500 },
  );
  return (
    <Loaded query={query}>
      {({ status, waitingFor }) => (
        <Panel title={term(status)}>
          <Progress
            label={
              waitingFor ? (
                <Said text={waitingFor} />
              ) : status === 'closing' ? (
                t('Closing the month.', '締め処理を実行しています。')
              ) : (
                t('Waiting for the valuation to start.', '評価の開始を待っています。')
              )
            }
          />
        </Panel>
      )}
    </Loaded>
  );
}

function RunView({ run, tab, policyNumber }: { run: Run; tab: string; policyNumber?: string }): ReactNode {
  const { id, month, shards, valued, exceptions, controlTotals, waitingFor, failure } = run;
  const { openingExceptions = 0, restatement, supersededBy } = run;
  const listed = figure(exceptions + openingExceptions);
  if (isUnderWay(run))
    return (
      <Panel title={term(run.status)}>
        <Progress
          done={shards.done}
          total={shards.total}
          label={
            waitingFor ? (
              <Said text={waitingFor} />
            ) : (
              t(
                `${figure(valued)} of ${figure(controlTotals.inForce)} policies valued`,
                `${figure(controlTotals.inForce)} 件中 ${figure(valued)} 件を評価済み`,
              )
            )
          }
        />
      </Panel>
    );
  if (failure !== undefined)
    return (
      <Notice tone="bad">
        <Said text={failure} />
      </Notice>
    );

  const tabs: Record<string, [title: string, view: ReactNode]> = {
    totals: [t('Totals', '集計'), <Totals run={run} />],
    ...(!run.whatIf && { movement: [t('Movement', '増減分析'), <Movement run={run} />] }),
    exceptions: [t(`Exceptions (${listed})`, `例外（${listed}）`), <Exceptions run={run} />],
    policies: [
      t('Policies', '契約別'),
      policyNumber ? <Explanation run={run} policyNumber={policyNumber} /> : <ValuedPolicies run={run} />,
    ],
    capital: [t('Guarantee capital', '最低保証の必要資本'), <Capital valuation={run} />],
  };
  return (
    <>
      {exceptions > 0 && (
        <Notice tone="bad">
          {t(
            `Policies that could not be valued: ${figure(exceptions)}. They are in no total, the movement shows their loss as unexplained, and they block approval.`,
            `評価できなかった契約が ${figure(exceptions)} 件あります。集計に含まれず（増減分析では「その他差額」）、承認できません。`,
          )}
        </Notice>
      )}
      {openingExceptions > 0 && (
        <Notice tone="warn">
          {t(
            `Policies that could not be valued at the opening: ${figure(openingExceptions)}. The totals are whole, but their movement is unexplained.`,
            `月初時点の評価ができなかった契約が ${figure(openingExceptions)} 件あります。集計に漏れはありませんが、その増減は「その他差額」になります。`,
          )}
        </Notice>
      )}
      {restatement && (
        <Notice>
          {t(
            `It values restatement ${restatement.number}: ${restatement.reason}`,
            `第 ${restatement.number} 回の再締めの評価です。理由: ${restatement.reason}`,
          )}
        </Notice>
      )}
      {supersededBy !== undefined && (
        <Notice tone="warn">
          {t(
            `Restatement ${supersededBy} has replaced the close that it values, so it cannot be approved.`,
            `対象の締めは第 ${supersededBy} 回の再締めで置き換えられたため、承認できません。`,
          )}
        </Notice>
      )}
      {!policyNumber && <UnreservedGuarantees count={run.unreservedGuarantees} />}
      {!policyNumber && <StandIns standIns={run.standIns} />}
      <Tabs
        tabs={Object.entries(tabs).map(([name, [title]]) => ({
          href: withQuery(`/month-end/${month}/${name}`, { run: id }),
          title,
          current: name === tab,
        }))}
      />
      {(Object.hasOwn(tabs, tab) ? tabs[tab] : tabs.totals)?.[1]}
    </>
  );
}
