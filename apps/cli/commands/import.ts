import { type Command, Option } from 'commander';
import {
  type ImportJob,
  type ImportSummary,
  type ProductMoveRequest,
  identifier,
  validate,
} from '#contracts';
import { messageOf } from '#errors';
import { ApiError } from '../api/api-error.ts';
import { type Api, route } from '../api/api.ts';
import { say } from '../language.ts';
import { facts, grouped, sections, table } from '../output/layout.ts';
import { byCurrency } from '../output/phrases.ts';
import { follow } from '../output/progress.ts';
import { calls, sheetFile, wholeNumber } from './action.ts';
import { type MappingOptions, mappingOf, saveMapping, withMappingOptions } from './mapping.ts';

interface JobOptions {
  asAt?: string;
  migrate?: boolean;
  skipBadRows?: boolean;
  dryRun?: boolean;
  report?: string;
}

function progressOf({ status, rowsRead, rowsApplied }: ImportJob): string | undefined {
  if (status === 'reading') return `Reading: ${grouped(rowsRead)} rows`;
  return status === 'applying' ? `Applying: ${grouped(rowsApplied)} of ${grouped(rowsRead)} rows` : undefined;
}

async function followImport(api: Api, id: string, report?: string): Promise<ImportJob> {
  const leave = (): void => {
    console.error(`\n${say({ code: 'import-left-running', id })}`);
    process.kill(process.pid, 'SIGINT');
  };
  process.once('SIGINT', leave);
  const job = await follow(() => api.get<ImportJob>(route`imports/${id}`), progressOf)
    .catch((error: unknown) => {
      if (!(error instanceof ApiError) || (error.status ?? 500) < 500) throw error;
      throw new ApiError({ code: 'import-goes-on', cause: error.coded, id });
    })
    .finally(() => process.off('SIGINT', leave));
  if (report !== undefined) await api.download(route`imports/${id}/report`, report);
  if (job.status === 'refused') process.exitCode = 1;
  return job;
}

function describeMove({ policies }: NonNullable<ImportSummary['move']>, moved: number): string {
  const changeOf = ({ before, after }: Record<'before' | 'after', string>): string =>
    before === after ? grouped(after) : `${grouped(before)} to ${grouped(after)}`;
  const rows = policies.map((policy) => ({
    ...policy,
    policy: policy.policyNumber + (policy.mirrored ? ' (mirrored)' : ''),
    premium: changeOf(policy.premium),
    sumAssured: changeOf(policy.sumAssured),
    dropped: policy.dropped.map(({ version, type }) => `v${version} ${type}`).join(', ') || undefined,
  }));
  return sections(
    rows.length > 0 &&
      table(rows, {
        policy: 'text',
        premium: 'text',
        sumAssured: 'text',
        refund: 'figure',
        toRecover: 'figure',
        dropped: 'text',
      }),
    moved > rows.length && `The report has ${grouped(moved - rows.length)} more.`,
  );
}

function describe({
  id,
  kind,
  fileName,
  asAt,
  status,
  reason,
  summary,
  savedMappings = [],
}: ImportJob): string {
  const offers = savedMappings.map((name) => say({ code: 'mapping-offered', name })).join('\n');
  if (!summary) return sections(reason ?? status, offers);
  const {
    layout,
    rows,
    changes,
    book,
    received,
    notCollected = 0,
    move,
    faults,
    warningCount,
    warnings,
  } = summary;
  const source =
    fileName ?? (kind === 'product-move' ? 'a move to another product version' : 'the mirrored book');
  const counted = (count = 0, note = ''): string | undefined =>
    count > 0 ? grouped(count) + note : undefined;
  const changed = Object.entries(changes).map(([change, count]) => `${grouped(count)} ${change}`);
  return sections(
    facts({
      import: `${source}${asAt ? ` as at ${asAt}` : ''}: ${status === 'checked' ? 'dry run, so nothing was applied' : status}`,
      inForce:
        book && [grouped(book.inForce), byCurrency(book.sumsAssured)].filter(Boolean).join(', assuring '),
      mainCovers: coversIn(book, 'main'),
      riders: coversIn(book, 'rider'),
      payments: received && byCurrency(received),
      notCollected: counted(notCollected, ' (failed payments, which are not received)'),
      refund: move && byCurrency(move.refund),
      toRecover: move && byCurrency(move.toRecover),
      dropped: counted(move?.dropped, ' (transactions that no longer apply)'),
      notMoved: counted(move?.notMoved, ' (riders, and policies that have since renewed or converted)'),
      ended: counted(book?.ended, ' (kept on record, not valued)'),
      absent: counted(book?.absent, ' (on record but not in this file, and still in force)'),
      badRows: counted(rows.bad, status === 'applied' ? ' (skipped)' : ''),
      ignoredRows: counted(rows.ignored - notCollected, ' (totals, footers and the like)'),
      warnings: counted(warningCount, ' (unlikely, and not refused)'),
      [status === 'applied' ? 'changes' : 'wouldChange']: changed.join(', '),
      scaled: Object.entries(layout?.scales ?? {})
        .map(([field, scale]) => `${layout?.columns[field] ?? field} × ${grouped(scale)}`)
        .join(', '),
      unusedColumns: layout?.unusedColumns.join(', '),
      rowByRow: [rows.bad, rows.ignored, warningCount, book?.ended, book?.absent, move].some(Boolean)
        ? `hoken import show ${id} --report report.csv`
        : undefined,
    }),
    move && describeMove(move, rows.good),
    warnings?.map((warning) => `Warning: ${warning}`).join('\n'),
    faults.join('\n'),
    reason &&
      `${reason}${rows.bad > 0 && rows.good > 0 ? ' Mend them, or add --skip-bad-rows to apply the rest.' : ''}`,
    offers,
  );
}

function withReport(command: Command): Command {
  return command.option(
    '--report <file>',
    'write every row that needs attention to a .csv or .xlsx file',
    sheetFile,
  );
}

function withJobOptions(command: Command): Command {
  return withReport(
    command
      .option('--skip-bad-rows', 'apply the good rows even if some are bad')
      .option('--dry-run', 'check and report, and apply nothing'),
  );
}

/** Makes a command upload its file to `target`, and follow the import. */
export function importsFile(command: Command, target: string): void {
  withJobOptions(
    withMappingOptions(command.argument('<file>', 'CSV, XLSX or fixed-width text, which may be zipped')),
  ).option('--save-mapping <name>', 'save the mapping, to be offered for the next file with these headers');
  calls<ImportJob, MappingOptions & JobOptions & { saveMapping?: string }>(
    command,
    async ({ api, args: [file], options }) => {
      const { asAt, migrate, skipBadRows, dryRun, report, saveMapping: name, ...reading } = options;
      validate(identifier.optional(), name, 'save-mapping');
      const request = {
        asAt,
        migrate,
        skipBadRows,
        dryRun,
        mapping: await mappingOf(api, reading),
        minCataloguePosition: await api.cataloguePosition(),
      };
      const job = await followImport(api, (await api.upload<ImportJob>(target, file, request)).id, report);
      // The import stands whatever becomes of its mapping, so its outcome is still shown.
      if (name !== undefined && job.summary)
        await saveMapping(api.withOwnKeys(), name, job.id).catch((error: unknown) => {
          console.error(say(messageOf(error as ApiError)));
          process.exitCode = 1;
        });
      const others = job.savedMappings?.filter(
        (saved) => saved !== name && reading.savedMapping === undefined,
      );
      return { ...job, savedMappings: others?.length ? others : undefined };
    },
    describe,
  );
}

export function takesOver(command: Command): void {
  calls<ImportJob, JobOptions & { product?: string[] }>(
    withJobOptions(
      command
        .requiredOption('--as-at <date>', 'the date of the last extract')
        .option('--product <id...>', 'by default all'),
    ),
    async ({ api, options: { report, product: products, ...request } }) =>
      followImport(
        api,
        (await api.post<ImportJob>('imports/take-overs', { ...request, products })).id,
        report,
      ),
    describe,
  );
}

export function movesVersion(command: Command): void {
  command
    .argument('<product>')
    .requiredOption('--from <version>', 'the version that was published wrongly', wholeNumber)
    .requiredOption('--to <version>', 'the version to take its place', wholeNumber)
    .addOption(
      new Option('--adjust <what>', "charge or refund the premiums' difference, or scale the sum").choices([
        'premium',
        'sum',
      ]),
    );
  calls<ImportJob, JobOptions & Pick<ProductMoveRequest, 'from' | 'to' | 'adjust'>>(
    withJobOptions(command),
    async ({ api, args: [product], options: { report, ...options } }) => {
      const request = { ...options, product, minCataloguePosition: await api.cataloguePosition() };
      return followImport(api, (await api.post<ImportJob>('imports/product-moves', request)).id, report);
    },
    describe,
  );
}

export function define(noun: Command): void {
  calls(
    noun.command('list').description('list imports, latest first'),
    ({ api }) => api.all<ImportJob>('imports'),
    (jobs) =>
      table(
        jobs.map((job) => ({ ...job, status: job.cancelledBy === undefined ? job.status : 'cancelled' })),
        {
          id: 'text',
          kind: 'text',
          fileName: 'text',
          asAt: 'text',
          status: 'text',
          rowsRead: 'figure',
          rowsApplied: 'figure',
          requestedBy: 'text',
        },
      ),
  );
  calls<ImportJob, JobOptions>(
    withReport(noun.command('show').description('wait for an import, and show its outcome').argument('<id>')),
    ({ api, args: [id], options }) => followImport(api, id, options.report),
    describe,
  );
  calls<ImportJob>(
    noun.command('cancel').description('cancel an import that has not ended').argument('<id>'),
    ({ api, args: [id] }) => api.post<ImportJob>(route`imports/${id}/cancellation`, {}),
    describe,
  );
}

function coversIn(
  book: NonNullable<ImportJob['summary']>['book'],
  kind: 'main' | 'rider',
): string | undefined {
  return book?.covers
    ?.filter(({ cover }) => cover === kind)
    .map(
      ({ product, inForce, currency, sumAssured }) =>
        `${grouped(inForce)} ${product} (${byCurrency({ [currency]: sumAssured })})`,
    )
    .join(', ');
}
