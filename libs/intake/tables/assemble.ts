import { Decimal } from 'decimal.js';
import type { MortalityTable, RatesByAge, RatesByYear, SelectRates } from '#actuarial';
import type { Message } from '#errors';
import { type Place, refusal } from '../files/refusal.ts';
import type { TableKind } from './found-table.ts';
import { groupBy } from './group-by.ts';

const MAX_AGE = 150;
const FULL_TABLE_AGE = 99;
const HIGHEST_IMPROVEMENT = 0.2;
const LOWEST_FACTOR = 0.1;

/** A figure at an age or a duration; null for an empty cell. */
export interface Entry<Value = number> {
  at: number;
  value: Value | null;
  /** The file or the option gave its unit. */
  hasUnit?: boolean;
  where: Place;
}

/** The entries in order, without the empty ones at either end, and with none missing or doubled. */
function unbroken<Value>(
  where: Place,
  entries: Entry<Value>[],
  axis: 'age' | 'duration' | 'year',
): { start: number; values: Value[] } {
  const sorted = entries.toSorted((a, b) => a.at - b.at);
  const doubled = sorted.find(({ at }, index) => at === sorted[index - 1]?.at);
  if (doubled) throw refusal(doubled.where, { code: 'table-key-repeated', axis, at: doubled.at });

  const filled = sorted.filter((entry): entry is Entry<Value> & { value: Value } => entry.value !== null);
  const start = filled[0]?.at;
  if (start === undefined) throw refusal(where, { code: 'table-has-no-rates' });
  for (const [index, { at, where: here }] of filled.entries()) {
    if (axis !== 'year' && (!Number.isInteger(at) || at < 0 || at > MAX_AGE))
      throw refusal(here, { code: 'table-key-invalid', axis, limit: MAX_AGE });
    if (at !== start + index) {
      const empty = sorted.find((entry) => entry.at === start + index);
      throw refusal(empty?.where ?? here, { code: 'table-has-gap', axis, at: start + index });
    }
  }
  return { start, values: filled.map(({ value }) => value) };
}

function checkRange(kind: TableKind, entries: Entry[]): void {
  const least = kind === 'improvement' ? -1 : 0;
  const wrong = entries.find(({ value }) => value !== null && (value < least || value > 1));
  if (wrong)
    throw refusal(wrong.where, {
      code: wrong.hasUnit ? 'table-rate-out-of-range.unit-set' : 'table-rate-out-of-range',
      rate: String(wrong.value),
      least,
    });
}

export function ratesByAge(where: Place, kind: TableKind, entries: Entry[]): RatesByAge {
  checkRange(kind, entries);
  const { start, values } = unbroken(where, entries, 'age');
  return { startAge: start, rates: values };
}

/** Each row holds one issue age's rates by duration. The first duration is policy year 1, even if called 0. */
export function selectRates(where: Place, rows: Entry<Entry[]>[]): SelectRates {
  const durations = new Set(rows.flatMap(({ value }) => value ?? []).map(({ at }) => at));
  const first = durations.has(0) ? 0 : 1;
  const period =
    Math.min(
      MAX_AGE,
      [...durations].reduce((a, b) => Math.max(a, b), 0),
    ) -
    first +
    1;

  const byAge = rows.map(({ value: entries, ...row }): Entry<(number | null)[]> => {
    if (!entries?.some(({ value }) => value !== null)) return { ...row, value: null };
    checkRange('mortality', entries);
    const { start, values } = unbroken(row.where, entries, 'duration');
    return {
      ...row,
      value: Array.from({ length: period }, (_, year) => values[first + year - start] ?? null),
    };
  });
  const { start, values } = unbroken(where, byAge, 'age');
  return { startAge: start, rates: values };
}

/** The rows of a table printed by attained age, as rows by issue age. Lives selected before its first age are left out. */
export function byIssueAge(rows: Entry<Entry[]>[]): Entry<Entry[]>[] {
  const entries = rows.flatMap(({ at: age, value }) => (value ?? []).map((entry) => ({ ...entry, age })));
  const first = entries.some(({ at }) => at === 0) ? 0 : 1;
  const lives = groupBy(entries, ({ age, at }) => age - (at - first));
  return rows.map((row) => ({ ...row, value: lives.get(row.at) ?? [] }));
}

/** Each row holds one age's figures by calendar year, or one issue age's by duration. None may be missing. */
export function ratesByYear(where: Place, kind: TableKind, rows: Entry<Entry[]>[]): RatesByYear & RatesByAge {
  const axis = kind === 'improvement' ? 'year' : 'duration';
  const all = rows.flatMap(({ value }) => value ?? []).filter(({ value }) => value !== null);
  const years = [...new Set(all.map(({ at }) => at))].sort((a, b) => a - b);
  const [startYear = 1] = years;
  if (kind === 'improvement') {
    const high = all.find(({ value }) => Math.abs(value ?? 0) > HIGHEST_IMPROVEMENT);
    if (high) throw refusal(high.where, { code: 'improvement-rate-too-high', rate: String(high.value) });
  } else {
    checkRange(kind, all);
    if (startYear > 1) throw refusal(where, { code: 'table-has-gap', axis, at: 1 });
    if (all.length > 0 && rows[0]?.value?.every(({ value }) => (value ?? 0) < LOWEST_FACTOR))
      throw refusal(rows[0].where, { code: 'selection-factors-too-low' });
  }

  const byAge = rows.map(({ value: entries, ...row }): Entry<number[]> => {
    const { start, values } = unbroken(row.where, entries ?? [], axis);
    const missing = years.find((year) => year < start || year >= start + values.length);
    if (missing !== undefined) throw refusal(row.where, { code: 'table-has-gap', axis, at: missing });
    return { ...row, value: values };
  });
  const { start, values } = unbroken(where, byAge, 'age');
  return { startAge: start, rates: [], ...(kind === 'improvement' && { startYear }), byYear: values };
}

/** Selection factors may end with their ultimate ones, which say nothing more if they are all 1. */
export function checkSelectionEnds(ultimate: Entry[]): void {
  const other = ultimate.find(({ value }) => value !== null && value !== 1);
  if (other) throw refusal(other.where, { code: 'selection-never-ends', rate: String(other.value) });
}

/** q = 1 − l(x+1) / l(x), so the last age has a rate only if no one survives it. */
export function ratesFromSurvivors(where: Place, entries: Entry[]): RatesByAge {
  const { start, values } = unbroken(where, entries, 'age');
  const rise = values.findIndex((alive, at) => alive < 0 || alive > (values[at - 1] ?? Infinity));
  if (rise >= 0)
    throw refusal(entries.find(({ at }) => at === start + rise)?.where ?? where, {
      code: 'survivors-invalid',
      age: start + rise,
    });
  const rates = values.flatMap((alive, at) => {
    const next = values[at + 1];
    return alive === 0 || next === undefined
      ? []
      : [new Decimal(alive).minus(next).dividedBy(alive).toNumber()];
  });
  if (rates.length === 0) throw refusal(where, { code: 'survivors-at-one-age' });
  return { startAge: start, rates };
}

/** Closes a full table, and says what its user should know. */
export function finish(
  kind: TableKind,
  table: MortalityTable,
  earlier: Message[],
): { table: MortalityTable; warnings: Message[] } {
  const { startAge, rates } = table;
  const warnings = [...earlier];
  if (kind === 'improvement') {
    if (rates.some((rate) => Math.abs(rate) > HIGHEST_IMPROVEMENT))
      warnings.push({ code: 'improvement-rates-high' });
    else if (rates.filter((rate) => rate < 0).length > rates.length / 2)
      warnings.push({ code: 'improvement-rates-negative' });
    return { table, warnings };
  }

  const lastAge = startAge + rates.length - 1;
  const lastRate = rates.at(-1) ?? 0;
  const closed = lastRate === 1 || lastAge >= FULL_TABLE_AGE;
  if (!closed) warnings.push({ code: 'table-stops-early', age: lastAge });
  else if (lastRate !== 1) warnings.push({ code: 'table-closed-at-last-age', age: lastAge, rate: lastRate });
  if (rates.some((rate, at) => rate > 0.1 && rate < 1 && startAge + at >= 10 && startAge + at <= 50))
    warnings.push({ code: 'mortality-rates-high' });
  return { table: closed ? { ...table, closed } : table, warnings };
}
