import type { Message } from '#errors';
import { excerpt, refusal } from '../files/refusal.ts';
import type { Grid } from '../grids/grid.ts';
import { type GridRow, textsOf } from '../grids/row.ts';
import { textOf } from '../values/cell.ts';
import { type AgeBlock, type AgeColumn, ageBlocks } from './age-blocks.ts';
import { agesAcross } from './ages-across.ts';
import { yearIn } from './ages.ts';
import { finish, ratesByAge, ratesFromSurvivors } from './assemble.ts';
import { type Role, roleOf, sexIn } from './column-role.ts';
import { type Column, type Sheet, nameOf, ratesOf, survivorsOf } from './columns.ts';
import { type FoundTable, type TableOptions, attempt } from './found-table.ts';
import {
  checkNotFactors,
  isQualified,
  namesCentralRates,
  namesFactors,
  notDeathRates,
} from './not-death-rates.ts';
import { isVague, scalesByYear } from './scales-by-year.ts';
import { durationLabel, selectTables } from './select-tables.ts';
import { type UnitNote, unitNotesAround } from './stated-unit.ts';

/** A sheet's columns of figures by age, before any is read. */
export interface Layout {
  grid: Grid;
  rows: GridRow[];
  blocks: AgeBlock[];
  columns: Column[];
}

export function layoutOf(grid: Grid, rows: GridRow[]): Layout {
  const down = ageBlocks(grid, rows);
  const blocks = down.length > 0 ? down : agesAcross(grid, rows);
  return {
    grid,
    rows,
    blocks,
    columns: joinContinuations(blocks.flatMap((block) => columnsOf(grid, block))),
  };
}

/** The tables that a sheet lays out by age. `elsewhere` has the units that the workbook's sheets of notes give. */
export function plainTables(
  { grid, rows, blocks, columns }: Layout,
  elsewhere: UnitNote[],
  options: TableOptions,
): FoundTable[] {
  const dataRows = new Set(blocks.flatMap(({ ages }) => [...ages.keys()]));
  const remarks = rows
    .filter(({ number }) => !dataRows.has(number))
    .map((row) => textsOf(row).filter(Boolean).join());
  const units = unitNotesAround(grid, rows, blocks, new Set(columns.flatMap(({ labels }) => labels)));
  const sheet = {
    grid,
    blocks,
    options,
    remarks: [grid.origin.sheet ?? '', ...remarks],
    units: units.length > 0 ? units : elsewhere,
  };
  if (columns.some(({ role }) => role === 'duration')) return selectTables(sheet, columns);

  const { scales, rest } = scalesByYear(sheet, columns);
  // Survivors beside death rates only repeat them, and other columns are then not rates at all.
  const preferred: Role[][] = [
    ['deaths', 'sex', 'improvement'],
    ['survivors'],
    ['central'],
    ['ultimate', 'unknown'],
    ['factor'],
  ];
  const [chosen = []] = preferred
    .slice(0, scales.length > 0 ? 1 : undefined)
    .map((roles) => rest.filter(({ role }) => roles.includes(role)))
    .filter((some) => some.length > 0);
  const byAge = chosen
    .map((column) => asAsked(sheet, column))
    .map((column) => ({
      ...attempt(column.role === 'improvement' ? 'improvement' : 'mortality', nameOf(column), () =>
        tableOf(sheet, column),
      ),
      sex: column.sex,
      year: column.year,
    }));
  return [...byAge, ...scales];
}

/** Columns headed only "Male" and "Female" are a scale if the user says so, and they do not climb as death rates do. */
function asAsked(sheet: Sheet, column: Column): Column {
  if (!sheet.options.improvement || !isVague(column)) return column;
  const figures = column.cells.map(({ cell }) => parseFloat(textOf(cell))).filter(Number.isFinite);
  const isClimbing = (figures.at(-1) ?? 0) > Math.max(...figures.slice(0, figures.length / 2));
  return isClimbing ? column : { ...column, role: 'improvement' };
}

function tableOf(sheet: Sheet, column: Column): ReturnType<typeof finish> {
  const { source, origin } = sheet.grid;
  const { role, labels, block } = column;
  const header = excerpt(labels.join(' '));
  if (role === 'survivors')
    return finish('mortality', ratesFromSurvivors(source, survivorsOf(sheet, column)), []);
  if (role === 'improvement') return finish(role, ratesByAge(source, role, ratesOf(sheet, column, role)), []);

  const titles = [...block.titles, origin.sheet ?? ''];
  const central = role === 'central' ? header : isVague(column) && titles.find(namesCentralRates);
  if (central) throw refusal(source, { code: 'table-of-central-rates', text: excerpt(central) });
  const factors = role === 'factor' ? header : isVague(column) && titles.find(namesFactors);
  if (factors) throw notDeathRates(source, factors);

  const table = ratesByAge(source, 'mortality', ratesOf(sheet, column, 'mortality'));
  const { startAge, rates } = table;
  const named = titles.find(namesFactors);
  if (named && (rates[0] ?? 0) > 0.1) throw notDeathRates(source, named);
  if (isVague(column)) checkNotFactors(source, table);
  // Accidental deaths are as rare, but they rise with age.
  const mayBeScale = column.year ?? (rates.at(-1) ?? 0) <= (rates[60 - startAge] ?? -1);
  if (isVague(column) && mayBeScale && startAge + rates.length > 90 && rates.every((rate) => rate < 0.1))
    throw refusal(source, { code: 'table-like-improvement' });
  const warnings: Message[] = role === 'unknown' ? [{ code: 'column-taken-as-death-rates', header }] : [];
  return finish('mortality', table, warnings);
}

function columnsOf({ origin: { sheet = '' } }: Grid, block: AgeBlock): Column[] {
  const isScale = [...block.titles, ...(isQualified(sheet) ? [] : [sheet])].some(
    (title) => roleOf([title]) === 'improvement' && !/mortality table|生命表/i.test(title),
  );
  return block.columns
    .filter(
      ({ labels, cells }) =>
        labels.length > 0 && cells.some(({ cell }) => /\d/.test(textOf(cell).normalize('NFKC'))),
    )
    .map((column) => {
      const role = roleWithKeys(column);
      const own = [
        ...column.keys.filter(({ kind }) => kind !== 'other').map(({ text }) => text),
        ...column.labels.toReversed(),
      ];
      const sexKey = column.keys.find(({ kind }) => kind === 'sex');
      return {
        ...column,
        block,
        role: isScale && isVague({ ...column, role }) ? 'improvement' : role,
        sex: sexIn(
          sexKey
            ? [sexKey.text]
            : [
                ...own,
                ...column.keys.map(({ text }) => text),
                ...block.titles.slice(0, 1),
                sheet,
                ...block.titles,
              ],
        ),
        year: own.map(yearIn).find(Boolean),
      };
    });
}

/** In the long layout a row's keys may say what its figure is: a duration's rate, or mx and not qx. */
function roleWithKeys(column: AgeColumn): Role {
  const { labels, keys } = column;
  const headed = roleOf(labels);
  const measures = keys
    .filter(({ kind, text }) => kind === 'other' && /\p{L}{2}/u.test(text))
    .map(({ text }) => roleOf([text]));
  const measure = measures.find((role) => ['deaths', 'survivors', 'central', 'other'].includes(role));
  const role = isVague({ labels, role: headed }) ? (measure ?? headed) : headed;
  const isByDuration = keys.some(({ kind, name }) => kind === 'duration' && name);
  if (!isByDuration || !['deaths', 'sex', 'unknown', 'factor'].includes(role)) return role;
  return roleOf([durationLabel(column)]) === 'ultimate' ? 'ultimate' : 'duration';
}

/** A long table is often printed in two halves, each under the same headers. */
function joinContinuations(columns: Column[]): Column[] {
  const joined: Column[] = [];
  const byEnd = new Map<string, Column>();
  const end = ({ labels, keys }: Column, age = NaN): string =>
    [age, ...labels, ...keys.map(({ text }) => text)].join();
  for (const column of columns) {
    const previous = end(column, (column.cells[0]?.age ?? 0) - 1);
    const earlier = byEnd.get(previous);
    const start =
      earlier && (!earlier.sex || !column.sex || earlier.sex === column.sex) ? earlier : undefined;
    if (start) {
      start.cells = start.cells.concat(column.cells);
      byEnd.delete(previous);
    } else joined.push(column);
    byEnd.set(end(column, column.cells.at(-1)?.age), start ?? column);
  }
  return joined;
}
