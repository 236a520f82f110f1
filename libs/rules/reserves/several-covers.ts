import { Amount, type CalendarDate, formatAmount, sumOf } from '#actuarial';
import { ADDITIONS, MAIN_COVER, type PolicyState, isInForce } from '#contracts';
import type { Message } from '#errors';
import { type CoverRecord, coverRecords } from '../model/cover-records.ts';
import type { TallyEntry } from './tally.ts';
import { type BookRow, type Contribution, type CoverResult, termsOfRow } from './value-policy.ts';

// Each cover of a policy is valued as a policy of its own, under its own product.

type CoverRow = BookRow & { cover: string };

const SUMMED = [
  'basisReserve',
  'cashValue',
  'premiumReserve',
  'unearnedPremium',
  'contingencyReserve',
] as const;

/** Unchanged parts are shared by the two ends, so that `differsOnlyByPremiums` can tell at a glance. */
function withSharedParts(before: PolicyState, after: PolicyState): PolicyState {
  const isSameTerm = before.renewal?.afterYears === after.renewal?.afterYears;
  return isSameTerm && before.renewal !== after.renewal ? { ...before, renewal: after.renewal } : before;
}

/** One row for each cover that is in force at either end of the month. */
export function coverRows(row: BookRow, openingDate: CalendarDate): CoverRow[] {
  const { policy, before, coversHeldBefore } = row;
  const closing = coverRecords(policy);
  const opening = before === policy ? closing : before ? coverRecords(before) : [];
  const find = (records: CoverRecord[], id: string): PolicyState | undefined =>
    records.find((one) => one.id === id)?.record;
  const gone = opening.flatMap(({ id, record }): CoverRecord[] =>
    find(closing, id)
      ? []
      : [{ id, record: { ...record, status: isInForce(policy.status) ? 'cancelled' : policy.status } }],
  );
  return [...closing, ...gone].flatMap(({ id, record }) => {
    // The first additions are a change to a policy, and no new business.
    const start =
      find(opening, id) ??
      (id === ADDITIONS && before ? { ...record, status: 'cancelled' as const } : undefined);
    if (id !== MAIN_COVER && !isInForce(record.status) && !(start && isInForce(start.status))) return [];
    const isAdded = !start && before !== undefined && isSoldSince(policy, id, openingDate);
    return {
      cover: id,
      policyNumber: row.policyNumber,
      version: row.version,
      policy: record,
      before: start && withSharedParts(start, record),
      issuedHere: row.issuedHere || isAdded,
      heldBefore: coversHeldBefore ? coversHeldBefore[id] : id === MAIN_COVER ? row.heldBefore : undefined,
    };
  });
}

/** Otherwise an extract has only now told of an old rider. */
function isSoldSince({ administration, riders = [] }: PolicyState, id: string, date: CalendarDate): boolean {
  return (
    administration === 'administered' ||
    riders.some((rider) => rider.id === id && (rider.addedOn ?? '') > date)
  );
}

/** A policy is valued whole or not at all, so its other covers' closing reserves leave the movement too. */
function withoutClosing(entries: TallyEntry[]): TallyEntry[] {
  return entries.map((entry) => {
    const { closing = 0, unexplainedByExceptions = 0 } = entry.amounts;
    return {
      ...entry,
      risks: undefined,
      amounts: {
        ...entry.amounts,
        closing: 0,
        strain: 0,
        unexplainedByExceptions: unexplainedByExceptions - closing,
      },
    };
  });
}

function sumOfTexts(texts: (string | undefined)[], currency: PolicyState['currency']): string {
  const counted = texts.filter((text = '0') => Number(text) !== 0);
  return counted.length === 1 && counted[0]
    ? counted[0]
    : formatAmount(sumOf(counted.map((text) => new Amount(text ?? 0))), currency);
}

/** What the policy adds to a run, given what each of its covers does. */
export function coversTogether(row: BookRow, parts: (Contribution & { cover: string })[]): Contribution {
  // Additions are on the main cover's life and product, which is exposed once.
  const entries = parts.flatMap(({ cover, entries: own }) =>
    cover === ADDITIONS ? own.map(({ policy, amounts, risks }) => ({ policy, amounts, risks })) : own,
  );
  const named = (cover: string, reason: Message): Message =>
    cover === MAIN_COVER ? reason : { code: 'rider-at-fault', id: cover, reason };
  const standIns = parts.flatMap((part) => part.standIns);
  const failed = parts.find(({ result }) => result?.exception);
  if (failed?.result?.exception) {
    const result = { ...termsOfRow(row), exception: named(failed.cover, failed.result.exception) };
    return { result, entries: withoutClosing(entries), standIns };
  }
  const unopened = parts.find((part) => part.openingException);
  const openingException = unopened?.openingException && named(unopened.cover, unopened.openingException);
  const covers = parts.flatMap(({ cover, result }): CoverResult[] => (result ? [{ ...result, cover }] : []));
  const main = parts[0]?.result;
  if (!main || covers.length === 1) return { result: main, entries, standIns, openingException };
  const result = { ...main, covers };
  for (const name of SUMMED)
    result[name] = sumOfTexts(
      covers.map((one) => one[name]),
      main.currency,
    );
  return { result, entries, standIns, openingException };
}
