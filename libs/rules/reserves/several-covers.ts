import { type CalendarDate, type Figure, type Money, decimals, floats } from '#actuarial';
import { ADDITIONS, MAIN_COVER, type PolicyState, type StandIn, isInForce } from '#contracts';
import type { Message } from '#errors';
import { type CoverRecord, coverRecords } from '../model/cover-records.ts';
import { CRVM_AMOUNTS } from './reserve.ts';
import type { TallyEntry } from './tally.ts';
import {
  type BookRow,
  type Contribution,
  type CoverResult,
  type PolicyResult,
  termsOfRow,
} from './value-policy.ts';

// Each cover of a policy is valued as a policy of its own, under its own product. A third of a book comes this way,
// so it keeps to loops and `Object.assign`: `flatMap`, and a spread that adds a field, take several times as long.

type CoverRow = BookRow & { cover: string };

interface CoverPart {
  cover: string;
  contribution: Contribution;
}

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

const recordOf = (records: CoverRecord[], id: string): PolicyState | undefined =>
  records.find((one) => one.id === id)?.record;

/** One row for each cover that is in force at either end of the month. */
export function coverRows(row: BookRow, openingDate: CalendarDate): CoverRow[] {
  const { policy, before, coversHeldBefore } = row;
  const covers = coverRecords(policy);
  const opening = before === policy ? covers : before ? coverRecords(before) : [];
  for (const { id, record } of opening)
    if (!recordOf(covers, id))
      covers.push({
        id,
        record: { ...record, status: isInForce(policy.status) ? 'cancelled' : policy.status },
      });

  const rows: CoverRow[] = [];
  for (const { id, record } of covers) {
    // The first additions are a change to a policy, and no new business.
    const start =
      recordOf(opening, id) ??
      (id === ADDITIONS && before ? { ...record, status: 'cancelled' as const } : undefined);
    if (id !== MAIN_COVER && !isInForce(record.status) && !(start && isInForce(start.status))) continue;
    const isAdded = !start && before !== undefined && isSoldSince(policy, id, openingDate);
    rows.push({
      cover: id,
      policyNumber: row.policyNumber,
      version: row.version,
      policy: record,
      before: start && withSharedParts(start, record),
      issuedHere: row.issuedHere || isAdded,
      heldBefore: coversHeldBefore ? coversHeldBefore[id] : id === MAIN_COVER ? row.heldBefore : undefined,
    });
  }
  return rows;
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

function addUp<M extends Figure>(money: Money<M>, covers: CoverResult[], into: PolicyResult): void {
  const isByCrvm = covers.some((cover) => cover.deficiencyReserve !== undefined);
  for (const name of isByCrvm ? [...SUMMED, ...CRVM_AMOUNTS] : SUMMED) {
    let sum = money.zero;
    for (const cover of covers) sum = money.plus(sum, money.of(cover[name] ?? '0'));
    into[name] = money.text(sum);
  }
}

/** The main cover's terms, with the sums of all the covers' reserves. */
function resultOfAll(main: PolicyResult, parts: CoverPart[]): PolicyResult {
  const result: PolicyResult = Object.assign({}, main);
  const covers: CoverResult[] = [];
  for (const { cover, contribution } of parts)
    if (contribution.result) covers.push(Object.assign(contribution.result, { cover }));
  if (covers.length === 1) return result;
  result.covers = covers;
  try {
    addUp(floats(main), covers, result);
  } catch {
    addUp(decimals(main), covers, result);
  }
  return result;
}

/** What the policy adds to a run, given what each of its covers does. */
export function coversTogether(row: BookRow, parts: CoverPart[]): Contribution {
  const named = (cover: string, reason: Message): Message =>
    cover === MAIN_COVER ? reason : { code: 'rider-at-fault', id: cover, reason };
  const entries: TallyEntry[] = [];
  const standIns: StandIn[] = [];
  let exception: Message | undefined;
  let openingException: Message | undefined;
  for (const { cover, contribution: own } of parts) {
    // Additions are on the main cover's life and product, which is exposed once.
    for (const entry of own.entries)
      entries.push(cover === ADDITIONS ? { ...entry, experience: undefined } : entry);
    for (const standIn of own.standIns) standIns.push(standIn);
    exception ??= own.result?.exception && named(cover, own.result.exception);
    openingException ??= own.openingException && named(cover, own.openingException);
  }
  if (exception)
    return { result: { ...termsOfRow(row), exception }, entries: withoutClosing(entries), standIns };
  const main = parts[0]?.contribution.result;
  return { result: main && resultOfAll(main, parts), entries, standIns, openingException };
}
