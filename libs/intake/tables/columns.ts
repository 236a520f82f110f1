import { excerpt, refusal } from '../files/refusal.ts';
import type { Grid } from '../grids/grid.ts';
import { textOf } from '../values/cell.ts';
import { ColumnSurvey } from '../values/column-survey.ts';
import { readNumber } from '../values/numbers.ts';
import { agreedExponent, fractionOf } from '../values/rate-unit.ts';
import { Unreadable } from '../values/unreadable.ts';
import type { AgeBlock, AgeColumn } from './age-blocks.ts';
import type { Entry } from './assemble.ts';
import { type Role, roleOf } from './column-role.ts';
import type { Sex, TableKind, TableOptions } from './found-table.ts';
import { groupBy } from './group-by.ts';
import { type UnitNote, notedExponent, unitIn, unitNote } from './stated-unit.ts';

export interface Column extends AgeColumn {
  role: Role;
  block: AgeBlock;
  sex: Sex | undefined;
  year: number | undefined;
}

/** What a column is read with. */
export interface Sheet {
  grid: Grid;
  blocks: AgeBlock[];
  /** Its titles, footers and name. */
  remarks: string[];
  units: UnitNote[];
  options: TableOptions;
}

const isBlank = (text: string): boolean => /^[-－―—–….]?$/.test(text);

/** A header that a lower one repeats adds nothing. A bare "qx" needs the title, if there is one. */
export function nameOf({ labels, keys, block: { titles } }: Column): string {
  const own = labels.filter((label, at) => !labels.slice(at + 1).some((lower) => lower.includes(label)));
  const title = labels.length <= 1 ? titles.findLast((text) => unitIn(text) === undefined) : undefined;
  return [title, ...own, ...keys.map(({ name }) => name)].filter(Boolean).join(' ');
}

/** A death rate over several years is no yearly rate. `0–1` is the first year alone, or else the next row shows a gap. */
function singleAges({ cells }: Column): Column['cells'] {
  const wide = cells.find(({ age, band }) => band && band.to > age + 1);
  const steps = cells.filter(({ age }, at) => [5, 10].includes(age - (cells[at - 1]?.age ?? NaN)));
  const isAbridged =
    steps.length > 0 &&
    4 * steps.length >= cells.length &&
    cells.every(({ age }) => age === 1 || age % 5 === 0);
  const grouped = wide ?? (isAbridged ? steps[0] : undefined);
  if (grouped)
    throw refusal(grouped.where, {
      code: 'table-abridged',
      text: excerpt(grouped.band?.text ?? String(grouped.age)),
    });
  return cells;
}

/** A factor for a band holds at each of its ages. */
function everyAge({ cells }: Column): Column['cells'] {
  return cells.flatMap((cell, at) => {
    const { age, band } = cell;
    const last = band ? band.to - (cells[at + 1]?.age === band.to ? 1 : 0) : age;
    return Array.from({ length: last - age + 1 }, (_, years) => ({ ...cell, age: age + years }));
  });
}

/** A column's own headers and titles come before the notes around it. */
function exponentOf({ grid, units, options }: Sheet, { labels, block }: Column): number | undefined {
  const own = [...labels.toReversed(), ...block.titles].map(unitIn).find(Boolean);
  if (own) return agreedExponent(grid.source, own, options.unit);
  // A row of units may give one under the first column for them all.
  const beside = [...new Set(block.columns.map((other) => other.labels))]
    .filter((other) => other.length > labels.length && roleOf(other) === roleOf(labels))
    .flatMap((other) => unitNote(grid.source, other.at(-1) ?? '', true));
  return notedExponent([...units, ...beside], options.unit);
}

export function ratesOf(sheet: Sheet, column: Column, kind: TableKind): (Entry & { row: number })[] {
  const exponent = exponentOf(sheet, column);
  const entries = (kind === 'mortality' ? singleAges(column) : everyAge(column)).map(
    ({ age, cell, row, where }) => ({
      at: age,
      value: isBlank(textOf(cell)) ? null : fractionOf(where, cell, exponent ?? 0),
      hasUnit: exponent !== undefined,
      row,
      where,
    }),
  );
  // A title's "per 100,000" may be about the survivors only.
  const oldest = entries.findLast(({ at, value }) => at >= 90 && value !== null);
  if (
    exponent &&
    !sheet.options.unit &&
    kind === 'mortality' &&
    oldest &&
    Number(oldest.value) <= 10 ** exponent
  )
    throw refusal(oldest.where, { code: 'rate-too-small-for-unit', per: 10 ** -exponent });
  return entries;
}

export function survivorsOf({ grid, options }: Sheet, column: Column): Entry[] {
  const survey = new ColumnSurvey(grid.source, column.labels.join(' '));
  for (const { row, cell } of column.cells) survey.addNumber(row, cell);
  const mark = options.decimalMark ?? survey.decimalMark(undefined, grid.origin.delimiter === ',');
  return singleAges(column).map(({ age, cell, where }) => {
    const quantity = isBlank(textOf(cell)) ? undefined : readNumber(cell, mark);
    if (quantity instanceof Unreadable) throw refusal(where, quantity.message);
    return { at: age, value: quantity ? Number(quantity.value) : null, where };
  });
}

/** Columns by duration or year, as a row for each age. */
export function rowsOf(
  sheet: Sheet,
  columns: Column[],
  kind: TableKind,
  placeOf: (column: Column) => number,
): Entry<Entry[]>[] {
  const entries = columns.flatMap((column) =>
    ratesOf(sheet, column, kind).map((entry) => ({ ...entry, age: entry.at, at: placeOf(column) })),
  );
  return [...groupBy(entries, ({ age }) => age)].map(([at, value]) => {
    const twice = value.find(
      (entry, index) => entry.at === value[index - 1]?.at && entry.row !== value[index - 1]?.row,
    );
    if (twice) throw refusal(twice.where, { code: 'table-key-repeated', axis: 'age', at });
    return { at, value, where: value[0]?.where ?? sheet.grid.source };
  });
}
