import { type Command, InvalidArgumentError } from 'commander';
import { type ImportJob, type Mapping, mapping, validate } from '#contracts';
import { route } from '../api/api.ts';
import { about, readDocument } from '../documents.ts';
import { facts, grouped, sections } from '../output/layout.ts';
import { byCurrency } from '../output/phrases.ts';
import { follow } from '../output/progress.ts';
import { type Invocation, calls, withReadOptions } from './action.ts';

interface ImportOptions extends Pick<Mapping, 'sheet' | 'encoding' | 'dateOrder' | 'decimalMark'> {
  asAt: string;
  mapping?: string;
  default?: Record<string, string>;
  column?: Record<string, string>;
  skipBadRows?: boolean;
  dryRun?: boolean;
  report?: string;
}

function pairs(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (name === undefined || value === undefined) throw new InvalidArgumentError('Expected field=value.');
  return { ...earlier, [name]: value };
}

async function readMapping(file: string | undefined): Promise<Mapping> {
  const document = file === undefined ? {} : await readDocument(file);
  return about(file ?? '', () => validate(mapping, document));
}

function progressOf({ status, rowsRead, rowsApplied }: ImportJob): string | undefined {
  if (status === 'reading') return `Reading: ${grouped(rowsRead)} rows`;
  return status === 'applying' ? `Applying: ${grouped(rowsApplied)} of ${grouped(rowsRead)} rows` : undefined;
}

async function runImport({ api, args: [file], options }: Invocation<ImportOptions>): Promise<ImportJob> {
  const {
    asAt,
    mapping: mappingFile,
    default: defaults,
    column: columns,
    skipBadRows,
    dryRun,
    report,
    ...reading
  } = options;
  const base = await readMapping(mappingFile);
  const { id } = await api.upload<ImportJob>('imports', file, {
    asAt,
    skipBadRows,
    dryRun,
    mapping: {
      ...base,
      ...reading,
      columns: { ...base.columns, ...columns },
      defaults: { ...base.defaults, ...defaults },
    },
    minCataloguePosition: await api.cataloguePosition(),
  });
  const job = await follow(() => api.get<ImportJob>(route`imports/${id}`), progressOf);
  if (report !== undefined) await api.download(route`imports/${id}/report`, report);
  if (job.status === 'refused') process.exitCode = 1;
  return job;
}

function describe({ id, fileName, asAt, status, reason, summary }: ImportJob): string {
  if (!summary) return reason ?? status;
  const { layout, rows, changes, faults } = summary;
  const verdict =
    { applied: 'applied', checked: 'dry run, so nothing was applied' }[status as string] ?? status;
  const counted = (count: number, note = ''): string | undefined =>
    count > 0 ? grouped(count) + note : undefined;
  return sections(
    facts({
      import: `${fileName} as at ${asAt}: ${verdict}`,
      inForce: [grouped(rows.inForce), byCurrency(summary.sumsAssured)].filter(Boolean).join(', assuring '),
      ended: counted(rows.ended, ' (kept on record, not valued)'),
      badRows: counted(rows.bad, status === 'applied' ? ' (skipped)' : ''),
      ignoredRows: counted(rows.ignored, ' (totals, footers and the like)'),
      [status === 'applied' ? 'changes' : 'wouldChange']:
        `${grouped(changes.added)} added, ${grouped(changes.updated)} updated, ${grouped(changes.unchanged)} unchanged`,
      unusedColumns: layout.unusedColumns.join(', '),
      rowByRow:
        rows.bad + rows.ended + rows.ignored > 0 ? `hoken policy import-report ${id} report.csv` : undefined,
    }),
    faults.join('\n'),
    reason &&
      `${reason}${rows.bad > 0 && rows.inForce + rows.ended > 0 ? ' Mend the file, or add --skip-bad-rows to import the rest.' : ''}`,
  );
}

export function defineImport(noun: Command): void {
  const command = noun
    .command('import')
    .description('import an existing book from CSV or XLSX')
    .argument('<file>')
    .requiredOption('--as-at <date>', 'the day that the file describes')
    .option('--mapping <file>', 'columns, defaults and codes, in YAML or JSON')
    .option('--column <field=header>', 'read a field from this column; may be repeated', pairs)
    .option('--default <field=value>', 'for a missing column or empty cell; may be repeated', pairs)
    .option('--skip-bad-rows', 'apply the good rows even if some are bad')
    .option('--dry-run', 'check and report, and apply nothing')
    .option('--report <file>', 'write every bad, ended and ignored row to a .csv or .xlsx file');
  calls(withReadOptions(command), runImport, describe);

  calls(
    noun
      .command('import-report')
      .description('write every bad, ended and ignored row of an import')
      .argument('<import>')
      .argument('<file>', '.csv or .xlsx'),
    async ({ api, args: [id, file] }) => {
      await api.download(route`imports/${id}/report`, file);
      return { file };
    },
    ({ file }) => `Wrote ${file}`,
  );
}
