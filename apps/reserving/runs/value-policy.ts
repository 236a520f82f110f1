import {
  type CalendarDate,
  InputError,
  durationOn,
  formatAmounts,
  interimReserve,
  toFloat,
} from '#actuarial';
import { type CatalogueView, PolicyOnDate } from '#book';
import { type PolicyState, isInForce } from '#contracts';
import { type End, movementOf } from '../analysis/movement.ts';
import { type Tally, tallyAmounts, tallyExperience } from '../analysis/tally.ts';
import type { Valuer } from '../methods/valuer.ts';
import type { PolicyResult } from '../results/results.ts';
import type { BookRow } from './shard-book.ts';

export interface MonthContext {
  valuer: Valuer;
  openingDate: CalendarDate;
  closingDate: CalendarDate;
  /** Absent in a what-if, which has no movement. */
  analysis?: { tally: Tally; hasPrevious: boolean; basisChanged: boolean };
}

/** The reason, where the fault lies in the policy or its data. */
function attempt<Result extends object>(work: () => Result): Result | string {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError || error instanceof RangeError) return error.message;
    throw error;
  }
}

/** How far the reserve held exceeds the one on the pricing basis. */
function strainOf({ now, reserve }: End): number {
  if (now.hasAccount) return 0;
  const { live, policy } = now;
  const { premiumReserve, cashValue } = reserve.amounts;
  const paying = policy.status === 'in-force' || policy.status === 'in-grace';
  const priced = paying
    ? toFloat(live.sumAssured) *
      interimReserve(live.priced.values, durationOn(live, now.date).elapsedMonths / 12)
    : 0;
  return toFloat(premiumReserve) - Math.max(priced, toFloat(cashValue));
}

/** It tallies only once nothing more can fail, because the catalogue may have it run again. */
export function valuePolicy(
  catalogue: CatalogueView,
  row: BookRow,
  { valuer, openingDate, closingDate, analysis }: MonthContext,
): PolicyResult | undefined {
  const { policy, before } = row;
  const valueOn = (state: PolicyState | undefined, date: CalendarDate): End | string | undefined =>
    state && isInForce(state.status)
      ? attempt(() => {
          const now = new PolicyOnDate(state, date, catalogue);
          return { now, reserve: valuer.value(now) };
        })
      : undefined;
  const valued = (end: End | string | undefined): End | undefined =>
    typeof end === 'object' ? end : undefined;
  const outcome = valueOn(policy, closingDate);
  const closing = valued(outcome);

  if (analysis) {
    const opening = valued(valueOn(before, openingDate));
    const movement = attempt(() =>
      movementOf(valuer, { before, after: policy, issuedHere: row.issuedHere, opening, closing }),
    );
    const restated = opening?.reserve.amounts.premiumReserve.toNumber() ?? 0;
    const held = analysis.hasPrevious ? Number(row.heldBefore ?? 0) : restated;
    const { tally } = analysis;

    // A converted policy opens under its old product, and crosses to the new one as a policy change.
    const crossing = before && before.product.id !== policy.product.id ? restated : 0;
    if (before)
      tallyAmounts(tally, before, {
        opening: held,
        changeOfBasis: analysis.basisChanged && opening ? restated - held : 0,
        policyChanges: -crossing,
      });
    if (crossing) tallyAmounts(tally, policy, { policyChanges: crossing });
    if (typeof movement === 'object') tallyAmounts(tally, policy, movement);
    if (closing)
      tallyAmounts(tally, policy, {
        closing: toFloat(closing.reserve.amounts.premiumReserve),
        strain: strainOf(closing),
      });
    if (opening) tallyExperience(tally, opening, policy.status);
  }
  if (outcome === undefined) return undefined;

  const { product, currency, sumAssured, premium } = policy;
  const terms = {
    policy: row.policyNumber,
    policyVersion: row.version,
    product: product.id,
    productVersion: product.version,
    currency,
    sumAssured,
    premium,
  };
  return typeof outcome === 'string'
    ? { ...terms, exception: outcome }
    : { ...terms, ...formatAmounts({ ...outcome.reserve.amounts, ...outcome.reserve.parts }, currency) };
}
