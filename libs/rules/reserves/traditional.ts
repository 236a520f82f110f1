import {
  type Amount,
  type CalendarDate,
  MONTHS_IN_MODE,
  addYears,
  assumedLapses,
  at,
  completedYears,
  deathBenefit,
  durationOn,
  extendedTermValue,
  fromFloat,
  interestInYear,
  interpolate,
  policyTime,
  reserveCurve,
  reserveFlows,
  scale,
  toFloat,
} from '#actuarial';
import type { PolicyState } from '#contracts';
import { InputError } from '#errors';
import { annuityWorth } from '../values/accounts.ts';
import type { PolicyOnDate } from '../values/policy-on-date.ts';
import { guaranteeValue } from '../values/renewal.ts';
import { extendedCoverOf } from '../values/worth.ts';
import type { Valued } from './reserve.ts';
import type { BasisRule } from './rule.ts';

/** Interest on the reserve, and the cost of the deaths that would release it, between two days. */
function passageOfTime(
  now: PolicyOnDate,
  rule: BasisRule,
  start: { date: CalendarDate; age: number },
  reserve: number,
  atRisk: number,
  later: PolicyOnDate,
): Record<'interest' | 'mortalityCost', number> {
  const from = policyTime(start.date, now.date);
  const years = policyTime(start.date, later.date) - from;
  const rate = interestInYear(rule.basisFor(now).interest, Math.floor(from) + 1);
  return {
    interest: reserve * ((1 + rate) ** years - 1),
    mortalityCost: -years * atRisk * rule.deathRate(now.policy.insured.sex, start.age, Math.floor(from)),
  };
}

export function valueAnnuityInPayment(
  now: PolicyOnDate,
  rule: BasisRule,
  annuity: NonNullable<PolicyState['annuity']>,
): Valued {
  const basis = rule.basisFor(now);
  const basisReserve = annuityWorth(now, basis);
  const certain = annuityWorth(now, basis, { forLife: false });
  const payment = Number(annuity.payment);
  return {
    method: 'annuity in payment',
    basisReserve,
    deathBenefit: certain,
    workings: () => ({
      factors: { paymentsMade: annuity.paymentsMade, annuityFactor: toFloat(basisReserve) / payment },
    }),
    flowsTo: (later) => ({
      ...passageOfTime(
        now,
        rule,
        { date: annuity.startDate, age: annuity.startAge },
        toFloat(basisReserve),
        certain.minus(basisReserve).toNumber(),
        later,
      ),
      annuityPayments:
        payment * (annuity.paymentsMade - (later.policy.annuity?.paymentsMade ?? annuity.paymentsMade)),
    }),
  };
}

/** The guarantee's price again, from today's level and over the policy years that are not yet complete. */
function renewalGuaranteeReserve(now: PolicyOnDate): Amount | undefined {
  const { policy, product, date, live } = now;
  if (!policy.renewalGuarantee || live.premiumMode === 'single' || live.paidToDate === undefined)
    return undefined;
  const yearsGone = completedYears(live.issueDate, date) - live.renewedAfterYears;
  const value = guaranteeValue(
    product,
    { ...now.cell, sumAssured: live.sumAssured },
    yearsGone,
    now.catalogue.productOnSale(product.ref.id, date),
  );
  return fromFloat((value * 12) / MONTHS_IN_MODE[live.premiumMode], live);
}

export function valueTraditional(now: PolicyOnDate, rule: BasisRule): Valued {
  const { live, date, policy } = now;
  const { sumAssured, priced } = live;
  const { method, zillmer } = rule.terms;
  if (method === 'carvm')
    throw new InputError(`Rule ${rule.number} is CARVM, which is for annuities. Limit it with products.`);
  const extended = extendedCoverOf(now);
  const paying = !extended && policy.status !== 'paid-up';
  const values = rule.valuesFor(now, paying ? 'paying' : 'paidUp');
  if (completedYears(live.issueDate, date) - live.renewedAfterYears >= values.termYears)
    throw new InputError('The insured has outlived the valuation table.');

  if (extended) {
    const basisReserve = extendedTermValue(live, extended, values, date);
    const start = { date: addYears(live.issueDate, live.renewedAfterYears), age: priced.cover.issueAge };
    return {
      method: 'extended term',
      basisReserve,
      deathBenefit: deathBenefit(live, date),
      workings: () => ({
        factors: {
          yearsLeft: policyTime(date, extended.endsOn),
          reservePerSum: basisReserve.dividedBy(sumAssured).toNumber(),
        },
      }),
      flowsTo: (later) =>
        passageOfTime(
          now,
          rule,
          start,
          toFloat(basisReserve),
          sumAssured.minus(basisReserve).toNumber(),
          later,
        ),
    };
  }

  const curve = reserveCurve(live, values, rule.terms);
  const { elapsedMonths } = durationOn(live, date);
  const reservePerSum = interpolate(curve.reserveAt, elapsedMonths / 12);
  const reserve = scale(sumAssured, reservePerSum, live);
  const guarantee = renewalGuaranteeReserve(now);
  return {
    aboveFloor: guarantee,
    method: paying ? (zillmer ? 'Zillmer' : 'net level') : 'paid-up',
    basisReserve: guarantee ? reserve.plus(guarantee) : reserve,
    deathBenefit: deathBenefit(live, date),
    workings() {
      const year = Math.max(0, Math.ceil(elapsedMonths / 12) - 1);
      const [benefits, premiumAnnuity] = [at(values.benefits, year), at(values.premiumAnnuity, year)];
      const [reserveAtStart, reserveAtEnd] = [curve.reserveAt(year), curve.reserveAt(year + 1)];
      return {
        factors: {
          elapsedMonths,
          policyYear: year + 1,
          benefits,
          premiumAnnuity,
          valuationPremium: curve.premiumIn(year),
          reserveAtStart,
          reserveAtEnd,
          reservePerSum,
          ...(guarantee && { renewalGuarantee: toFloat(guarantee) }),
        },
      };
    },
    flowsTo(later) {
      const lapses = paying ? assumedLapses(priced) : undefined;
      const flows = reserveFlows(
        curve,
        rule.basisFor(now),
        lapses,
        elapsedMonths,
        durationOn(later.live, later.date).elapsedMonths,
      );
      const sum = toFloat(sumAssured);
      return {
        premiums: sum * flows.premiums,
        interest: sum * flows.interest,
        mortalityCost: sum * flows.mortalityCost,
        assumedLapses: sum * flows.assumedLapses,
      };
    },
  };
}
