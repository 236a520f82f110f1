import { setImmediate } from 'node:timers/promises';
import type { CalendarDate } from '#actuarial';
import { namesOf } from '../files/bytes.ts';
import { inspect } from '../files/format.ts';
import type { InputFile } from '../files/input-file.ts';
import { refusal } from '../files/refusal.ts';
import { type Grid, type Origin, batchesOf } from '../grids/grid.ts';
import { openGrids } from '../grids/open-grids.ts';
import { type GridRow, textsOf } from '../grids/row.ts';
import { LIMITS } from '../limits.ts';
import { captionCheck, statedDate } from './captions.ts';
import type { Checks } from './checks.ts';
import { ControlTotals, type Doubt } from './control-totals.ts';
import { settleConventions } from './conventions.ts';
import type { Fields } from './fields.ts';
import { type Header, findHeader } from './header.ts';
import { type RecordOptions, applyMapping } from './mapping.ts';
import { type Row, RowReader } from './row-reader.ts';
import { signatureOf } from './signature.ts';
import { applyStatedUnits } from './stated-units.ts';
import { unusedColumnCheck } from './unused-columns.ts';
import { wordsOf } from './words.ts';

const BATCH_ROWS = 1000;

/** How the file was understood, for the user to check. */
export interface Layout extends Origin {
  /** 0 where the file has none. */
  headerRow: number;
  /** The header that each field was found under. */
  columns: Record<string, string>;
  unusedColumns: string[];
  /** What a field's figures were multiplied by. */
  scales?: Record<string, number>;
  /** The same for any file with the same headers. */
  signature?: string;
}

export interface RecordReader<F extends Fields> {
  layout: Layout;
  /** A fresh pass. It throws an `InputError` where the file as a whole turns out to be unreadable, or contradicts itself. */
  batches(): AsyncGenerator<Row<F>[]>;
  /** The totals that the last whole pass could neither confirm nor refute. */
  doubts: Doubt[];
  /** The day that a title says the file describes. */
  asAt: { row: number; date: CalendarDate } | undefined;
}

export async function gridsOf(file: InputFile, options: RecordOptions): Promise<Grid[]> {
  const content = await inspect(file, options, LIMITS.fileBytes);
  if (!options.fixedWidth) return openGrids(file, content, options);
  if (content.format === 'xlsx') throw refusal(file.name, { code: 'workbook-not-fixed-width' });
  const { openFixedWidth } = await import('../grids/fixed-width.ts');
  return [{ ...openFixedWidth(file, content, options.fixedWidth), fileNames: await namesOf(file) }];
}

export async function openRecords<F extends Fields>(
  file: InputFile,
  fields: F,
  options: RecordOptions = {},
  checks?: Checks<F>,
): Promise<RecordReader<F>> {
  const wanted = applyMapping(file, fields, options);
  const header = await findHeader(file, await gridsOf(file, options), wanted, checks !== undefined);
  const { dateOrder, decimalMark, excelDates } = options;
  for (const column of header.columns) {
    const rateUnit = /[%％]/.test(column.header) ? 'percent' : options.rateUnit;
    Object.assign(column.style, { dateOrder, decimalMark, excelDates, rateUnit });
  }

  const reader = new RowReader(header, wanted, checks);
  await applyStatedUnits(header, (row) => reader.holdsData(row), checks !== undefined);
  // A header such as 満了歳, mapped to a term, leaves it open whether its figures are years.
  for (const { wanted: one, header: text, style } of header.columns)
    if (one.field.kind === 'term' && /[歳才]|年齢|\bage\b/.test(wordsOf(text))) style.termUnit ??= 'either';
  const checkUnused = checks && unusedColumnCheck(header, wanted, checks, options.ignore);
  const checkCaption = checks && captionCheck(header, wanted, checks);
  let survey: Promise<void> | undefined;

  /** Most files never need the survey's extra pass, so it waits for the first cell that does. */
  async function read(lines: GridRow[], totals?: ControlTotals): Promise<Row<F>[]> {
    await survey;
    const pairs = lines.map((line) => [line, reader.read(line)] as const);
    if (!survey && reader.needsSurvey) {
      survey = settleConventions(header);
      return read(lines, totals);
    }
    return pairs.map(([line, parsed]) => {
      const row: Row<Fields> = totals?.isUnlabelled(line, parsed)
        ? { kind: 'ignored', row: line.number, reason: { code: 'row-is-total' } }
        : parsed;
      if (row.kind === 'record') checkUnused?.(line);
      else if (row.kind === 'ignored' || line.cells.filter(Boolean).length === 1) checkCaption?.(line);
      totals?.add(line, row);
      return row as Row<F>;
    });
  }

  // Reading the first rows now brings most refusals forward, to before the caller has begun work.
  await read(header.sample);
  reader.checkTitles();

  const records: RecordReader<F> = {
    layout: layoutOf(header),
    doubts: [],
    asAt: statedDate(header),
    async *batches() {
      const totals = checks && new ControlTotals(header, checks);
      const pending: GridRow[] = [];
      for await (const rows of batchesOf(header.grid)) {
        for (const row of rows) if (row.number > header.row.number) pending.push(row);
        while (pending.length >= BATCH_ROWS) {
          yield await read(pending.splice(0, BATCH_ROWS), totals);
          await setImmediate();
        }
      }
      const last = await read(pending, totals);
      records.doubts = totals?.finish() ?? [];
      if (last.length > 0) yield last;
    },
  };
  return records;
}

function layoutOf({ grid, row, written: [first], columns }: Header): Layout {
  const scaled = columns.flatMap(({ wanted, style: { exponent } }) =>
    exponent ? [[wanted.name, 10 ** exponent] as const] : [],
  );
  return {
    ...grid.origin,
    headerRow: row.number,
    columns: Object.fromEntries(columns.map(({ wanted, header }) => [wanted.name, header])),
    unusedColumns: textsOf(row).filter((text, at) => text && !columns.some(({ index }) => index === at)),
    ...(scaled.length > 0 && { scales: Object.fromEntries(scaled) }),
    ...(first && first.number > 0 && { signature: signatureOf(first) }),
  };
}
