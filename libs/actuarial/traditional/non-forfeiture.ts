import type { CalendarDate } from '../calendar/dates.ts';
import { dateAtPolicyTime, policyTime } from '../calendar/policy-time.ts';
import { at, interpolate } from '../curve.ts';
import { type Figure, type Money, decimals } from '../money/money-form.ts';
import { Amount, scale } from '../money/money.ts';
import { cashValuePerSum, paidUpCost, paidUpShare, paidUpValues } from './cash-values.ts';
import { type LivePolicy, cashValue, durationOn, durationPaidTo, isLowValue } from './live-policy.ts';
import { PLAN_BENEFITS } from './plans.ts';
import type { PresentValues } from './present-values.ts';

/** t for a policy with no more premiums to fall behind with. */
function paidUpYears(policy: LivePolicy<Figure>, date: CalendarDate): number {
  return durationPaidTo(policy, undefined, date).elapsedMonths / 12;
}

/** A paid-up policy's value, as a rounded amount: sum × Aₜ, where `values` have no lapses. On the pricing basis it is the cash value. */
export function paidUpValue(policy: LivePolicy, values: PresentValues, date: CalendarDate): Amount {
  return paidUpValueIn(decimals(policy), policy, values, date);
}

/** `paidUpValue`, in either form of money. */
export function paidUpValueIn<M extends Figure>(
  money: Money<M>,
  policy: LivePolicy<M>,
  values: PresentValues,
  date: CalendarDate,
): M {
  return money.scale(
    policy.sumAssured,
    interpolate((year) => at(values.benefits, year), paidUpYears(policy, date)),
  );
}

/**
 * The sum that stays in force with no more premiums: (cash value − debt) / (Aₜ + β′·äₙ), and at most the sum assured.
 * It is rounded down where the usual rule would let a surrender gain by it.
 */
export function paidUpSum(policy: LivePolicy, date: CalendarDate, debt: Amount): Amount {
  const { priced, sumAssured } = policy;
  const duration = durationOn(policy, date);
  const perSum = cashValuePerSum(priced, duration.elapsedMonths / 12, isLowValue(duration)).payable;
  const share = paidUpShare(
    priced,
    paidUpYears(policy, date),
    perSum - debt.dividedBy(sumAssured).toNumber(),
  );
  const sum = scale(sumAssured, share, policy);
  const funds = Amount.max(0, cashValue(policy, duration).cashValue.minus(debt));
  if (paidUpValue({ ...policy, sumAssured: sum }, paidUpValues(priced), date).lte(funds)) return sum;
  return scale(funds, 1 / paidUpCost(priced, paidUpYears(policy, date)), { ...policy, rounding: 'down' });
}

/** What the whole sum costs with no more premiums, as a rounded amount: sum × (Aₜ + β′·äₙ). */
export function wholeSumCost(policy: LivePolicy, date: CalendarDate): Amount {
  return scale(policy.sumAssured, paidUpCost(policy.priced, paidUpYears(policy, date)), policy);
}

export interface ExtendedTerm {
  endsOn: CalendarDate;
  /** Paid on survival to the original maturity. */
  pureEndowment: Amount;
}

/** From `time` to each later anniversary: the cost of a unit of cover, and the value of 1 on survival. */
interface Stretch {
  time: number;
  cost: number;
  survival: number;
}

/** Costs accrue, and survival falls, in a straight line within each policy year. */
function stretchesFrom(values: PresentValues, time: number, upkeep: number): [Stretch, ...Stretch[]] {
  const firstYear = Math.floor(time);
  const gone = time - firstYear;
  const stretches: [Stretch, ...Stretch[]] = [{ time, cost: 0, survival: 1 }];
  let weight = 1 / (1 - gone + gone * at(values.persistence, firstYear));
  let cost = 0;
  for (let year = firstYear; year < values.termYears; year++) {
    cost += weight * (at(values.deaths, year) + upkeep) * (year === firstYear ? 1 - gone : 1);
    weight *= at(values.persistence, year);
    stretches.push({ time: year + 1, cost, survival: weight });
  }
  return stretches;
}

/** Reads `wanted` off the stretches where `known` has `value`. Beyond the last, it stays there. */
function readOff(
  stretches: [Stretch, ...Stretch[]],
  known: 'time' | 'cost',
  value: number,
  wanted: 'time' | 'cost',
): number {
  let [before] = stretches;
  for (const after of stretches) {
    if (after[known] > value) {
      return (
        before[wanted] +
        ((after[wanted] - before[wanted]) * (value - before[known])) / (after[known] - before[known])
      );
    }
    before = after;
  }
  return before[wanted];
}

const timeInTerm = (policy: LivePolicy, date: CalendarDate): number =>
  policyTime(policy.issueDate, date) - policy.renewedAfterYears;

/**
 * The day to which `funds` pay for the same cover and its upkeep: linear within the last year, rounded down to a day,
 * and no later than the original end. On an endowment the rest buys a pure endowment, rounded down.
 */
export function extendedTerm(policy: LivePolicy, date: CalendarDate, funds: Amount): ExtendedTerm {
  const { priced, sumAssured } = policy;
  const upkeep = priced.terms.loadings?.paidUpMaintenancePerSum ?? 0;
  const stretches = stretchesFrom(paidUpValues(priced), timeInTerm(policy, date), upkeep);
  const perSum = funds.dividedBy(sumAssured).toNumber();
  const end = stretches.at(-1) ?? stretches[0];
  const { atEnd, isForLife } = PLAN_BENEFITS[priced.cover.plan];
  const rest =
    atEnd > 0 && !isForLife && end.survival > 0 ? Math.max(0, perSum - end.cost) / end.survival : 0;
  return {
    endsOn: dateAtPolicyTime(
      policy.issueDate,
      policy.renewedAfterYears + readOff(stretches, 'cost', perSum, 'time'),
    ),
    pureEndowment: scale(sumAssured, rest, { ...policy, rounding: 'down' }),
  };
}

/** The value of what is left of extended cover, as a rounded amount, where `values` have no lapses. On the pricing basis it is the cash value. */
export function extendedTermValue(
  policy: LivePolicy,
  cover: ExtendedTerm,
  values: PresentValues,
  date: CalendarDate,
): Amount {
  const stretches = stretchesFrom(values, timeInTerm(policy, date), 0);
  const deaths = readOff(stretches, 'time', timeInTerm(policy, cover.endsOn), 'cost');
  const survival =
    (stretches.at(-1)?.survival ?? 0) * cover.pureEndowment.dividedBy(policy.sumAssured).toNumber();
  return scale(policy.sumAssured, deaths + survival, policy);
}
