import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { type Answer, type Schemas, api } from '../api/client.ts';
import { day, figure } from '../language/format.ts';
import { t } from '../language/language.ts';
import { RunStatus } from '../month-end/month.tsx';
import { path, withQuery } from '../parts/address.ts';
import { Facts } from '../parts/facts.tsx';
import { Empty, Status } from '../parts/states.tsx';

interface Task {
  title: string;
  href?: string;
  detail: ReactNode;
}

const SALES_TO_ACT_ON = ['deciding', 'transferred'];

function bookTasks({
  monthToClose,
  heldUp,
  pendingChanges,
  importsUnderWay,
}: Answer<'/v1/policy/summary'>): (Task | false)[] {
  return [
    monthToClose !== undefined && {
      title: t('Month to close', '締め待ちの月'),
      href: '/month-end',
      detail: day(monthToClose),
    },
    heldUp.count > 0 && {
      title: t('Policies held up', '処理が保留中の契約'),
      href: path`/policies/${heldUp.first[0] ?? ''}`,
      detail: figure(heldUp.count),
    },
    pendingChanges > 0 && {
      title: t('Future-dated changes', '予約中の異動'),
      href: '/policies?view=pending',
      detail: figure(pendingChanges),
    },
    importsUnderWay > 0 && { title: t('Imports under way', '実行中の取込'), detail: figure(importsUnderWay) },
  ];
}

/** The latest run of each month that has not been approved on its basis. */
function valuationTasks(valuations: Schemas['Valuation'][]): Task[] {
  const real = valuations.filter(({ whatIf, status }) => !whatIf && status !== 'cancelled');
  return real
    .filter((run) => {
      const rivals = real.filter(({ month, basis }) => month === run.month && basis?.id === run.basis?.id);
      return run === rivals[0] && rivals.every(({ status }) => status !== 'approved');
    })
    .map((run) => ({
      title: t(`Valuation of ${day(run.month)}`, `${day(run.month)} の評価`),
      href: withQuery(`/month-end/${run.month}`, { run: run.id }),
      detail:
        run.status === 'completed' && run.exceptions === 0 ? (
          t('To approve', '承認待ち')
        ) : (
          <RunStatus run={run} />
        ),
    }));
}

export function OpenWork({
  summary,
  valuations,
}: {
  summary: Answer<'/v1/policy/summary'> | undefined;
  valuations: Schemas['Valuation'][];
}): ReactNode {
  const sales = api.useQuery('get', '/v1/sales', { params: { query: { limit: '50' } } });
  const tasks = [
    ...(summary ? bookTasks(summary) : []),
    ...valuationTasks(valuations),
    ...(sales.data?.items ?? [])
      .filter(({ status }) => SALES_TO_ACT_ON.includes(status))
      .map(({ id, policyNumber, status }) => ({
        title: t(`Sale of ${policyNumber}`, `${policyNumber} の売却`),
        href: path`/sales/${id}`,
        detail: <Status of={status} sense="sale" />,
      })),
  ].filter((task) => task !== false);

  if (tasks.length === 0) return <Empty>{t('Nothing is waiting.', '未処理の業務はありません。')}</Empty>;
  return (
    <Facts
      figures
      facts={tasks.map(({ title, href, detail }) => [
        href ? <Link href={href}>{title}</Link> : title,
        detail,
      ])}
    />
  );
}
