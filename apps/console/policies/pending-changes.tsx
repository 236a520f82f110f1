import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { type Schemas, api, client } from '../api/client.ts';
import { day, figure } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { path, useView } from '../parts/address.ts';
import { Confirm } from '../parts/confirm.tsx';
import { Panel } from '../parts/page.tsx';
import { Said, Status } from '../parts/states.tsx';
import { PAGE_SIZE, PagedTable } from '../parts/table.tsx';
import { useMay } from '../session/session.ts';

export function PendingChanges({ policyNumber }: { policyNumber?: string }): ReactNode {
  const may = useMay();
  const [{ cursor }] = useView();
  const query = api.useQuery('get', '/v1/pending-changes', {
    params: {
      query: { policyNumber, status: policyNumber ? undefined : 'pending', cursor, limit: PAGE_SIZE },
    },
  });
  const title = t('Future-dated changes', '予約中の異動');
  const cancellation = ({ id, type, effectiveDate }: Schemas['PendingChange']): ReactNode => (
    <Confirm
      title={t('Withdraw', '予約を取消')}
      confirm={t('Withdraw it', '取り消す')}
      act={() =>
        client.POST('/v1/pending-changes/{id}/cancellation', { params: { path: { id: String(id) } } })
      }
    >
      <p>{`${term(type, 'change')}, ${day(effectiveDate)}`}</p>
    </Confirm>
  );

  return (
    <Panel title={title}>
      <PagedTable
        name={title}
        query={query}
        columns={[
          {
            title: term('policyNumber'),
            cell: (change) => (
              <Link href={path`/policies/${change.policyNumber}`}>{change.policyNumber}</Link>
            ),
          },
          { title: term('effectiveDate'), cell: ({ effectiveDate }) => day(effectiveDate) },
          { title: t('Transaction', '手続'), cell: ({ type }) => term(type, 'change') },
          { title: term('amount'), kind: 'figure', cell: ({ amount }) => figure(amount) },
          { title: t('Asked for by', '依頼者'), cell: ({ requestedBy }) => requestedBy },
          { title: term('status'), cell: ({ status }) => <Status of={status} /> },
          {
            title: t('Outcome', '結果'),
            kind: 'prose',
            cell: (change) =>
              change.reason ? (
                <Said text={change.reason} />
              ) : (
                change.status === 'pending' &&
                may('post /v1/pending-changes/{id}/cancellation') &&
                cancellation(change)
              ),
          },
        ]}
      />
    </Panel>
  );
}
