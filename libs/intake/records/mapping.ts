import type { InputFile, ReadOptions } from '../files/input-file.ts';
import { excerpt, refusal } from '../files/refusal.ts';
import type { FixedWidth } from '../grids/fixed-width.ts';
import { columnIndex } from '../grids/row.ts';
import { keyOf, narrow } from '../values/text.ts';
import { Unreadable } from '../values/unreadable.ts';
import type { ColumnStyle, Field, Fields, Reading } from './fields.ts';

/** How one insurer's file differs from the built-in forms. */
interface Mapping {
  /** By field: the header or position to use in place of the built-in headers, or null for none. */
  columns?: Record<string, string | null> | undefined;
  /** Fills a missing column or an empty cell. */
  defaults?: Record<string, string | null> | undefined;
  /** Translates the file's own codes before they are parsed. Null is an empty cell. */
  values?: Record<string, Record<string, string | null>> | undefined;
  /** What an amount's figures are multiplied by, which is a power of ten. */
  scales?: Record<string, number> | undefined;
  /** The headers or positions of columns that are known to change nothing. */
  ignore?: string[] | undefined;
  fixedWidth?: FixedWidth | undefined;
}

export type RecordOptions = ReadOptions & Mapping & Pick<ColumnStyle, 'rateUnit'>;

/** A field with the mapping applied. */
export interface Wanted {
  name: string;
  field: Field;
  /** Its headers, by `keyOf`. */
  keys: Set<string>;
  mappedHeader: string | undefined;
  /** From 0. It counts only where no header is written the same. */
  position: number | undefined;
  exponent: number | undefined;
  fallback: Reading<unknown> | undefined;
  /** Whether the mapping sets aside a column that has one of its built-in headers. */
  isIgnored: (key: string, index: number) => boolean;
  translate: ((code: string) => string | undefined) | undefined;
}

/** `7`, `column 7`, `column G` and `G列` are all the seventh. */
export function positionOf(column: string): number | undefined {
  const [, ...forms] =
    /^(?:([1-9]\d{0,2})|column ([1-9]\d{0,2}|[a-z]{1,2})|([a-z]{1,2})列)$/i.exec(narrow(column)) ?? [];
  const place = forms.join('');
  if (place === '') return undefined;
  return /\d/.test(place) ? Number(place) - 1 : columnIndex(place);
}

function checkNames(
  file: InputFile,
  fields: Fields,
  { columns, defaults, values, scales = {} }: Mapping,
): void {
  const usual = (names: string[]): string[] => names.filter((name) => !fields[name]?.offeredAfter);
  const unknown = Object.keys({ ...columns, ...defaults, ...values }).find(
    (name) => !Object.hasOwn(fields, name),
  );
  if (unknown !== undefined)
    throw refusal(file.name, {
      code: 'mapping-field-unknown',
      name: excerpt(unknown),
      fields: usual(Object.keys(fields)),
    });
  const amounts = Object.keys(fields).filter((name) => fields[name]?.kind === 'decimal');
  const unscalable = Object.keys(scales).find((name) => !amounts.includes(name));
  if (unscalable !== undefined)
    throw refusal(file.name, {
      code: 'mapping-scale-not-amount',
      name: excerpt(unscalable),
      fields: usual(amounts),
    });
}

/** The fields whose place the mapping gives to another. It may not give both. */
function replacedFields(file: InputFile, fields: Fields, { columns = {}, defaults = {} }: Mapping): string[] {
  const isGiven = (name: string): boolean => Boolean(columns[name] ?? defaults[name]);
  return Object.entries(fields).flatMap(([name, { insteadOf }]) => {
    if (insteadOf === undefined || !isGiven(name)) return [];
    if (isGiven(insteadOf)) throw refusal(file.name, { code: 'mapping-gives-both', name, other: insteadOf });
    return [insteadOf];
  });
}

export function applyMapping(file: InputFile, fields: Fields, options: RecordOptions): Wanted[] {
  const { columns = {}, defaults = {}, values = {}, scales = {}, ignore = [] } = options;
  const { dateOrder, excelDates, decimalMark = 'point', rateUnit } = options;
  checkNames(file, fields, options);
  const ignored = new Set(ignore.flatMap((column) => [keyOf(column), positionOf(column)]));

  const replaced = replacedFields(file, fields, options);

  return Object.entries(fields).map(([name, usual]) => {
    const standsIn = usual.insteadOf !== undefined && replaced.includes(usual.insteadOf);
    const field = standsIn || replaced.includes(name) ? { ...usual, required: standsIn } : usual;
    const mappedHeader = columns[name] ?? undefined;
    const builtIn = columns[name] === null || field.insteadOf ? [] : [name, ...field.headers];
    const keys = new Set((mappedHeader === undefined ? builtIn : [mappedHeader]).map(keyOf));
    const translate = values[name] && translator(values[name]);
    const written = defaults[name]?.trim();
    const text = written && (translate?.(written) ?? written);
    const fallback = text ? field.read(text, { dateOrder, excelDates, decimalMark, rateUnit }) : undefined;
    if (fallback instanceof Unreadable)
      throw refusal({ code: 'place-default', file: file.name, name }, fallback.message);
    const position = mappedHeader === undefined ? undefined : positionOf(mappedHeader);
    const exponent = scales[name] === undefined ? undefined : Math.round(Math.log10(scales[name]));
    const isIgnored: Wanted['isIgnored'] = (key, index) =>
      !field.required && mappedHeader === undefined && (ignored.has(key) || ignored.has(index));
    return { name, field, keys, mappedHeader, position, exponent, fallback, isIgnored, translate };
  });
}

/** Case and width do not matter, unless the mapping itself tells two codes apart by them. */
function translator(codes: Record<string, string | null>): (code: string) => string | undefined {
  const fold = (code: string): string => code.normalize('NFKC').toLowerCase().trim();
  const exact = new Map(Object.entries(codes).map(([code, meaning]) => [code, meaning ?? '']));
  const loose = new Map([...exact].map(([code, meaning]) => [fold(code), meaning]));
  return (code) => (exact.get(code) ?? loose.get(fold(code)))?.trim();
}
