import { type MinimumValue, minimumOnAnniversary } from '../accounts/minimum-value.ts';
import { type ContractDay, deathsBetween } from './deferred-annuity.ts';

/** A pattern of free withdrawals up to some day, and what it leaves then. Values are as of today. */
export interface Pattern {
  /** The share of the fund. */
  kept: number;
  floor: number;
  withdrawals: number;
  deathBenefits: number;
  /** The latest withdrawal: its day, and the pattern that led up to it. */
  latest?: { day: ContractDay; before: Pattern };
}

/** The value of all that a pattern has paid. */
export const paidBy = ({ withdrawals, deathBenefits }: Pattern): number => withdrawals + deathBenefits;

/** The pattern of today, before any withdrawal. */
export const noWithdrawals = (floor: number): Pattern => ({
  kept: 1,
  floor,
  withdrawals: 0,
  deathBenefits: 0,
  latest: undefined,
});

/** The days on which a pattern withdraws. */
export function withdrawalDays({ latest }: Pattern): ContractDay[] {
  return latest ? [...withdrawalDays(latest.before), latest.day] : [];
}

function goOn(
  before: Pattern,
  day: ContractDay,
  next: ContractDay,
  terms: MinimumValue | undefined,
  withdraws: boolean,
): Pattern {
  const taken = withdraws ? day.free * before.kept * day.fund : 0;
  const kept = withdraws ? before.kept * (1 - day.free) : before.kept;
  const left = Math.max(0, before.floor - taken);
  const floor = minimumOnAnniversary(terms, left, next.duration - day.duration);
  const opening = kept * (withdraws ? day.onDeathAfterFree : day.onDeath);
  return {
    kept,
    floor,
    withdrawals: before.withdrawals + day.weight * taken,
    deathBenefits: before.deathBenefits + deathsBetween(day, opening, left, kept * next.onDeath, floor),
    latest: withdraws ? { day, before } : before.latest,
  };
}

/** Whether `middle` has paid no more than the straight line between its neighbours, by floor. */
function isUnderLine(high: Pattern, middle: Pattern, low: Pattern): boolean {
  return (
    (paidBy(middle) - paidBy(high)) * (high.floor - low.floor) <=
    (paidBy(low) - paidBy(high)) * (high.floor - middle.floor)
  );
}

/**
 * What is to come rises with the floor, and is convex in it. So of the patterns that keep the same share, only those on
 * the upper hull of (floor, paid) can end best. Without a floor that is one.
 */
function contenders(patterns: Pattern[]): Pattern[] {
  patterns.sort((a, b) => b.kept - a.kept || b.floor - a.floor || paidBy(b) - paidBy(a));
  const hull: Pattern[] = [];
  for (const pattern of patterns) {
    let [high, middle] = [hull.at(-2), hull.at(-1)];
    if (middle?.kept === pattern.kept && paidBy(pattern) <= paidBy(middle)) continue;
    while (middle && high?.kept === pattern.kept && isUnderLine(high, middle, pattern)) {
      hull.pop();
      [high, middle] = [hull.at(-2), high];
    }
    hull.push(pattern);
  }
  return hull;
}

/** The patterns up to `next` that may yet prove the best, from those up to `day`. Fewer withdrawals come first. */
export function nextPatterns(
  patterns: Pattern[],
  day: ContractDay,
  next: ContractDay,
  floor: MinimumValue | undefined,
): Pattern[] {
  const onward = patterns.map((pattern) => goOn(pattern, day, next, floor, false));
  if (day.free > 0) for (const pattern of patterns) onward.push(goOn(pattern, day, next, floor, true));
  return contenders(onward);
}
