import {
  type ContractDay,
  type DeferredAnnuity,
  type ShockedGuarantee,
  contractDays,
  deathsBetween,
  onLeaving,
} from './deferred-annuity.ts';
import { type Pattern, nextPatterns, noWithdrawals, paidBy, withdrawalDays } from './withdrawal-patterns.ts';

export const ELECTIONS = [
  'surrender',
  'withdraw-then-surrender',
  'withdraw-yearly',
  'annuitise',
  'withdraw-some-years',
] as const;
export type Election = (typeof ELECTIONS)[number];

/** Every survivor leaves at `duration`, in the way that is worth most. Present values are as of today. */
export interface CarvmYear {
  duration: number;
  accountValue: number;
  cashValue: number;
  survival: number;
  election: Election;
  /** The earlier durations at which they take the free withdrawal. */
  withdrawalsAt?: number[];
  deathBenefits: number;
  survivorBenefits: number;
  presentValue: number;
}

export interface CarvmTable {
  years: CarvmYear[];
  greatest: CarvmYear;
}

/** Today's value of all that is paid from some day on. */
interface Outlook {
  /** For a contract that has kept its whole fund. */
  value: number;
  /** The most that 1 more of floor adds. */
  perFloor: number;
  next: Outlook | undefined;
}

/**
 * AG33's backward recursion: on each day, the best of leaving, going on, and withdrawing and going on. It is exact
 * without the floor. With it, it is an upper bound, since a withdrawal does not lower the floor in proportion.
 */
function outlookOf(days: ContractDay[], withFloor: boolean): Outlook | undefined {
  let outlook: Outlook | undefined;
  let next: ContractDay | undefined;
  for (let index = days.length - 1, day; (day = days[index]); index--) {
    const { weight, free, fund } = day;
    const floor = withFloor ? day.floor : 0;
    let value = weight * onLeaving(day, 1, floor);
    let perFloor = weight * Math.max(1, day.annuityRatio);
    if (next && outlook) {
      const nextFloor = withFloor ? next.floor : 0;
      const keeping = deathsBetween(day, day.onDeath, floor, next.onDeath, nextFloor) + outlook.value;
      const rest = deathsBetween(day, day.onDeathAfterFree, floor, next.onDeath, nextFloor) + outlook.value;
      const perFloorLeft = day.deathWeight * (1 + day.floorGrowth) + day.floorGrowth * outlook.perFloor;
      const withdrawn = weight * fund + Math.max(0, floor - fund) * perFloorLeft;
      value = Math.max(value, keeping, free * withdrawn + (1 - free) * rest);
      perFloor = Math.max(perFloor, perFloorLeft);
    }
    outlook = { value, perFloor, next: outlook };
    next = day;
  }
  return outlook;
}

const valueOnLeaving = (pattern: Pattern, day: ContractDay): number =>
  paidBy(pattern) + day.weight * onLeaving(day, pattern.kept, pattern.floor);

/**
 * The greatest present value of benefits, in currency units, over every day of leaving and every pattern of free
 * withdrawals before it. With a minimum value, it follows forward the patterns that the recursion cannot rule out.
 */
export function greatestValue(contract: DeferredAnnuity, guarantee?: ShockedGuarantee): number {
  const { minimumValue } = contract;
  const days = contractDays(contract, guarantee);
  let greatest = outlookOf(days, false)?.value ?? 0;
  if (!minimumValue) return greatest;

  let patterns = [noWithdrawals(minimumValue.amount)];
  let bound = outlookOf(days, true);
  for (let index = 0, day; bound && (day = days[index]); index++, bound = bound.next) {
    for (const pattern of patterns) greatest = Math.max(greatest, valueOnLeaving(pattern, day));
    const [{ value, perFloor }, { floor }, next] = [bound, day, days[index + 1]];
    const open = patterns.filter(
      (one) =>
        paidBy(one) + one.kept * value + Math.max(0, one.floor - one.kept * floor) * perFloor > greatest,
    );
    if (!next || open.length === 0) break;
    patterns = nextPatterns(open, day, next, minimumValue);
  }
  return greatest;
}

function rowOf(pattern: Pattern, day: ContractDay, chances: number): CarvmYear {
  const { kept, floor, withdrawals, deathBenefits } = pattern;
  const cashValue = Math.max(floor, kept * day.cashValue);
  const afterFree = Math.max(floor, kept * day.afterFree);
  const paid = onLeaving(day, kept, floor);
  const withdrawalsAt = withdrawalDays(pattern).map(({ duration }) => duration);
  const surrender = afterFree > cashValue ? 'withdraw-then-surrender' : 'surrender';
  const withdrawing = withdrawalsAt.length === chances ? 'withdraw-yearly' : 'withdraw-some-years';
  return {
    duration: day.duration,
    accountValue: kept * day.fund,
    cashValue,
    survival: day.survival,
    election: withdrawals > 0 ? withdrawing : paid > afterFree ? 'annuitise' : surrender,
    withdrawalsAt,
    deathBenefits,
    survivorBenefits: withdrawals + day.weight * paid,
    presentValue: valueOnLeaving(pattern, day),
  };
}

/**
 * The present value of benefits, in currency units, if all survivors leave today or on each anniversary to maturity,
 * and the greatest of them. Each takes the owner's most valuable elections (AG33). A death benefit is the mean of the
 * year's opening and closing values, discounted from mid-year.
 */
export function greatestPresentValue(contract: DeferredAnnuity, guarantee?: ShockedGuarantee): CarvmTable {
  const days = contractDays(contract, guarantee);
  let patterns = [noWithdrawals(contract.minimumValue?.amount ?? 0)];
  let chances = 0;
  const years = days.map((day, index) => {
    const best = patterns.reduce((a, b) => (valueOnLeaving(b, day) > valueOnLeaving(a, day) ? b : a));
    const row = rowOf(best, day, chances);
    const next = days[index + 1];
    if (next) patterns = nextPatterns(patterns, day, next, contract.minimumValue);
    if (day.free > 0) chances++;
    return row;
  });
  return { years, greatest: years.reduce((a, b) => (b.presentValue > a.presentValue ? b : a)) };
}
