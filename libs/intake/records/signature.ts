import { createHash } from 'node:crypto';
import { InputError } from '#errors';
import { inspect } from '../files/format.ts';
import type { InputFile, ReadOptions } from '../files/input-file.ts';
import { firstRows } from '../grids/grid.ts';
import { openGrids } from '../grids/open-grids.ts';
import { type GridRow, textsOf } from '../grids/row.ts';
import { LIMITS } from '../limits.ts';
import { keyOf } from '../values/text.ts';

/** A digest of a row's headers, in their order, whatever their case, width and spacing. */
export function signatureOf(row: GridRow): string {
  return createHash('sha256').update(textsOf(row).map(keyOf).join('\n').trimEnd()).digest('hex');
}

/** That of every row that could be the header. A file that cannot be read has none. */
export async function signaturesIn(
  file: InputFile,
  options: Pick<ReadOptions, 'encoding'>,
): Promise<string[]> {
  const signatures: string[] = [];
  try {
    for (const grid of await openGrids(file, await inspect(file, options, LIMITS.fileBytes), options))
      signatures.push(...(await firstRows(grid, LIMITS.headerSearchRows)).map(signatureOf));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return signatures;
}
