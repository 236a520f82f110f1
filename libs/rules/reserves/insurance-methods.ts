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

function workingsOf(curve: ReserveCurve, elapsedMonths: number): Workings['factors'] {
  const year = Math.max(0, Math.ceil(elapsedMonths / 12) - 1);
  return {
    elapsedMonths,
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
  rule: BasisRule,
  { date }: PolicyOnDate,
): Valued<M> {
  const { live, keepsPremiums } = liability;
  const { sumAssured, priced } = live;
  const curve = reserveCurve(live, rule.valuesFor(liability), rule.terms);
  const duration = durationOn(live, date);
  const { elapsedMonths } = duration;
  const reservePerSum = interpolate(curve.reserveAt, elapsedMonths / 12);
  const reserve = money.scale(sumAssured, reservePerSum);
  const option = liability.optionReserve();
  const lapses = keepsPremiums ? assumedLapses(priced) : undefined;

  const flowsTo = (later: PolicyOnDate): ReserveMovement => {
    const paidToDate = live.paidToDate && later.state.paidToDate;
    const toMonth = durationPaidTo(live, paidToDate, later.date).elapsedMonths;
    return flowsOfSum(live, reserveFlows(curve, rule.basisFor(liability), lapses, elapsedMonths, toMonth));
  };
  return {
    method: keepsPremiums ? (rule.terms.zillmer ? 'Zillmer' : 'net level') : 'paid-up',
    basisReserve: option === undefined ? reserve : money.plus(reserve, option),
    aboveFloor: option,
    deathBenefit: deathBenefitIn(money, live, date),
    workings: () => ({
      factors: {
        ...workingsOf(curve, elapsedMonths),
        reservePerSum,
        ...(option !== undefined && { renewalGuarantee: toFloat(option) }),
      },
    }),
    expected: { flowsTo },
    pricingReserve: () => (keepsPremiums ? pricingReserveOf(live, elapsedMonths) : 0),
    assumedLapseRate: lapseRateOf(live, live.paidToDate, duration, lapses),
  };
}

/** The net level reserve, or Zillmer's where the rule has one. */
export function valueInsurance<M extends Figure>(
  money: Money<M>,
  liability: InsuranceLiability<M>,
  rule: BasisRule,
  policy: PolicyOnDate,
): Valued<M> {
  if (liability.life.yearsGone >= rule.valuesFor(liability).termYears)
    throw new InputError({ code: 'outlived-valuation-table' });
  const { extendedTerm } = liability;
  return extendedTerm
    ? valueExtendedTerm(money, liability, extendedTerm, rule, policy)
    : valueByRecursion(money, liability, rule, policy);
}
