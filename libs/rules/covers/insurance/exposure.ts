import {
  type Amount,
  type CalendarDate,
  addYears,
  claimCostAt,
  completedYears,
  deathBenefit,
  interestInYear,
  maturityValue,
  toFloat,
  yearsIntoTerm,
} from '#actuarial';
import type { Exposure } from '../../model/exposure.ts';
import { type Insurance, endDateOf, varied } from './insurance.ts';
import { insuranceWorth } from './values.ts';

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
  const paidOnDeath = (day: CalendarDate): Amount => (claimCosts ? valueOn(day) : deathBenefit(live, day));
  const dailyBenefit = toFloat(live.sumAssured) * (terms.basis.claimCostMultiplier ?? 1);
  return {
    test: 'interest',
    riskClass: 'low',
    model(years) {
      const starts = Array.from({ length: years }, (_, year) => addYears(date, year));
      return {
        account: 1,
        cashValues: starts.map((_, year) => toFloat(valueOn(addYears(date, year + 1)))),
        deathBenefits: starts.map((day) => toFloat(paidOnDeath(day))),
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
