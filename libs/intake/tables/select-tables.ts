import type { Message } from '#errors';
import { excerpt, refusal } from '../files/refusal.ts';
import { textOf } from '../values/cell.ts';
import {
  type Entry,
  byIssueAge,
  checkSelectionEnds,
  finish,
  ratesByAge,
  ratesByYear,
  selectRates,
} from './assemble.ts';
import { durationOf } from './column-role.ts';
import { type Column, type Sheet, ratesOf, rowsOf } from './columns.ts';
import { type FoundTable, attempt } from './found-table.ts';
import { groupBy } from './group-by.ts';
import { checkNotFactors, isQualified } from './not-death-rates.ts';
import {
  agreedSelectBy,
  isEvidentlyByIssueAge,
  statementsInHeaders,
  statementsInRemarks,
} from './select-by.ts';

/** The columns of one select table. */
interface SelectLayout {
  first: Column;
  durations: Column[];
  ultimates: Column[];
}

const ownKeys = ({ keys }: Column): string[] =>
  keys.filter(({ kind }) => kind !== 'duration').map(({ name }) => name);
const tableOf = (column: Column): string => [column.sex, ...ownKeys(column)].join();

/** In the long layout the duration is a key, and not a header. */
export const durationLabel = ({ labels, keys }: Pick<Column, 'labels' | 'keys'>): string =>
  keys.find(({ kind, name }) => kind === 'duration' && name)?.text ?? labels.at(-1) ?? '';

/** The select tables, or the selection factors, of a sheet that has columns by duration. */
export function selectTables(sheet: Sheet, columns: Column[]): FoundTable[] {
  const durationColumns = columns.filter(({ role }) => role === 'duration');
  const selectBlocks = new Set(durationColumns.map(({ block }) => block));
  const groups = [
    ...groupBy(
      durationColumns,
      (column) => `${sheet.blocks.indexOf(column.block)} ${tableOf(column)}`,
    ).values(),
  ];
  return groups.flatMap((durations) => {
    const [first] = durations;
    if (!first) return [];
    const ultimates = columns.filter(
      (column) =>
        (column.role === 'ultimate' || column.role === 'deaths') &&
        !isAgeReached(column) &&
        (column.block === first.block || !selectBlocks.has(column.block)) &&
        (groups.length === 1 || tableOf(column) === tableOf(first)),
    );
    const layout = { first, durations, ultimates };
    checkHeaders(sheet, columns, layout);
    const title = first.block.titles.at(-1);
    const parts = groups.length > 1 ? [...first.labels.slice(0, -1), ...ownKeys(first)] : [];
    const named = (otherwise: string): string => [title ?? otherwise, ...parts].filter(Boolean).join(' ');
    const found = holdsFactors(sheet, layout)
      ? attempt('selection', named('Selection factors'), () => factors(sheet, layout))
      : attempt('mortality', named('Select and ultimate'), () =>
          selectTable(sheet, withUltimate(sheet, layout)),
        );
    return [{ ...found, sex: first.sex, year: first.year }];
  });
}

/** A column headed x+2 may hold that age, and not its rate. */
function isAgeReached(column: Column): boolean {
  const years = durationOf(durationLabel(column));
  return years > 0 && column.cells.every(({ age, cell }) => textOf(cell) === String(age + years));
}

function holdsFactors({ grid, options }: Sheet, { first, ultimates }: SelectLayout): boolean {
  const isNamed = [...first.labels, ...first.block.titles, grid.origin.sheet ?? ''].some(
    (text) => /select(ion)?( mortality)? factors?|選択係数/i.test(text) && !isQualified(text),
  );
  const cells = ultimates.flatMap((column) => column.cells);
  const endsAtOne = cells.length > 1 && cells.every(({ cell }) => /^1(00)?([.,]0+)?%?$/.test(textOf(cell)));
  return isNamed || endsAtOne || (options.selection === true && ultimates.length === 0);
}

const RATE = /^0?[.,]\d|^\d([.,]\d+)?e-\d/i;

/** A column among the durations whose header is missing or not understood may be one of them, or the issue age. */
function checkHeaders({ grid, options }: Sheet, columns: Column[], { first, durations }: SelectLayout): void {
  const inBlock = first.block.columns;
  const last = inBlock.findLastIndex(({ labels }) => durations.some((column) => column.labels === labels));
  const unknown = new Set(columns.filter(({ role }) => role === 'unknown').map(({ labels }) => labels));
  const odd = inBlock.slice(0, options.lastIsUltimate ? undefined : last).find(({ labels, cells }) => {
    const offsets = new Set(cells.map(({ age, cell }) => age - Number(textOf(cell))));
    const isAges = offsets.size === 1 && offsets.has(durations.length);
    return (
      (labels.length === 0 || unknown.has(labels)) &&
      (isAges || cells.some(({ cell }) => RATE.test(textOf(cell))))
    );
  });
  if (odd) throw refusal(grid.source, { code: 'select-header-unknown', header: excerpt(durationLabel(odd)) });
  if (durations.every((column) => durationIn(column) > 1))
    throw refusal(grid.source, { code: 'table-has-gap', axis: 'duration', at: 1 });
}

const durationIn = (column: Column): number => durationOf(durationLabel(column));

function factors(sheet: Sheet, { first, durations, ultimates }: SelectLayout): ReturnType<typeof finish> {
  const { source } = sheet.grid;
  if (
    agreedSelectBy(source, statementsInHeaders(first.block.ageHeaders, []), sheet.options.selectBy) ===
    'attained-age'
  )
    throw refusal(source, { code: 'selection-by-attained-age' });
  const table = ratesByYear(source, 'selection', rowsOf(sheet, durations, 'selection', durationIn));
  checkSelectionEnds(ultimates.flatMap((column) => ratesOf(sheet, column, 'selection')));
  return { table, warnings: [] };
}

/** A table may also have been cut short, so only the user can say that its last duration goes on. */
function withUltimate({ grid, options }: Sheet, layout: SelectLayout): SelectLayout {
  if (!options.lastIsUltimate) return layout;
  const [headed] = layout.ultimates;
  if (headed)
    throw refusal(grid.source, { code: 'ultimate-column-present', header: excerpt(durationLabel(headed)) });
  const inOrder = layout.durations.toSorted((a, b) => durationIn(a) - durationIn(b));
  const [before, last] = inOrder.slice(-2).map(durationIn);
  if (before === undefined || last === undefined)
    throw refusal(grid.source, { code: 'select-column-missing' });
  if (last === before) throw refusal(grid.source, { code: 'table-key-repeated', axis: 'duration', at: last });
  if (last > before + 1)
    throw refusal(grid.source, { code: 'table-has-gap', axis: 'duration', at: before + 1 });
  return { ...layout, durations: inOrder.slice(0, -1), ultimates: inOrder.slice(-1) };
}

function selectTable(sheet: Sheet, { first, durations, ultimates }: SelectLayout): ReturnType<typeof finish> {
  const { source } = sheet.grid;
  const [ultimate, rival] = ultimates;
  if (!ultimate || rival) throw refusal(source, { code: 'ultimate-column-missing' });
  const rows = rowsOf(sheet, durations, 'mortality', durationIn);
  const printed = ratesOf(sheet, ultimate, 'mortality');
  const build = (
    select: Entry<Entry[]>[],
    entries: Entry[],
    warnings: Message[],
  ): ReturnType<typeof finish> => {
    const byAge = ratesByAge(source, 'mortality', entries);
    checkNotFactors(source, byAge);
    return finish('mortality', { ...byAge, select: selectRates(source, select) }, warnings);
  };

  // The ultimate rates may have a column of ages of their own, before them or after them.
  const hasOwnAges = ultimate.block !== first.block;
  const next = sheet.blocks[sheet.blocks.indexOf(first.block) + 1];
  const agesAfter =
    next?.columns.length === 0 &&
    printed.every(({ row, at, value }) => value === null || (next.ages.get(row) ?? 0) > at)
      ? next.ages
      : undefined;
  const labels = [...first.block.columns, ultimate].flatMap((column) => column.labels);
  const inHeaders = statementsInHeaders(first.block.ageHeaders, labels);
  const selectBy = agreedSelectBy(
    source,
    inHeaders.length > 0 ? inHeaders : statementsInRemarks(sheet.remarks),
    sheet.options.selectBy,
  );
  if (selectBy === 'attained-age') return build(byIssueAge(rows), printed, []);
  if (hasOwnAges) return build(rows, printed, []);
  if (agesAfter)
    return build(
      rows,
      printed.map((entry) => ({ ...entry, at: agesAfter.get(entry.row) ?? entry.at + durations.length })),
      [],
    );

  const years = durations.length;
  const isBracketed = first.block.ageHeaders.some((text) => text.includes('[x]'));
  if (!selectBy && !isBracketed && !isEvidentlyByIssueAge(rows, printed))
    throw refusal(source, { code: 'select-by-needed' });
  return build(
    rows,
    printed.map((entry) => ({ ...entry, at: entry.at + years })),
    [{ code: 'ultimate-age-assumed', years }],
  );
}
