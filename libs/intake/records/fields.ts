import type { CalendarDate } from '#actuarial';
import type { ReadOptions } from '../files/input-file.ts';
import { excerpt, quoteAll } from '../files/refusal.ts';
import { type Cell, textOf } from '../values/cell.ts';
import { readDate } from '../values/dates.ts';
import { readNumber, shift } from '../values/numbers.ts';
import type { CurrencyMark } from '../values/quantity.ts';
import { type Term, readTerm, termUnitOf } from '../values/terms.ts';
import { keyOf, narrow, narrowCode } from '../values/text.ts';
import { Unreadable } from '../values/unreadable.ts';

export interface FieldOptions<Required extends boolean> {
  /** Besides the field's own name. Case, width and spacing do not matter. */
  headers?: readonly string[];
  required?: Required;
  /** Words that may follow a number or a header: with 年, both `10年` and `保険期間(年)` are read. */
  suffixes?: readonly string[];
}

/** How one column is written. */
export interface ColumnStyle extends Pick<ReadOptions, 'dateOrder' | 'decimalMark' | 'excelDates'> {
  /** The power of ten that the file or the mapping states: 3 for 千円. */
  exponent?: number | undefined;
  currency?: CurrencyMark | undefined;
  rateUnit?: RateUnit | undefined;
  termUnit?: Term['usualUnit'];
}

type RateUnit = 'rate' | 'percent';

export interface Reading<Value> {
  value: Value;
  currency?: CurrencyMark | undefined;
}

export interface Field<Value = unknown, Required extends boolean = boolean> {
  kind: 'text' | 'date' | 'decimal' | 'rate' | 'integer' | 'term' | 'choice';
  headers: readonly string[];
  required: Required;
  suffixes: readonly string[];
  /** One of a long series, which is offered to users only once this other field has a column. */
  offeredAfter?: string;
  /** The field that it can take the place of. Only a mapping gives it, and it is then the one that is required. */
  insteadOf?: string;
  /** It is only compared, and changes no record. So a cell of it that cannot be read is empty, and it refuses no file. */
  isAdvisory?: boolean;
  read(cell: Cell, style: ColumnStyle): Reading<Value> | Unreadable;
}

export type Fields = Record<string, Field>;

type ValueOf<F> = F extends Field<infer Value> ? Value : never;

export type Values<F extends Fields> = {
  [Name in keyof F]: F[Name]['required'] extends true ? ValueOf<F[Name]> : ValueOf<F[Name]> | undefined;
};

function define<Value>(kind: Field['kind'], read: Field<Value>['read']) {
  return <Required extends boolean = false>(
    options: FieldOptions<Required> = {},
  ): Field<Value, NoInfer<Required>> => {
    const { headers = [], required = false, suffixes = [] } = options;
    return {
      kind,
      headers,
      required: required as Required,
      suffixes,
      read: suffixes.length > 0 ? (cell, style) => read(withoutSuffix(cell, suffixes), style) : read,
    };
  };
}

function withoutSuffix(cell: Cell, suffixes: readonly string[]): Cell {
  if (typeof cell !== 'string') return cell;
  const [, number, word = ''] = /^(.*\d) ?(\D+)$/.exec(narrow(cell.slice(0, 80))) ?? [];
  return number && suffixes.some((suffix) => keyOf(suffix) === keyOf(word)) ? number : cell;
}

function text(cell: Cell): Reading<string> | Unreadable {
  const written = textOf(cell);
  const type = typeof cell === 'string' ? 'text' : cell.type;
  if (/\p{Cc}/u.test(written))
    return new Unreadable({ code: 'cell-has-control-character', text: excerpt(written) });
  if (
    type === 'date' ||
    /^\d([.,]\d+)?E\+\d\d$/.test(written) ||
    (type === 'number' && /\d{16}/.test(written.replace(/^0+/, '')))
  )
    return new Unreadable({ code: 'cell-altered-by-excel', text: excerpt(written) });
  // An apostrophe is how a CSV export keeps Excel from running or rounding the text.
  return { value: narrowCode(written.replace(/^'(?=[-=+@\d])/, '')) };
}

function date(cell: Cell, { dateOrder, excelDates }: ColumnStyle): Reading<CalendarDate> | Unreadable {
  const value = readDate(cell, dateOrder, excelDates);
  return value instanceof Unreadable ? value : { value };
}

export function decimal(cell: Cell, style: ColumnStyle): Reading<string> | Unreadable {
  const quantity = readNumber(cell, style.decimalMark);
  if (quantity instanceof Unreadable) return quantity;
  const { value, isShare, currency = style.currency } = quantity;
  if (isShare) return new Unreadable({ code: 'cell-is-percentage' });
  const {
    scale,
    hiddenPlaces = 0,
    label = '',
  } = typeof cell !== 'string' && cell.type === 'number' ? cell : {};
  const written = textOf(cell) + label;
  // A format and a header that both say 千円 say it of the same figure.
  const exponent = scale === style.exponent ? 0 : (style.exponent ?? 0);
  const hasOwnUnit = exponent !== 0 && (scale !== undefined || /[兆億万千百円]/.test(written));
  if (hasOwnUnit || (style.currency && currency !== style.currency))
    return new Unreadable({ code: 'cell-unit-repeated', text: excerpt(written) });
  // A column's unit is that of the figures that it shows.
  return { value: shift(value, exponent > 0 ? exponent - hiddenPlaces : exponent), currency };
}

function amount(cell: Cell, style: ColumnStyle): Reading<string> | Unreadable {
  const reading = decimal(cell, style);
  if (reading instanceof Unreadable || !reading.value.startsWith('-')) return reading;
  return new Unreadable({ code: 'cell-negative', text: excerpt(textOf(cell)) });
}

function term(cell: Cell, { termUnit: usualUnit }: ColumnStyle): Reading<Term> | Unreadable {
  const read = readTerm(textOf(cell));
  if (!read) return new Unreadable({ code: 'cell-not-a-term', text: excerpt(textOf(cell)) });
  const label = typeof cell !== 'string' && cell.type === 'number' ? cell.label : undefined;
  return {
    value: { count: read.count, unit: read.unit ?? (label ? termUnitOf(label) : undefined), usualUnit },
  };
}

function rate(cell: Cell, { decimalMark, rateUnit }: ColumnStyle): Reading<number> | Unreadable {
  const quantity = readNumber(cell, decimalMark);
  if (quantity instanceof Unreadable) return quantity;
  const { value, isShare } = quantity;
  if (isShare || rateUnit === 'rate' || Number(value) === 0) return { value: Number(value) };
  if (rateUnit === 'percent') return { value: Number(shift(value, -2)) };
  return new Unreadable({ code: 'cell-rate-ambiguous', text: excerpt(textOf(cell)) });
}

/** No loan bears 20%, and none bears as little as 0.2%, so a bare figure shows its own unit. */
function lendingRate(cell: Cell, style: ColumnStyle): Reading<number> | Unreadable {
  const asRate = rate(cell, { ...style, rateUnit: style.rateUnit ?? 'rate' });
  return style.rateUnit || asRate instanceof Unreadable || asRate.value < 0.2
    ? asRate
    : rate(cell, { ...style, rateUnit: 'percent' });
}

const rateField =
  (read: Field<number>['read']) =>
  ({ headers = [] }: Pick<FieldOptions<false>, 'headers'>): Field<number, false> =>
    define('rate', read)({ headers: headers.flatMap((header) => [header, `${header}(%)`]) });

function integer(cell: Cell, style: ColumnStyle): Reading<number> | Unreadable {
  const reading = decimal(cell, style);
  if (reading instanceof Unreadable && reading.isUnsettled) return reading;
  if (reading instanceof Unreadable || reading.currency || !/^-?\d{1,15}$/.test(reading.value))
    return new Unreadable({ code: 'cell-not-whole-number', text: excerpt(textOf(cell)) });
  return { value: Number(reading.value) };
}

/** Each key counts as a spelling of itself. A pattern is tried where no spelling fits. */
function choice<Key extends string, Required extends boolean = false>(
  spellings: Record<Key, readonly (string | RegExp)[]>,
  options?: FieldOptions<Required>,
): Field<Key, NoInfer<Required>> {
  const keys = Object.keys(spellings) as Key[];
  const all = keys.flatMap((key) => [key, ...spellings[key]].map((spelling) => [spelling, key] as const));
  const pairs = all.flatMap(([spelling, key]) =>
    typeof spelling === 'string' ? [[spelling, key] as const] : [],
  );
  const exact = new Map<string, Key>(pairs);
  const loose = new Map(pairs.map(([spelling, key]) => [keyOf(spelling), key]));
  return define<Key>('choice', (cell) => {
    const written = textOf(cell);
    const value =
      exact.get(written) ??
      loose.get(keyOf(written)) ??
      all.find(([pattern]) => pattern instanceof RegExp && pattern.test(narrow(written)))?.[1];
    if (value !== undefined) return { value };
    return new Unreadable({ code: 'cell-not-a-choice', text: excerpt(written), choices: quoteAll(keys) });
  })(options);
}

export const field = {
  /** Trimmed, with leading zeros kept and full-width letters and digits made plain. */
  text: define('text', text),
  date: define('date', date),
  /** A plain decimal string with no needless zeros. */
  decimal: define('decimal', decimal),
  /** A decimal that is not negative. */
  amount: define('decimal', amount),
  /** A fraction, from a cell or a header with a % sign, or else as the `rateUnit` option says. */
  rate: rateField(rate),
  lendingRate: rateField(lendingRate),
  integer: define('integer', integer),
  term: define('term', term),
  choice,
};
