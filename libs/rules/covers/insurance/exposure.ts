import {
  type Amount,
  type CalendarDate,
  ZERO,
  addYears,
  claimCostAt,
  completedYears,
  interestInYear,
  maturityValue,
  ratedBasis,
  toFloat,
  yearsIntoTerm,
} from '#actuarial';
import type { Exposure } from '../../model/exposure.ts';
import { type Insurance, endDateOf, varied } from './insurance.ts';
import { insuranceWorth, paidOnDeath } from './values.ts';

/** What the policy pays in each year to come, for capital's interest test. */
export function insuranceExposure(insurance: Insurance): Exposure {
  const {
    live,
    day: { date },
  } = insurance;
  const { cover, terms } = live.priced;
  const { claimCosts } = cover;
  const valueOn = (day: CalendarDate): Amount =>
    day < endDateOf(insurance) ? insuranceWorth(varied(insurance, {}, day)).cashValue : maturityValue(live);
  const dailyBenefit = toFloat(live.sumAssured) * (ratedBasis(cover, terms.basis).claimCostMultiplier ?? 1);
  return {
    test: 'interest',
    riskClass: 'low',
    model(years) {
      const starts = Array.from({ length: years }, (_, year) => addYears(date, year));
      const cashValues = [...starts, addYears(date, years)].map(valueOn);
      return {
        account: 1,
        cashValues: cashValues.slice(1).map(toFloat),
        deathBenefits: starts.map((day, year) => toFloat(paidOnDeath(live, day, cashValues[year] ?? ZERO))),
        ...(claimCosts && {
          claimCosts: starts.map(
            (day) => dailyBenefit * claimCostAt(claimCosts, cover.issueAge + yearsIntoTerm(live, day)),
          ),
        }),
        rate: interestInYear(terms.basis.interest, completedYears(live.issueDate, date) + 1),
      };
    },
  };
}
