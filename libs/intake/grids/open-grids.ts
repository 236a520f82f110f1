import type { Variable } from '#errors';
import { namesOf } from '../files/bytes.ts';
import type { Content } from '../files/format.ts';
import type { InputFile, ReadOptions } from '../files/input-file.ts';
import { excerpt, quoteAll, refusal } from '../files/refusal.ts';
import { keyOf } from '../values/text.ts';
import type { Grid } from './grid.ts';

/** The grids that the user may mean: the sheet named, or else all that are visible. */
export async function openGrids(file: InputFile, content: Content, { sheet }: ReadOptions): Promise<Grid[]> {
  if (content.format === 'xml') throw refusal(file.name, { code: 'file-is-xml' });
  const fileNames = await namesOf(file);
  if (content.format !== 'xlsx') return [{ ...(await import('./csv.ts')).openCsv(file, content), fileNames }];

  const grids = await (await import('./xlsx/workbook.ts')).openWorkbook(file);
  for (const grid of grids) Object.assign(grid, { sheets: grids, fileNames });
  if (sheet === undefined) return grids.filter(({ isHidden }) => !isHidden);
  const named =
    grids.find(({ origin }) => origin.sheet === sheet) ??
    grids.find(({ origin }) => keyOf(origin.sheet ?? '') === keyOf(sheet));
  if (named) return [named];
  throw refusal(file.name, { code: 'sheet-not-found', sheet: excerpt(sheet), sheets: sheetNames(grids) });
}

const sheetNames = (grids: Grid[]): Variable[] => quoteAll(grids.map(({ origin }) => origin.sheet ?? ''));

export function severalSheetsFit(file: InputFile, grids: Grid[]): Error {
  return refusal(file.name, { code: 'sheet-ambiguous', sheets: sheetNames(grids) });
}
