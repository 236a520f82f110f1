import type { InputFile, ReadOptions } from '../files/input-file.ts';
import { excerpt, refusal } from '../files/refusal.ts';
import { keyOf } from '../values/text.ts';
import { Unreadable } from '../values/unreadable.ts';
import type { ColumnStyle, Field, Fields, Reading } from './fields.ts';

/** How one insurer's file differs from the built-in forms. Each part is keyed by field name. */
export interface Mapping {
  /** The header to use in place of the built-in ones, or null for none. */
  columns?: Record<string, string | null> | undefined;
  /** Fills a missing column or an empty cell. */
  defaults?: Record<string, string> | undefined;
  /** Translates the file's own codes before they are parsed. */
  values?: Record<string, Record<string, string>> | undefined;
}

export type RecordOptions = ReadOptions & Mapping & Pick<ColumnStyle, 'rateUnit'>;

/** A field with the mapping applied. */
export interface Wanted {
  name: string;
  field: Field;
  /** Its headers, by `keyOf`. */
  keys: Set<string>;
  mappedHeader: string | undefined;
  fallback: Reading<unknown> | undefined;
  translate: ((code: string) => string | undefined) | undefined;
}

export function applyMapping(file: InputFile, fields: Fields, options: RecordOptions): Wanted[] {
  const { columns = {}, defaults = {}, values = {}, dateOrder, decimalMark = 'point' } = options;
  const unknown = Object.keys({ ...columns, ...defaults, ...values }).find(
    (name) => !Object.hasOwn(fields, name),
  );
  if (unknown !== undefined)
    throw refusal(file.name, {
      code: 'mapping-field-unknown',
      name: excerpt(unknown),
      fields: Object.keys(fields),
    });

  return Object.entries(fields).map(([name, field]) => {
    const mappedHeader = columns[name] ?? undefined;
    const builtIn = columns[name] === null ? [] : [name, ...field.headers];
    const keys = new Set((mappedHeader === undefined ? builtIn : [mappedHeader]).map(keyOf));
    const translate = values[name] && translator(values[name]);
    const text = defaults[name]?.trim();
    const fallback = text
      ? field.read(translate?.(text) ?? text, { dateOrder, decimalMark, rateUnit: options.rateUnit })
      : undefined;
    if (fallback instanceof Unreadable)
      throw refusal({ code: 'place-default', file: file.name, name }, fallback.message);
    return { name, field, keys, mappedHeader, fallback, translate };
  });
}

/** Case and width do not matter, unless the mapping itself tells two codes apart by them. */
function translator(codes: Record<string, string>): (code: string) => string | undefined {
  const fold = (code: string): string => code.normalize('NFKC').toLowerCase().trim();
  const exact = new Map(Object.entries(codes));
  const loose = new Map([...exact].map(([code, meaning]) => [fold(code), meaning]));
  return (code) => (exact.get(code) ?? loose.get(fold(code)))?.trim();
}
