import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Link, Route, Switch, useLocation } from 'wouter';
import { api } from '../api/client.ts';
import { day, figure, moment } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { path, useView } from '../parts/address.ts';
import { DateField } from '../parts/date-field.tsx';
import { Select, Tick, termChoices } from '../parts/form.tsx';
import { Page, Panel } from '../parts/page.tsx';
import { Fault, Progress } from '../parts/states.tsx';
import { PAGE_SIZE, PagedTable } from '../parts/table.tsx';
import { useMay, useSession } from '../session/session.ts';
import { type Draft, NO_MAPPING, startImport } from './draft.ts';
import { ImportJob, ImportStatus } from './import-job.tsx';

export function Imports(): ReactNode {
  return (
    <Switch>
      <Route path="/imports/:id">{({ id }) => <ImportJob key={id} id={id} />}</Route>
      <Route>
        <Page title={t('Import', '取込')}>
          <NewImport />
          <EarlierImports />
        </Page>
      </Route>
    </Switch>
  );
}

function NewImport(): ReactNode {
  const { today } = useSession();
  const may = useMay();
  const [, navigate] = useLocation();
  const [terms, setTerms] = useState<Pick<Draft, 'kind' | 'asAt' | 'migrate'>>({
    kind: 'policies',
    asAt: today,
    migrate: false,
  });
  const [isOver, setOver] = useState(false);
  const check = useMutation({
    mutationFn: (file: File) => startImport({ ...terms, file, mapping: NO_MAPPING }, { dryRun: true }),
    onSuccess: (address) => navigate(address),
  });
  const take = (files: FileList | null): void => files?.[0] && check.mutate(files[0]);

  return (
    <Panel title={t('A new file', '新しいファイル')}>
      <div className="form">
        <Select
          label={t('It holds', '内容')}
          choices={termChoices(
            may('post /v1/imports/payments') ? ['policies', 'payments'] : ['policies'],
            'import',
          )}
          value={terms.kind}
          onChange={({ target }) => setTerms({ ...terms, kind: target.value as Draft['kind'] })}
        />
        {terms.kind === 'policies' && (
          <>
            <DateField
              label={t('As at', '基準日')}
              defaultValue={terms.asAt}
              onChange={(asAt) => setTerms({ ...terms, asAt })}
            />
            <Tick
              label={t(
                'Administer these policies here from that day',
                '基準日から本システムで管理する（移行）',
              )}
              checked={terms.migrate}
              onChange={({ target }) => setTerms({ ...terms, migrate: target.checked })}
            />
          </>
        )}
      </div>
      <label
        className={isOver ? 'drop over' : 'drop'}
        onDragOver={(event) => {
          event.preventDefault();
          setOver(true);
        }}
        onDragLeave={() => setOver(false)}
        onDrop={(event) => {
          event.preventDefault();
          setOver(false);
          take(event.dataTransfer.files);
        }}
      >
        <input
          type="file"
          onChange={({ target }) => {
            take(target.files);
            target.value = '';
          }}
        />
        <strong>
          {t(
            'Drop a CSV or XLSX file here, or choose one',
            'CSV または XLSX ファイルをここにドロップ、またはクリックして選択',
          )}
        </strong>
        {t(
          'It is only checked. Nothing changes until you confirm.',
          'まず検証だけを行います。確定するまで何も反映されません。',
        )}
      </label>
      {check.isPending && <Progress label={t('Sending the file', 'ファイルを送信中')} />}
      <Fault error={check.error} />
    </Panel>
  );
}

function EarlierImports(): ReactNode {
  const [{ cursor }] = useView();
  const query = api.useQuery('get', '/v1/imports', { params: { query: { cursor, limit: PAGE_SIZE } } });
  const title = t('Earlier imports', '取込の履歴');
  return (
    <Panel title={title}>
      <PagedTable
        name={title}
        query={query}
        columns={[
          {
            title: t('File', 'ファイル'),
            kind: 'prose',
            cell: ({ id, fileName, kind }) => (
              <Link href={path`/imports/${id}`}>{fileName ?? term(kind)}</Link>
            ),
          },
          { title: t('It holds', '内容'), cell: ({ kind }) => term(kind, 'import') },
          { title: t('As at', '基準日'), cell: ({ asAt }) => day(asAt) },
          { title: term('status'), cell: (job) => <ImportStatus job={job} /> },
          { title: t('Rows read', '読込行数'), kind: 'figure', cell: ({ rowsRead }) => figure(rowsRead) },
          { title: t('Applied', '反映件数'), kind: 'figure', cell: ({ rowsApplied }) => figure(rowsApplied) },
          {
            title: t('Asked for', '依頼'),
            kind: 'prose',
            cell: ({ requestedAt, requestedBy }) => `${moment(requestedAt)} ${requestedBy}`,
          },
        ]}
      />
    </Panel>
  );
}
