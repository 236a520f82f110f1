import type { CalendarDate } from '../calendar/dates.ts';
import { completedYears, policyTime } from '../calendar/policy-time.ts';
import { at } from '../curve.ts';
import { type Figure, type Money, decimals } from '../money/money-form.ts';
import { type Amount, ZERO, round, scale } from '../money/money.ts';
import { sumOnDeath } from './bonuses.ts';
import { instalmentsAfter } from './instalments.ts';
import {
  type LivePolicy,
  type PremiumSchedule,
  monthsIntoTerm,
  premiumsEarnedIn,
  yearsIntoTerm,
} from './live-policy.ts';
import { PLAN_BENEFITS, deathShare, deathShareInMonth } from './plans.ts';
import type { Cover } from './present-values.ts';

/** The number of monthly instalments that a death on `date` pays, the first at once. Only family income has any. */
export function instalmentsOn(policy: PremiumSchedule, date: CalendarDate): number | undefined {
  const { cover, values } = policy.priced;
  return PLAN_BENEFITS[cover.plan].onDeath === 'instalments'
    ? instalmentsAfter(monthsIntoTerm(policy, date), values.termYears, cover.guaranteedMonths)
    : undefined;
}

function shareOn(policy: LivePolicy<Figure>, date: CalendarDate): number {
  const { cover, terms, values } = policy.priced;
  return deathShareInMonth(cover, terms.basis.interest, monthsIntoTerm(policy, date), values.termYears);
}

/** The share of the death benefit that substandard terms leave on `date`, or so many policy years later. It is 1 without them. */
export function reducedShareOn(policy: LivePolicy<Figure>, date: CalendarDate, yearsLater = 0): number {
  const { priced, issueDate, originalIssueDate = issueDate } = policy;
  return (
    priced.cover.substandard?.reducedBenefit?.[completedYears(originalIssueDate, date) + yearsLater] ?? 1
  );
}

/** Whether a death pays at least the cash value: by the cover's terms, or because its benefit is reduced to `reducedShare`. */
export const paysCashValueOnDeath = ({ deathBenefitAtLeast }: Cover, reducedShare: number): boolean =>
  reducedShare < 1 || (deathBenefitAtLeast?.includes('cash-value') ?? false);

function bonusFactorOn(
  { priced: { cover, terms }, issueDate, renewedAfterYears }: LivePolicy<Figure>,
  date: CalendarDate,
): number {
  return cover.bonus
    ? sumOnDeath(cover.bonus, terms.basis, policyTime(issueDate, date) - renewedAfterYears)
    : 1;
}

const ofSum = <M extends Figure>(money: Money<M>, { sumAssured }: LivePolicy<M>, factor: number): M =>
  factor === 1 ? sumAssured : money.scale(sumAssured, factor);

/** The plan's share of the sum assured in the policy year of `date`, as a rounded amount and without bonuses. */
export function sumInForce(policy: LivePolicy, date: CalendarDate): Amount {
  return ofSum(decimals(policy), policy, shareOn(policy, date));
}

/** What a death on `date` pays before any debt, as a rounded amount: that policy year's share of the sum, with its bonuses, and at least the premiums earned where the cover says so. */
export function deathBenefit(policy: LivePolicy, date: CalendarDate): Amount {
  return deathBenefitIn(decimals(policy), policy, date);
}

/** `deathBenefit`, in either form of money. */
export function deathBenefitIn<M extends Figure>(
  money: Money<M>,
  policy: LivePolicy<M>,
  date: CalendarDate,
): M {
  const benefit = ofSum(
    money,
    policy,
    shareOn(policy, date) * bonusFactorOn(policy, date) * reducedShareOn(policy, date),
  );
  return policy.priced.cover.deathBenefitAtLeast?.includes('premiums-paid') && !policy.hasStoppedPremiums
    ? money.max(benefit, premiumsEarnedIn(money, policy, date))
    : benefit;
}

/** `deathBenefit` in the policy year of `date` and in each one after it, counting no bonus that is still to be added. */
export function deathBenefitsToCome(policy: LivePolicy, date: CalendarDate): Amount[] {
  const { priced, hasStoppedPremiums } = policy;
  const { cover } = (hasStoppedPremiums ? priced.paidUp : undefined) ?? priced;
  const { termYears } = priced.values;
  const [yearsGone, bonusFactor] = [yearsIntoTerm(policy, date), bonusFactorOn(policy, date)];
  return Array.from({ length: termYears - yearsGone }, (_, year) => {
    const share = deathShare(cover, priced.terms.basis.interest, yearsGone + year, termYears);
    const benefit = share * bonusFactor * reducedShareOn(policy, date, year);
    return ofSum(decimals(policy), policy, Math.max(benefit, cover.leastOnDeath?.[yearsGone + year] ?? 0));
  });
}

/** What the end of the term pays, with bonuses, as a rounded amount. It is 0 on a plan that pays only on death. */
export function maturityValue(policy: LivePolicy): Amount {
  const { benefits, termYears } = policy.priced.plainValues;
  return scale(policy.sumAssured, at(benefits, termYears), policy);
}

/** The sum assured whose full benefit on `date` is the present one less `debt`, rounded down. It may be 0 or below. */
export function sumNetOfDebt(policy: LivePolicy, date: CalendarDate, debt: Amount): Amount {
  const benefit = ofSum(decimals(policy), policy, shareOn(policy, date) * bonusFactorOn(policy, date));
  if (benefit.isZero()) return ZERO;
  return round(policy.sumAssured.times(benefit.minus(debt)).dividedBy(benefit), {
    ...policy,
    rounding: 'down',
  });
}
