import {
  type Amount,
  type CalendarDate,
  type Investment,
  type Mortality,
  blendedMonths,
  completedYears,
  deathBenefit,
  deathRates,
  fairValue,
  fromFloat,
  lifeExpectancyMonths,
  lifetimeYears,
  maturityValue,
  multipleFor,
  policyTime,
  premiumsEnd,
  rated,
  toFloat,
  totalDebt,
  yearlyPremiums,
} from '#actuarial';
import { type Sale, type SaleRequest, isInForce } from '#contracts';
import { Refusal } from '#errors';
import type { PolicyOnDate } from '../values/policy-on-date.ts';
import { extendedCoverOf } from '../values/worth.ts';

/** The policy as an investment from today. A part of a year counts as a year. */
export function investmentOf(now: PolicyOnDate, investorYield: number): Investment {
  const { live, date, endDate, nextDueDate } = now;
  const yearsTo = (end: CalendarDate): number => Math.max(0, Math.ceil(policyTime(date, end)));
  const net = (benefit: Amount): number => Math.max(0, toFloat(benefit.minus(totalDebt(now.debt))));
  const pays = nextDueDate !== undefined;
  return {
    deathBenefit: net(deathBenefit(live, date)),
    maturityBenefit: net(extendedCoverOf(now)?.pureEndowment ?? maturityValue(live)),
    annualPremium: pays ? yearlyPremiums(live) : 0,
    remainingYears: yearsTo(endDate),
    payingYears: pays ? yearsTo(premiumsEnd(live)) : 0,
    investorYield,
  };
}

/** Cover cannot be valued past the end of the table, by when every life has died. */
export const withinTable = (investment: Investment, rates: Float64Array): Investment => ({
  ...investment,
  remainingYears: Math.min(investment.remainingYears, rates.length),
});

export function assess(
  now: PolicyOnDate,
  request: SaleRequest,
  table: Mortality | undefined,
): Pick<Sale, 'offering' | 'fairValue'> & { standard: number[] } {
  const { live, policy, denomination } = now;
  const { reports, illness } = request.assessment;
  const { issueAge, plan } = live.priced.cover;
  const mortality = table ?? live.priced.terms.basis.mortality;
  const yearsGone = completedYears(live.issueDate, now.date) - live.renewedAfterYears;
  const standard = deathRates(mortality, issueAge, lifetimeYears(mortality, issueAge), yearsGone).slice(
    yearsGone,
  );
  const multiple = reports
    ? multipleFor(standard, blendedMonths(reports))
    : (request.assessment.multiple ?? 1);

  const investment = withinTable(investmentOf(now, request.investorYield), standard);
  const { deathBenefit, maturityBenefit, annualPremium, remainingYears, payingYears } = investment;
  const text = (value: number): string => now.text(fromFloat(value, denomination));
  const offering = {
    ...{
      currency: policy.currency,
      plan,
      sex: policy.insured.sex,
      age: issueAge + yearsGone,
      remainingYears,
      payingYears,
    },
    ...{
      deathBenefit: text(deathBenefit),
      maturityBenefit: text(maturityBenefit),
      annualPremium: text(annualPremium),
    },
    lifeExpectancyMonths: reports
      ? blendedMonths(reports)
      : Number(lifeExpectancyMonths(rated(standard, multiple)).toFixed(1)),
    illness,
    listing: request.listing,
  };
  return {
    offering,
    fairValue: { multiple, ...fairValue(investment, { standard, multiple }, denomination) },
    standard: [...standard],
  };
}

export function requireInsuranceInForce(now: PolicyOnDate): void {
  if (!isInForce(now.policy.status) || now.hasAccount)
    throw new Refusal('insurance-in-force', 'Only life insurance that is in force can be sold.');
}
