import {
  type CalendarDate,
  type Duration,
  type ExtendedTerm,
  type Figure,
  type Lapses,
  type LivePolicy,
  type Money,
  type ReserveCurve,
  type ReserveFlows,
  assumedLapses,
  at,
  deathBenefitIn,
  decimalOf,
  durationOn,
  durationPaidTo,
  extendedTermValue,
  interimReserve,
  interpolate,
  nextDueDate,
  policyTime,
  reserveCurve,
  reserveFlows,
  sumInForce,
  toFloat,
} from '#actuarial';
import { InputError } from '#errors';
import type { InsuranceLiability } from '../model/liability.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import type { BasisRule } from './basis-rule.ts';
import { withOption } from './option-reserve.ts';
import { passageOfTime } from './passage-of-time.ts';
import type { ReserveMovement, Valued, Workings } from './reserve.ts';

function valueExtendedTerm<M extends Figure>(
  money: Money<M>,
  liability: InsuranceLiability<M>,
  extended: ExtendedTerm,
  rule: BasisRule,
  { date, cover }: PolicyOnDate,
): Valued<M> {
  const { sumAssured, premium } = liability.live;
  const live = { ...liability.live, sumAssured: decimalOf(sumAssured), premium: decimalOf(premium) };
  const reserve = extendedTermValue(live, extended, rule.valuesFor(liability), date);
  return {
    method: 'extended term',
    basisReserve: money.of(reserve),
    deathBenefit: deathBenefitIn(money, liability.live, date),
    workings: () => ({
      factors: {
        yearsLeft: policyTime(date, extended.endsOn),
        reservePerSum: reserve.dividedBy(live.sumAssured).toNumber(),
      },
    }),
    expected: {
      flowsTo: (later) =>
        passageOfTime(
          rule,
          liability,
          { reserve, deathBenefit: sumInForce(live, date) },
          { start: cover.termStart, from: date, to: later.date },
        ),
    },
    pricingReserve: () => 0,
  };
}

/** Of policy year `year` + 1. */
export function yearFactors(curve: ReserveCurve, year: number): Workings['factors'] {
  return {
    policyYear: year + 1,
    benefits: at(curve.values.benefits, year),
    premiumAnnuity: at(curve.values.premiumAnnuity, year),
    valuationPremium: curve.premiumIn(year),
    reserveAtStart: curve.reserveAt(year),
    reserveAtEnd: curve.reserveAt(year + 1),
  };
}

export function flowsOfSum({ sumAssured }: LivePolicy<Figure>, perSum: ReserveFlows): ReserveMovement {
  const sum = toFloat(sumAssured);
  return {
    premiums: sum * perSum.premiums,
    interest: sum * perSum.interest,
    mortalityCost: sum * perSum.mortalityCost,
    assumedLapses: sum * perSum.assumedLapses,
  };
}

export const pricingReserveOf = ({ sumAssured, priced }: LivePolicy<Figure>, elapsedMonths: number): number =>
  toFloat(sumAssured) * interimReserve(priced.values, elapsedMonths / 12);

/** Lapses are assumed only while a premium is still to come, or else in a low-value period of its own. */
export function lapseRateOf(
  live: LivePolicy<Figure>,
  paidToDate: CalendarDate | undefined,
  { inLowValuePeriod }: Duration,
  lapses: Lapses | undefined,
): number {
  return lapses && (inLowValuePeriod ?? nextDueDate(live, paidToDate)) ? lapses.rate : 0;
}

function valueByRecursion<M extends Figure>(
  money: Money<M>,
  liability: InsuranceLiability<M>,
  live: LivePolicy<M>,
  rule: BasisRule,
  { date }: PolicyOnDate,
): Valued<M> {
  const { keepsPremiums } = liability;
  const { sumAssured, priced } = live;
  const curve = reserveCurve(live, rule.valuesFor(liability), rule.terms);
  const duration = durationOn(live, date);
  const { elapsedMonths } = duration;
  const reservePerSum = interpolate(curve.reserveAt, elapsedMonths / 12);
  const lapses = keepsPremiums ? assumedLapses(priced) : undefined;

  const flowsTo = (later: PolicyOnDate): ReserveMovement => {
    const paidToDate = live.paidToDate && later.state.paidToDate;
    const toMonth = durationPaidTo(live, paidToDate, later.date).elapsedMonths;
    return flowsOfSum(live, reserveFlows(curve, rule.basisFor(liability), lapses, elapsedMonths, toMonth));
  };
  return {
    method: keepsPremiums ? (rule.terms.zillmer ? 'Zillmer' : 'net level') : 'paid-up',
    basisReserve: money.scale(sumAssured, reservePerSum),
    deathBenefit: deathBenefitIn(money, liability.live, date),
    workings: () => ({
      factors: {
        elapsedMonths,
        ...yearFactors(curve, Math.max(0, Math.ceil(elapsedMonths / 12) - 1)),
        reservePerSum,
      },
    }),
    expected: { flowsTo },
    pricingReserve: () => (keepsPremiums ? pricingReserveOf(live, elapsedMonths) : 0),
    assumedLapseRate: lapseRateOf(live, live.paidToDate, duration, lapses),
  };
}

type InsuranceMethod = <M extends Figure>(
  money: Money<M>,
  liability: InsuranceLiability<M>,
  rule: BasisRule,
  policy: PolicyOnDate,
) => Valued<M>;

/** `valueCover` is given the policy with the premium that its cover may count on. Extended term and options are alike under any method. */
export function valueInsuranceBy(valueCover: typeof valueByRecursion): InsuranceMethod {
  return (money, liability, rule, policy) => {
    if (liability.life.yearsGone >= rule.valuesFor(liability).termYears)
      throw new InputError({ code: 'outlived-valuation-table' });
    const { extendedTerm, live } = liability;
    if (extendedTerm) return valueExtendedTerm(money, liability, extendedTerm, rule, policy);
    const option = liability.option();
    if (!option) return valueCover(money, liability, live, rule, policy);
    const isNet = rule.terms.renewalGuarantee !== 'gross';
    const forCover = isNet ? { ...live, premium: money.minus(live.premium, option.premium) } : live;
    return withOption(money, valueCover(money, liability, forCover, rule, policy), option, live, isNet);
  };
}

/** The net level reserve, or Zillmer's where the rule has one. */
export const valueInsurance = valueInsuranceBy(valueByRecursion);
