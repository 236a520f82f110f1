import { type ReactNode, useState } from 'react';
import { Link, Route, Switch, useLocation } from 'wouter';
import { api, client } from '../api/client.ts';
import { day, figure, moment, money } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { type Values, fromPath, useView } from '../parts/address.ts';
import { Dialog } from '../parts/confirm.tsx';
import { Field, Form, Tick } from '../parts/form.tsx';
import { Page, Panel } from '../parts/page.tsx';
import { Loaded, Status } from '../parts/states.tsx';
import { PAGE_SIZE, PagedTable } from '../parts/table.tsx';
import { useMay } from '../session/session.ts';
import { Month, RunStatus, leadingRun } from './month.tsx';
import { Readiness } from './readiness.tsx';
import { RestateForm, Restatements } from './restatements.tsx';
import type { Run } from './run.ts';

export function MonthEnd(): ReactNode {
  return (
    <Switch>
      <Route path="/month-end/:month/:tab?/:number?">
        {({ month = '', tab, number }: Values) => (
          <Month key={month} month={month} tab={tab} policyNumber={number && fromPath(number)} />
        )}
      </Route>
      <Route component={Months} />
    </Switch>
  );
}

function Months(): ReactNode {
  const may = useMay();
  const [{ cursor }] = useView();
  const periods = api.useQuery('get', '/v1/periods', { params: { query: { cursor, limit: PAGE_SIZE } } });
  const runs =
    api.useQuery('get', '/v1/valuations', { params: { query: { limit: '200' } } }).data?.items ?? [];
  const runOf = (wanted: string): Run | undefined => leadingRun(runs.filter(({ month }) => month === wanted));
  const latest = cursor === undefined ? periods.data?.items[0] : undefined;
  const isRestatable = latest?.status === 'closed' && runOf(latest.month)?.status !== 'approved';
  const title = t('Closed months', '締め済みの月');

  return (
    <Page title={t('Month-end', '月次決算')}>
      {may('post /v1/periods') && <CloseForm />}
      <NextClose />
      <Panel title={title}>
        <PagedTable
          name={title}
          query={periods}
          empty={t('No month has been closed yet.', '締めた月はまだありません。')}
          columns={[
            {
              title: term('month'),
              cell: ({ month }) => <Link href={`/month-end/${month}`}>{day(month)}</Link>,
            },
            { title: t('Close', '締め'), cell: ({ status }) => <Status of={status} /> },
            {
              title: t('Valuation', '評価'),
              cell: ({ month }) => <RunStatus run={runOf(month)} />,
            },
            {
              title: t('Policies in force', '保有契約件数'),
              kind: 'figure',
              cell: (period) =>
                figure(
                  (period.restatements?.find(({ status }) => status === 'standing') ?? period).controlTotals
                    ?.inForce,
                ),
            },
            {
              title: term('premiumReserve'),
              kind: 'figure',
              cell: ({ month }) =>
                runOf(month)?.exceptions === 0 &&
                runOf(month)?.byCurrency.map(({ currency, premiumReserve }) => (
                  <p key={currency}>{money(premiumReserve, currency)}</p>
                )),
            },
            {
              title: t('Closed', '締め日時'),
              kind: 'prose',
              cell: ({ closedAt, closedBy }) => `${moment(closedAt)} ${closedBy}`,
            },
          ]}
        />
      </Panel>
      <Restatements periods={periods.data?.items ?? []} />
      {isRestatable && may('post /v1/periods/{month}/restatements') && <RestateForm month={latest.month} />}
    </Page>
  );
}

function NextClose(): ReactNode {
  const month = api.useQuery('get', '/v1/policy/summary').data?.monthToClose;
  return (
    month !== undefined && (
      <Panel
        title={t(`What the valuation of ${day(month)} would lack`, `${day(month)} の評価に不足するもの`)}
      >
        <Readiness key={month} month={month} />
      </Panel>
    )
  );
}

function CloseForm(): ReactNode {
  const [, navigate] = useLocation();
  const [request, setRequest] = useState<{ month: string; despiteCautions: boolean }>();
  const summary = api.useQuery('get', '/v1/policy/summary');
  return (
    <Panel title={t('Close a month', '月を締める')}>
      <Loaded query={summary}>
        {({ monthToClose }) => (
          <Form
            submit={t('Close the month', '締める')}
            onSubmit={({ month = '', despiteCautions }) =>
              setRequest({ month, despiteCautions: despiteCautions !== undefined })
            }
          >
            <Field
              name="month"
              required
              pattern="\d{4}-\d{2}"
              placeholder="YYYY-MM"
              label={term('month')}
              defaultValue={monthToClose}
            />
            <Tick
              name="despiteCautions"
              label={t('Even if the book seems out of date', '契約データが古い可能性があっても締める')}
            />
          </Form>
        )}
      </Loaded>
      {request && (
        <Dialog
          title={t(`Close ${day(request.month)}`, `${day(request.month)} を締める`)}
          confirm={t('Close it', '締めを実行')}
          onClose={() => setRequest(undefined)}
          act={async () => {
            await client.POST('/v1/periods', { body: request });
            navigate(`/month-end/${request.month}`);
          }}
        >
          <p>
            {t(
              'A closed month cannot be opened again. Later entries go into the next one, and the valuation starts by itself.',
              '締めた月は元に戻せません。以後の異動は翌月に計上され、評価は自動で始まります。',
            )}
          </p>
          {request.month !== summary.data?.monthToClose && <Readiness month={request.month} />}
        </Dialog>
      )}
    </Panel>
  );
}
