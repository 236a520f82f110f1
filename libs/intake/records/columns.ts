import type { Message } from '#errors';
import { excerpt } from '../files/refusal.ts';
import { type GridRow, columnLetters, textsOf } from '../grids/row.ts';
import { keyOf } from '../values/text.ts';
import type { ColumnStyle, Field } from './fields.ts';
import { splitHeader, unitIn } from './header-unit.ts';
import type { Wanted } from './mapping.ts';

export interface Column {
  wanted: Wanted;
  index: number;
  header: string;
  style: ColumnStyle;
}

export const columnAt = (header: string, index: number): Message => ({
  code: 'column-at',
  header: excerpt(header),
  letters: columnLetters(index),
});

/** The fields that a row's cells name. */
export function namedColumns(row: GridRow, wanted: Wanted[]): Column[] {
  return textsOf(row).flatMap((header, index) => {
    if (header === '') return [];
    const [name, remark] = splitHeader(header);
    const [key, nameKey] = [keyOf(header), keyOf(name)];
    const unit = (field: Field): ColumnStyle | undefined =>
      remark === undefined ? undefined : unitIn(remark, field);

    const exact = wanted.filter(({ keys }) => keys.has(key));
    const withUnit = wanted.filter((one) => !exact.includes(one) && one.keys.has(nameKey) && unit(one.field));
    // A column that the mapping gives to one field is not also another's by its built-in name.
    const mapped = [...exact, ...withUnit].filter(({ mappedHeader }) => mappedHeader !== undefined);
    const matches = [mapped, exact, withUnit].find(({ length }) => length > 0) ?? [];
    return matches
      .filter((match) => !match.isIgnored(key, index))
      .map((match) => ({ wanted: match, index, header, style: { ...unit(match.field) } }));
  });
}

/** Those, and the columns that the mapping chooses by position. */
export function columnsIn(row: GridRow, wanted: Wanted[]): Column[] {
  const named = namedColumns(row, wanted);
  const placed = wanted.flatMap((one): Column[] => {
    const { position: index, field } = one;
    if (index === undefined || index >= row.cells.length || named.some((column) => column.wanted === one))
      return [];
    const header = textsOf(row)[index] || columnLetters(index);
    const [, remark] = splitHeader(header);
    return [{ wanted: one, index, header, style: { ...(remark !== undefined && unitIn(remark, field)) } }];
  });
  const isTaken = ({ wanted: { mappedHeader }, index }: Column): boolean =>
    mappedHeader === undefined && placed.some((column) => column.index === index);
  return [...named.filter((column) => !isTaken(column)), ...placed];
}

export function missingFrom(columns: Column[], wanted: Wanted[]): Wanted[] {
  return wanted
    .filter(
      ({ field, fallback, mappedHeader }) => mappedHeader !== undefined || (field.required && !fallback),
    )
    .filter((needed) => !columns.some((column) => column.wanted === needed));
}
