import {
  type Amount,
  type Currency,
  type GuaranteedPolicy,
  type RatePolicy,
  closingAge,
  completedYears,
  deathRates,
  forCohort,
  yearOf,
} from '#actuarial';
import type { RiskClass } from '#contracts';
import { type ModelTerms, yearsUntil } from '../model/exposure.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';

/** A policy of the book, as the test that it comes under takes it. */
export type CapitalModel =
  | { test: 'guarantees'; model: GuaranteedPolicy; startingAssets: Amount }
  | { test: 'interest'; model: RatePolicy; riskClass: RiskClass }
  | { test: 'none'; reason: string };

/** q for each year to come. A whole life policy may run past this table, by when nobody is left. */
function deathRatesToCome(
  { state, date }: PolicyOnDate,
  { mortality }: ModelTerms,
  years: number,
): Float64Array {
  const { issueDate, issueAge, insured } = state;
  const table = forCohort(mortality[insured.sex], issueAge, yearOf(issueDate));
  const yearsGone = completedYears(issueDate, date);
  const rates = deathRates(
    table,
    issueAge,
    Math.min(yearsGone + years, (closingAge(table) ?? Infinity) - issueAge + 1),
    yearsGone,
  );
  return new Float64Array(years).map((_, year) => rates[yearsGone + year] ?? 1);
}

export function capitalModelOf(
  policy: PolicyOnDate,
  terms: ModelTerms & { currency: Currency; interestTest?: object },
): CapitalModel {
  const { currency } = policy.state;
  if (currency !== terms.currency) return { test: 'none', reason: `in ${currency}` };
  const exposure = policy.cover.exposure();
  if (exposure.test === 'none') return exposure;
  if (exposure.test === 'guarantees')
    return { test: 'guarantees', startingAssets: policy.worth().cashValue, model: exposure.model(terms) };
  if (!terms.interestTest) return { test: 'none', reason: 'no interest test' };
  const years = yearsUntil(policy.date, policy.endDate);
  return {
    ...exposure,
    model: { ...exposure.model(years), deathRates: deathRatesToCome(policy, terms, years) },
  };
}
