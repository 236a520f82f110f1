import {
  type ExtendedTerm,
  type ReserveCurve,
  assumedLapses,
  at,
  deathBenefit,
  durationOn,
  extendedTermValue,
  interimReserve,
  interpolate,
  nextDueDate,
  policyTime,
  reserveCurve,
  reserveFlows,
  scale,
  sumInForce,
  toFloat,
} from '#actuarial';
import { InputError } from '#errors';
import type { InsuranceLiability } from '../model/liability.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import type { BasisRule } from './basis-rule.ts';
import { passageOfTime } from './passage-of-time.ts';
import type { ReserveMovement, Valued, Workings } from './reserve.ts';

function valueExtendedTerm(
  liability: InsuranceLiability,
  extended: ExtendedTerm,
  rule: BasisRule,
  { date, cover }: PolicyOnDate,
): Valued {
  const { live } = liability;
  const reserve = extendedTermValue(live, extended, rule.valuesFor(liability), date);
  return {
    method: 'extended term',
    basisReserve: reserve,
    deathBenefit: deathBenefit(live, date),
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

function valueByRecursion(liability: InsuranceLiability, rule: BasisRule, { date }: PolicyOnDate): Valued {
  const { live, keepsPremiums } = liability;
  const { sumAssured, priced } = live;
  const curve = reserveCurve(live, rule.valuesFor(liability), rule.terms);
  const { elapsedMonths } = durationOn(live, date);
  const reservePerSum = interpolate(curve.reserveAt, elapsedMonths / 12);
  const reserve = scale(sumAssured, reservePerSum, live);
  const option = liability.optionReserve();
  const lapses = keepsPremiums ? assumedLapses(priced) : undefined;

  const flowsTo = (later: PolicyOnDate): ReserveMovement => {
    const paidToDate = live.paidToDate && later.state.paidToDate;
    const toMonth = durationOn({ ...live, paidToDate }, later.date).elapsedMonths;
    const flows = reserveFlows(curve, rule.basisFor(liability), lapses, elapsedMonths, toMonth);
    const sum = toFloat(sumAssured);
    return {
      premiums: sum * flows.premiums,
      interest: sum * flows.interest,
      mortalityCost: sum * flows.mortalityCost,
      assumedLapses: sum * flows.assumedLapses,
    };
  };
  return {
    method: keepsPremiums ? (rule.terms.zillmer ? 'Zillmer' : 'net level') : 'paid-up',
    basisReserve: option ? reserve.plus(option) : reserve,
    aboveFloor: option,
    deathBenefit: deathBenefit(live, date),
    workings: () => ({
      factors: {
        ...workingsOf(curve, elapsedMonths),
        reservePerSum,
        ...(option && { renewalGuarantee: toFloat(option) }),
      },
    }),
    expected: { flowsTo },
    pricingReserve: () =>
      keepsPremiums ? toFloat(sumAssured) * interimReserve(priced.values, elapsedMonths / 12) : 0,
    assumedLapseRate: lapses && nextDueDate(live, live.paidToDate) ? lapses.rate : 0,
  };
}

/** The net level reserve, or Zillmer's where the rule has one. */
export function valueInsurance(liability: InsuranceLiability, rule: BasisRule, policy: PolicyOnDate): Valued {
  if (liability.life.yearsGone >= rule.valuesFor(liability).termYears)
    throw new InputError({ code: 'outlived-valuation-table' });
  const { extendedTerm } = liability;
  return extendedTerm
    ? valueExtendedTerm(liability, extendedTerm, rule, policy)
    : valueByRecursion(liability, rule, policy);
}
