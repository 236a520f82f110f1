import type { Message } from '#errors';
import type { DecimalMark } from '../files/input-file.ts';
import { excerpt, refusal } from '../files/refusal.ts';
import type { Grid } from '../grids/grid.ts';
import type { GridRow } from '../grids/row.ts';
import { textOf } from '../values/cell.ts';
import { ColumnSurvey } from '../values/column-survey.ts';
import { readNumber } from '../values/numbers.ts';
import { type RateUnit, agreedExponent, fractionOf, statedExponent } from '../values/rate-unit.ts';
import { Unreadable } from '../values/unreadable.ts';
import { type AgeBlock, type AgeColumn, ageBlocks } from './age-blocks.ts';
import { type Entry, finish, ratesByAge, ratesFromSurvivors, selectRates } from './assemble.ts';
import { type Role, durationOf, roleOf } from './column-role.ts';
import { type FoundTable, attempt } from './found-table.ts';

interface Options {
  unit?: RateUnit | undefined;
  decimalMark?: DecimalMark | undefined;
}

interface Column extends AgeColumn {
  role: Role;
  block: AgeBlock;
}

const isBlank = (text: string): boolean => /^[-－―—–…]?$/.test(text);

/** The tables that a sheet lays out by age, in columns. */
export function plainTables(grid: Grid, rows: GridRow[], options: Options): FoundTable[] {
  const columns = joinContinuations(ageBlocks(grid, rows).flatMap(columnsOf));
  const having = (...roles: Role[]): Column[] => columns.filter(({ role }) => roles.includes(role));
  if (having('duration').length > 0)
    return [selectTable(grid, having('duration'), having('ultimate', 'deaths'), options)];

  // Survivors beside death rates only repeat them, and other columns are then not rates at all.
  const [chosen = []] = [
    having('deaths', 'sex', 'improvement'),
    having('survivors'),
    having('ultimate', 'unknown'),
  ].filter((some) => some.length > 0);
  return chosen.map((column) => {
    const kind = column.role === 'improvement' ? 'improvement' : 'mortality';
    return attempt(kind, nameOf(column), () => {
      if (column.role === 'survivors')
        return finish(kind, ratesFromSurvivors(grid.source, survivors(grid, column, options)), []);
      const warnings: Message[] =
        column.role === 'unknown'
          ? [{ code: 'column-taken-as-death-rates', header: excerpt(column.labels.join(' ')) }]
          : [];
      return finish(kind, ratesByAge(grid.source, kind, rates(grid, column, options)), warnings);
    });
  });
}

function columnsOf(block: AgeBlock): Column[] {
  const isScale = block.titles.some(
    (title) => roleOf([title]) === 'improvement' && !/mortality table|生命表/i.test(title),
  );
  return block.columns
    .filter(
      ({ labels, cells }) =>
        labels.length > 0 && cells.some(({ cell }) => /\d/.test(textOf(cell).normalize('NFKC'))),
    )
    .map((column) => {
      const role = roleOf(column.labels);
      const isVague = role === 'sex' || role === 'unknown' || /^rates?$/i.test(column.labels.join());
      return { ...column, block, role: isScale && isVague ? 'improvement' : role };
    });
}

/** A long table is often printed in two halves, each under the same headers. */
function joinContinuations(columns: Column[]): Column[] {
  const joined: Column[] = [];
  for (const column of columns) {
    const previousAge = (column.cells[0]?.age ?? 0) - 1;
    const start = joined.findLast(
      ({ labels, cells }) => labels.join() === column.labels.join() && cells.at(-1)?.age === previousAge,
    );
    if (start) start.cells = start.cells.concat(column.cells);
    else joined.push(column);
  }
  return joined;
}

/** A header that a lower one repeats adds nothing. A bare "qx" needs the title, if there is one. */
function nameOf({ labels, block: { titles } }: Column): string {
  const own = labels.filter((label, at) => !labels.slice(at + 1).some((lower) => lower.includes(label)));
  const title =
    labels.length === 1 ? titles.findLast((text) => statedExponent([text]) === undefined) : undefined;
  return [title, ...own].filter(Boolean).join(' ');
}

function rates(grid: Grid, { labels, role, block: { titles }, cells }: Column, { unit }: Options): Entry[] {
  const stated = statedExponent([...labels.toReversed(), ...titles]);
  const exponent = agreedExponent(grid.source, stated, unit) ?? 0;
  const entries = cells.map(({ age, cell, where }) => ({
    at: age,
    value: isBlank(textOf(cell)) ? null : fractionOf(where, cell, exponent),
    where,
  }));
  // A title's "per 100,000" may be about the survivors only.
  const oldest = entries.findLast(({ at, value }) => at >= 90 && value !== null);
  if (stated && role !== 'improvement' && oldest && Number(oldest.value) <= 10 ** stated)
    throw refusal(oldest.where, { code: 'rate-too-small-for-unit', per: 10 ** -stated });
  return entries;
}

function survivors(grid: Grid, { labels, cells }: Column, { decimalMark }: Options): Entry[] {
  const survey = new ColumnSurvey(grid.source, labels.join(' '));
  for (const { row, cell } of cells) survey.addNumber(row, cell);
  const mark = decimalMark ?? survey.decimalMark(undefined, grid.origin.delimiter === ',');
  return cells.map(({ age, cell, where }) => {
    const quantity = isBlank(textOf(cell)) ? undefined : readNumber(cell, mark);
    if (quantity instanceof Unreadable) throw refusal(where, quantity.message);
    return { at: age, value: quantity ? Number(quantity.value) : null, where };
  });
}

/** As select tables are printed: a row follows one issue age, so its ultimate rate is for the age then reached. */
function selectTable(grid: Grid, durations: Column[], ultimates: Column[], options: Options): FoundTable {
  return attempt('mortality', durations[0]?.block.titles.at(-1) ?? 'Select and ultimate', () => {
    const [ultimate, rival] = ultimates;
    if (!ultimate || rival) throw refusal(grid.source, { code: 'ultimate-column-missing' });

    const byDuration = durations.map((column) =>
      rates(grid, column, options).map((entry) => ({
        ...entry,
        age: entry.at,
        at: durationOf(column.labels.at(-1) ?? ''),
      })),
    );
    const rows = (byDuration[0] ?? []).map(({ age, where }, row) => ({
      at: age,
      where,
      value: byDuration.flatMap((entries) => entries[row] ?? []),
    }));
    const select = selectRates(grid.source, rows);
    // An ultimate column with an age column of its own is by attained age already.
    const offset = ultimate.block === durations[0]?.block ? durations.length : 0;
    const entries = rates(grid, ultimate, options).map((entry) => ({ ...entry, at: entry.at + offset }));
    const warnings: Message[] = offset > 0 ? [{ code: 'ultimate-age-assumed', years: offset }] : [];
    return finish('mortality', { ...ratesByAge(grid.source, 'mortality', entries), select }, warnings);
  });
}
