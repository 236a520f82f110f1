import { useQueries } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '../api/client.ts';
import { figure } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { Loading, Status } from '../parts/states.tsx';
import { Table } from '../parts/table.tsx';

const SERVICES = ['pricing', 'policy', 'surrender', 'reserving', 'settlement'] as const;

export function ServiceHealth(): ReactNode {
  const answers = useQueries({
    queries: SERVICES.map((service) =>
      api.queryOptions('get', `/v1/${service}/status`, {}, { refetchInterval: 5000, retry: false }),
    ),
  });
  if (answers.every(({ isPending }) => isPending)) return <Loading />;
  const rows = SERVICES.map((service, index) => {
    const { data, isError } = answers[index] ?? {};
    return { service, isError, found: isError ? undefined : data };
  });

  return (
    <Table
      name={t('Services', 'サービスの状態')}
      rows={rows}
      columns={[
        { title: t('Service', 'サービス'), cell: ({ service }) => term(service, 'service') },
        {
          title: term('status'),
          cell: ({ found, isError }) =>
            isError ? <Status of="down" /> : found && <Status of={found.status} />,
        },
        {
          title: t('Events to send', '未送信イベント'),
          kind: 'figure',
          cell: ({ found }) => figure(found?.outbox.waiting),
        },
        {
          title: t('Lag (events to read)', '遅延（未処理イベント）'),
          kind: 'figure',
          cell: ({ found }) => (found?.lag === undefined ? '?' : figure(found.lag)),
        },
        {
          title: t('Dead letters', '処理不能イベント'),
          kind: 'figure',
          cell: ({ found }) => figure(found?.deadLetters),
        },
        {
          title: t('Faults', '障害'),
          kind: 'prose',
          cell: ({ found }) => found?.faults.map((fault) => <p key={fault}>{fault}</p>),
        },
      ]}
    />
  );
}
