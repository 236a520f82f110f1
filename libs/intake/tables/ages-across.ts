import { excerpt, place, refusal } from '../files/refusal.ts';
import { isNote } from '../grids/asides.ts';
import type { Grid } from '../grids/grid.ts';
import { type GridRow, textsOf } from '../grids/row.ts';
import { LIMITS } from '../limits.ts';
import { textOf } from '../values/cell.ts';
import { keyOf } from '../values/text.ts';
import type { AgeBlock } from './age-blocks.ts';
import { ageIn, yearIn } from './ages.ts';

/** No table by policy year runs this far, so numbers that do are ages. */
const SURELY_AN_AGE = 60;

/** A row for each year and a column for each age, as in the SSA's files of death probabilities. */
export function agesAcross(grid: Grid, rows: GridRow[]): AgeBlock[] {
  const top = rows.findIndex(
    ({ cells }) =>
      /^((calendar)?year|年次?)([\\¥]?(age|年齢))?$/.test(keyOf(textOf(cells[0]))) && ageIn(cells[1]),
  );
  const header = rows[top];
  if (!header) return [];
  const texts = textsOf(header).slice(1, header.cells.findLastIndex(Boolean) + 1);
  const ages = texts.flatMap((text) => ageIn(text) ?? []);
  const titles = rows.slice(0, top).map((row) => textsOf(row).filter(Boolean).join());
  const isByAge =
    /\bages?\b|年齢|death prob/i.test([...titles, textOf(header.cells[0])].join()) ||
    ages.some(({ age }) => age >= SURELY_AN_AGE);
  if (!isByAge) return [];
  const odd = texts.find((text) => !ageIn(text));
  if (odd !== undefined)
    throw refusal(place(grid.source, header.number), { code: 'cell-not-an-age', text: excerpt(odd) });

  const data = rows.slice(top + 1).filter((row) => !isNote(row) && row.cells.filter(Boolean).length > 2);
  if (data.length > LIMITS.columns)
    throw refusal(grid.source, { code: 'tables-too-many', limit: LIMITS.columns });
  const columns = data.map(({ number, cells }) => {
    const year = textOf(cells[0]);
    if (!yearIn(year))
      throw refusal(place(grid.source, number), { code: 'cell-not-a-year', text: excerpt(year) });
    // A cell too few or too many would move every later rate to another age.
    if (cells.findLastIndex(Boolean) > ages.length || (grid.origin.delimiter && cells.length <= ages.length))
      throw refusal(place(grid.source, number), {
        code: 'table-row-misaligned',
        cells: cells.length,
        named: ages.length + 1,
      });
    return {
      labels: [year],
      keys: [],
      cells: ages.map((age, at) => ({
        ...age,
        cell: cells[at + 1] ?? '',
        row: number,
        where: place(grid.source, number, texts[at]),
      })),
    };
  });
  return [
    {
      ageHeaders: [],
      titles: titles.toReversed(),
      columns,
      ages: new Map(data.map(({ number }) => [number, NaN])),
      headerRows: [header.number],
    },
  ];
}
