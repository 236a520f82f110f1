import { textOf } from '../values/cell.ts';
import { yearIn } from './ages.ts';
import { ratesByYear } from './assemble.ts';
import { type Column, type Sheet, nameOf, rowsOf } from './columns.ts';
import { type FoundTable, attempt } from './found-table.ts';
import { groupBy } from './group-by.ts';
import { isQualified } from './not-death-rates.ts';

/** The column as it would be headed with no year. */
const withoutYear = (column: Column): Column => ({
  ...column,
  labels: column.labels.filter((label) => !yearIn(label)),
  keys: column.keys.filter(({ kind }) => kind !== 'year'),
});

/** Death rates by year have the same shape, so something must show that these are not they. */
function isScale({ grid, options }: Sheet, columns: Column[]): boolean {
  const [first] = columns;
  const years = new Set(columns.map(({ year }) => year ?? NaN));
  // Scales by age for a few separate years are not one scale.
  if (
    !first ||
    years.size < 2 ||
    2 * [...years].filter((year) => years.has(year + 1)).length < years.size - 1
  )
    return false;
  if (first.role === 'improvement') return true;
  if (!isVague(first)) return false;

  const titles = [...first.block.titles, grid.origin.sheet ?? ''];
  if (
    titles.some(
      (title) => /\bMP-? ?20\d\d\b/.test(title) && !isQualified(title) && !/\bRP|Pub|Pri/.test(title),
    )
  )
    return true;
  if (
    titles.some((title) => /death|\bq\(?x|life table|mortality (rate|table|prob)|死亡率|生命表/i.test(title))
  )
    return false;
  const cells = columns.flatMap((column) => column.cells);
  return (
    options.improvement === true ||
    columns.some(({ labels }) => labels.some((label) => yearIn(label) && label.endsWith('+'))) ||
    cells.filter(({ cell }) => /^[-−(▲△].*[1-9]/.test(textOf(cell))).length > 1
  );
}

/** Its headers do not say what its figures are. */
export const isVague = ({ role, labels }: Pick<Column, 'role' | 'labels'>): boolean =>
  role === 'sex' || role === 'unknown' || /^rates?$/i.test(labels.join());

/** The improvement scales by age and calendar year among these columns, and the columns that are in none. */
export function scalesByYear(sheet: Sheet, columns: Column[]): { scales: FoundTable[]; rest: Column[] } {
  const groups = groupBy(
    columns.filter(({ year }) => year !== undefined),
    (column) => `${sheet.blocks.indexOf(column.block)} ${nameOf(withoutYear(column))}`,
  );
  const grids = [...groups.values()].filter((group) => isScale(sheet, group));
  const scales = grids.flatMap((group) =>
    group.slice(0, 1).map((first) => ({
      ...attempt('improvement', nameOf(withoutYear(first)) || 'Improvement by year', () => ({
        table: ratesByYear(
          sheet.grid.source,
          'improvement',
          rowsOf(sheet, group, 'improvement', ({ year }) => year ?? NaN),
        ),
        warnings: [],
      })),
      sex: first.sex,
    })),
  );
  const used = new Set(grids.flat());
  return { scales, rest: columns.filter((column) => !used.has(column)) };
}
