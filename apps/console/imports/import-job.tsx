import { type ReactNode, useState } from 'react';
import { Link, useLocation } from 'wouter';
import { type Schemas, api, client, pollWhile } from '../api/client.ts';
import { day, figure, money } from '../language/format.ts';
import { t } from '../language/language.ts';
import { term } from '../language/term.ts';
import { Confirm } from '../parts/confirm.tsx';
import { type Fact, Facts, Headlines } from '../parts/facts.tsx';
import { Page } from '../parts/page.tsx';
import { Loaded, Notice, Progress, Said, Status } from '../parts/states.tsx';
import { type ApiRoute, useMay } from '../session/session.ts';
import { DRAFTS, type Draft, startImport } from './draft.ts';
import { MappingEditor } from './mapping-editor.tsx';
import { Notes } from './notes.tsx';
import { MappingOffers, SaveMapping } from './saved-mappings.tsx';

type Job = Schemas['Import'];
type Summary = NonNullable<Job['summary']>;

/** Whoever may start a kind of import may cancel it. */
const STARTED_BY: Record<Job['kind'], ApiRoute> = {
  policies: 'post /v1/imports',
  payments: 'post /v1/imports/payments',
  'take-over': 'post /v1/imports/take-overs',
  'product-move': 'post /v1/imports/product-moves',
};

const isRunning = ({ status }: Job): boolean => status === 'reading' || status === 'applying';

/** A dry run that found bad rows has not failed: it has done its job. */
export function ImportStatus({ job: { status, preview, cancelledBy } }: { job: Job }): ReactNode {
  if (cancelledBy !== undefined) return <Status of="cancelled" sense="import" />;
  return <Status of={status === 'refused' && preview ? 'faults-found' : status} sense="import" />;
}

export function ImportJob({ id }: { id: string }): ReactNode {
  const query = api.useQuery(
    'get',
    '/v1/imports/{id}',
    { params: { path: { id } } },
    { refetchInterval: pollWhile(isRunning, 300) },
  );
  const job = query.data;
  const may = useMay();
  const draft = DRAFTS.get(id);
  const [mapping, setMapping] = useState(draft?.mapping);
  const isAsChecked = mapping === draft?.mapping;

  return (
    <Page
      title={job?.fileName ?? t('Import', '取込')}
      about={
        job && (
          <>
            <ImportStatus job={job} />
            {job.asAt && t(`As at ${day(job.asAt)}`, `基準日 ${day(job.asAt)}`)}
          </>
        )
      }
      actions={
        job && isRunning(job) ? (
          <CancelButton job={job} />
        ) : (
          job?.summary &&
          draft &&
          isAsChecked &&
          job.summary.rows.good > 0 && <ApplyButton draft={draft} summary={job.summary} />
        )
      }
    >
      <Loaded query={query}>
        {(found) =>
          isRunning(found) ? (
            <Progress
              done={found.rowsApplied}
              total={found.status === 'applying' ? found.rowsRead : 0}
              label={t(
                `Rows read: ${figure(found.rowsRead)}. Applied: ${figure(found.rowsApplied)}.`,
                `${figure(found.rowsRead)} 行を読込、${figure(found.rowsApplied)} 件を反映`,
              )}
            />
          ) : (
            <>
              <Verdict job={found} canGoOn={draft !== undefined} />
              {draft && <MappingOffers names={found.savedMappings ?? []} draft={draft} />}
              {found.summary && <Headlines facts={summaryFacts(found.summary)} />}
              {found.summary && <Notes id={id} summary={found.summary} />}
              {(found.preview ?? draft) && (
                <MappingEditor
                  preview={found.preview}
                  draft={draft && mapping && { ...draft, mapping }}
                  onChange={setMapping}
                />
              )}
              {found.summary?.layout && isAsChecked && may(STARTED_BY[found.kind]) && (
                <SaveMapping importId={id} />
              )}
            </>
          )
        }
      </Loaded>
    </Page>
  );
}

function CancelButton({ job: { id, kind } }: { job: Job }): ReactNode {
  const may = useMay();
  return (
    may(STARTED_BY[kind]) && (
      <Confirm
        title={t('Stop the import', '取込を中止')}
        confirm={t('Stop it', '中止する')}
        act={() => client.POST('/v1/imports/{id}/cancellation', { params: { path: { id } } })}
      >
        <p>{t('Nothing of it will be applied.', 'この取込の内容は何も反映されません。')}</p>
      </Confirm>
    )
  );
}

function Verdict({
  job: { kind, status, reason, rowsApplied, preview, cancelledBy },
  canGoOn,
}: {
  job: Job;
  canGoOn: boolean;
}): ReactNode {
  const missing = preview?.fields.filter((field) => field.missing).map(({ name }) => term(name)) ?? [];
  if (status === 'applied')
    return (
      <Notice tone="good">
        {t(`Applied. Changes recorded: ${figure(rowsApplied)}.`, `${figure(rowsApplied)} 件を反映しました。`)}
      </Notice>
    );
  if (missing.length > 0 && cancelledBy === undefined)
    return (
      <Notice tone="bad">
        {t(
          `There is no column for: ${missing.join(', ')}. Choose one below, or give a default.`,
          `${missing.join('、')} の列が見つかりません。下で列を選ぶか、既定値を設定してください。`,
        )}
      </Notice>
    );
  if (reason !== undefined)
    return (
      <Notice tone="bad">
        <Said text={reason} />
      </Notice>
    );
  return (
    <Notice>
      {t(
        'Every row can be used. This was only a check. ',
        'すべての行を取り込めます。これは検証のみの結果です。',
      )}
      {!canGoOn && (kind === 'policies' || kind === 'payments') && (
        <Link href="/imports">
          {t('Choose the file again to apply it.', '反映するにはファイルを選び直してください。')}
        </Link>
      )}
    </Notice>
  );
}

function summaryFacts({
  layout,
  rows,
  changes,
  book,
  received,
  notCollected,
  move,
  warningCount,
}: Summary): Fact[] {
  const totals = (title: string, amounts: Record<string, string> = {}): Fact[] =>
    Object.entries(amounts).map(([currency, amount]) => [title, money(amount, currency)]);
  return [
    [t('Good rows', '正常な行'), figure(rows.good)],
    [t('Bad rows', 'エラーの行'), figure(rows.bad)],
    [t('Warnings', '警告'), warningCount !== undefined && figure(warningCount)],
    [t('Not collected', '振替不能'), notCollected !== undefined && figure(notCollected)],
    ...Object.entries(layout?.scales ?? {}).map(([field, scale]): Fact => [
      t(`${term(field)}, scaled by`, `${term(field)}の倍率`),
      `× ${figure(scale)}`,
    ]),
    [
      t('Added / updated / unchanged', '追加／更新／変更なし'),
      [changes.added, changes.updated, changes.unchanged].map(figure).join(' / '),
    ],
    ...totals(t('Sums assured in force', '保有契約高'), book?.sumsAssured),
    ...(book?.covers ?? []).map(({ cover, product, inForce, currency, sumAssured }): Fact => [
      `${term(cover)}: ${product} (${figure(inForce)})`,
      money(sumAssured, currency),
    ]),
    ...totals(t('Payments', '入金額'), received),
    ...totals(t('To refund', '返金額'), move?.refund),
    ...totals(t('To recover', '追徴額'), move?.toRecover),
  ];
}

function ApplyButton({ draft, summary }: { draft: Draft; summary: Summary }): ReactNode {
  const [, navigate] = useLocation();
  const { good, bad } = summary.rows;
  return (
    <Confirm
      primary
      title={bad > 0 ? t('Import the good rows', '正常な行だけ取り込む') : t('Import', '取り込む')}
      confirm={t(`Apply ${figure(good)} ${good === 1 ? 'row' : 'rows'}`, `${figure(good)} 行を反映する`)}
      act={async () => navigate(await startImport(draft, { skipBadRows: bad > 0 }))}
    >
      {bad > 0 && (
        <Notice tone="warn">
          {t(
            `Bad rows that will be left out: ${figure(bad)}.`,
            `エラーの ${figure(bad)} 行は取り込まれません。`,
          )}
        </Notice>
      )}
      <Facts
        figures
        facts={[
          [t('As at', '基準日'), draft.kind === 'policies' && day(draft.asAt)],
          [
            term('administration'),
            draft.kind === 'policies' && term(draft.migrate ? 'administered' : 'mirrored'),
          ],
          ...summaryFacts(summary),
        ]}
      />
    </Confirm>
  );
}
