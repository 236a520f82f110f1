import {
  type Amount,
  type CalendarDate,
  type Investment,
  type LivePolicy,
  type Mortality,
  blendedMonths,
  deathBenefit,
  deathBenefitsToCome,
  deathRates,
  fairValue,
  forCohort,
  fromFloat,
  lifeExpectancyMonths,
  lifetimeYears,
  multipleFor,
  policyTime,
  premiumsEnd,
  rated,
  toFloat,
  totalDebt,
  yearOf,
  yearlyPremiums,
  yearsIntoTerm,
} from '#actuarial';
import { type Sale, type SaleRequest, isInForce } from '#contracts';
import { Refusal } from '#errors';
import { isOnWaiver } from '../model/waiver.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';

/** The insurance that a sale would pass on. Nothing else can be sold. */
export function requireInsuranceInForce(policy: PolicyOnDate): LivePolicy {
  const live = isInForce(policy.state.status) ? policy.cover.forSale?.() : undefined;
  if (!live) throw new Refusal({ code: 'insurance-in-force' });
  return live;
}

/** The policy as an investment from today. A part of a year counts as a year. */
export function investmentOf(policy: PolicyOnDate, investorYield: number): Investment {
  const live = requireInsuranceInForce(policy);
  const { date, endDate, nextDueDate } = policy;
  const yearsTo = (end: CalendarDate): number => Math.max(0, Math.ceil(policyTime(date, end)));
  const beside = totalDebt(policy.dividendsLeft)
    .plus(policy.state.dividends?.additions ?? 0)
    .minus(totalDebt(policy.debt));
  const net = (benefit: Amount): number => Math.max(0, toFloat(benefit.plus(beside)));
  const pays = nextDueDate !== undefined && !isOnWaiver(policy.state);
  return {
    deathBenefit: net(deathBenefit(live, date)),
    deathBenefits: deathBenefitsToCome(live, date).map(net),
    maturityBenefit: net(policy.cover.maturityBenefit()),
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
  policy: PolicyOnDate,
  request: SaleRequest,
  table: Mortality | undefined,
): Pick<Sale, 'offering' | 'fairValue'> & { standard: number[] } {
  const live = requireInsuranceInForce(policy);
  const { state, denomination } = policy;
  const { reports, illness } = request.assessment;
  const { issueAge, plan } = live.priced.cover;
  const mortality = forCohort(
    table ?? live.priced.terms.basis.mortality,
    issueAge,
    yearOf(policy.cover.termStart),
  );
  const yearsGone = yearsIntoTerm(live, policy.date);
  const standard = deathRates(mortality, issueAge, lifetimeYears(mortality, issueAge), yearsGone).slice(
    yearsGone,
  );
  const multiple = reports
    ? multipleFor(standard, blendedMonths(reports))
    : (request.assessment.multiple ?? 1);

  const investment = withinTable(investmentOf(policy, request.investorYield), standard);
  const { deathBenefit, maturityBenefit, annualPremium, remainingYears, payingYears } = investment;
  const text = (value: number): string => policy.text(fromFloat(value, denomination));
  const offering = {
    ...{
      currency: state.currency,
      plan,
      sex: state.insured.sex,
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
