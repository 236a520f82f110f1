import type { ReactNode } from 'react';
import { type Schemas, api, client } from '../api/client.ts';
import { figure } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { useView } from '../parts/address.ts';
import { Download } from '../parts/download.tsx';
import { ViewSelect } from '../parts/form.tsx';
import { Panel } from '../parts/page.tsx';
import { Said, Status } from '../parts/states.tsx';
import { PAGE_SIZE, PagedTable } from '../parts/table.tsx';

export function Notes({
  id,
  summary: { rows, book, move, warningCount = 0, notCollected = 0 },
}: {
  id: string;
  summary: NonNullable<Schemas['Import']['summary']>;
}): ReactNode {
  const [view] = useView();
  const counts = {
    bad: rows.bad,
    warning: warningCount,
    'not-collected': notCollected,
    ignored: rows.ignored - notCollected,
    ended: book?.ended ?? 0,
    absent: book?.absent ?? 0,
    dropped: move?.dropped ?? 0,
    'not-moved': move?.notMoved ?? 0,
    moved: move ? rows.good : 0,
  };
  const kinds = (Object.keys(counts) as (keyof typeof counts)[]).filter((name) => counts[name] > 0);
  const kind = kinds.find((name) => name === view.kind) ?? kinds[0];
  const params = { path: { id } };
  const query = api.useQuery(
    'get',
    '/v1/imports/{id}/notes',
    { params: { ...params, query: { kind, cursor: view.cursor, limit: PAGE_SIZE } } },
    { enabled: kind !== undefined },
  );
  const title = t('Rows that need attention', '確認が必要な行');
  if (!kind) return null;

  return (
    <Panel
      title={title}
      actions={
        <>
          <ViewSelect
            name="kind"
            label={t('Kind', '種別')}
            value={kind}
            choices={kinds.map((name) => [name, `${term(name, 'note')} (${figure(counts[name])})`])}
          />
          <Download
            title={t('All of them (CSV)', 'すべて（CSV）')}
            file={() => client.GET('/v1/imports/{id}/report', { params, parseAs: 'blob' })}
          />
        </>
      }
    >
      <PagedTable
        name={title}
        query={query}
        columns={[
          { title: term('row'), cell: ({ row }) => row || '' },
          { title: t('Kind', '種別'), cell: (note) => <Status of={note.kind} sense="note" /> },
          { title: term('policyNumber'), cell: ({ policyNumber }) => policyNumber },
          { title: t('Column', '列'), cell: ({ header }) => header },
          {
            title: t('What is wrong', '内容'),
            kind: 'prose',
            cell: ({ message }) => <Said text={message} />,
          },
        ]}
      />
    </Panel>
  );
}
