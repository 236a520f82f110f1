import { isTotal } from '../grids/asides.ts';
import { type GridRow, textsOf } from '../grids/row.ts';
import { statesScale } from '../values/amount-unit.ts';
import { keyOf, narrow } from '../values/text.ts';
import { type Column, namedColumns } from './columns.ts';
import { splitHeader, unitIn } from './header-unit.ts';
import type { Wanted } from './mapping.ts';

/** What a cell under a column's header adds to it. A translation of the header adds nothing. */
function remarkUnder({ wanted: { field } }: Column, text: string): string | undefined {
  const [name, inBrackets] = splitHeader(text);
  const remark = [text, inBrackets].find((words) => words && unitIn(words, field));
  if (remark !== undefined) return remark;
  if (field.kind === 'rate') return /[%％]/.test(text) ? '%' : undefined;
  // (年額) under 保険料 makes it another column.
  const isChanged = ['decimal', 'term'].includes(field.kind) && (name === '' || statesScale(text));
  return isChanged ? (inBrackets ?? text) : undefined;
}

/** The header with the units of the row under it, if that row gives units, or the headers in another language. */
export function withSecondRow(
  header: GridRow,
  next: GridRow,
  wanted: Wanted[],
  columns: Column[],
): GridRow | undefined {
  const [above, below] = [textsOf(header), textsOf(next).map(narrow)];
  const filled = below.filter(Boolean);
  // A lone 単位 is about the whole table, wherever it stands.
  if (isTotal(next) || (filled.length === 1 && filled.join().includes('単位'))) return undefined;

  const remarks = new Map(
    columns.flatMap((column) => {
      const remark = remarkUnder(column, below[column.index] ?? '');
      return remark && below[column.index] ? [[column.index, remark] as const] : [];
    }),
  );
  const isTranslation =
    namedColumns(next, wanted).length >= Math.max(2, columns.length / 2) &&
    namedColumns(next, wanted).every((one) =>
      columns.some((column) => column.index === one.index && column.wanted === one.wanted),
    );
  if (remarks.size === 0 && !isTranslation) return undefined;

  const cells = Array.from(
    { length: Math.max(above.length, below.findLastIndex(Boolean) + 1) },
    (_, index) => {
      const own = above[index] ?? '';
      // A header that is merged across columns stands in the first of them.
      const name = own || (above.slice(0, index).findLast(Boolean) ?? '');
      const remark = own ? remarks.get(index) : below[index]?.replace(/^\((.*)\)$/, '$1');
      return remark && keyOf(splitHeader(name)[1] ?? '') !== keyOf(remark) ? `${name}(${remark})` : own;
    },
  );
  return { ...header, cells };
}
