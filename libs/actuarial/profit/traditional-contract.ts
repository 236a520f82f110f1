import { Amount, type Currency } from '../money/money.ts';
import { type Basis, interestInYear } from '../traditional/basis.ts';
import { type PricedCover, assumedLapses, payablePerSum } from '../traditional/cash-values.ts';
import { claimCostAt } from '../traditional/claim-costs.ts';
import { deathBenefitInYear } from '../traditional/present-values.ts';
import { type ReserveMethod, reserveCurve, valuationValues } from '../traditional/statutory-reserve.ts';
import type { Contract, ExpectedYear } from './projection.ts';

export type ValuationTerms = Basis & ReserveMethod;

/** A reserve curve asks only whether premiums are still due, so any day serves. */
const ANY_DAY = '2000-01-01';

/**
 * A traditional policy's year-end benefits and values for a profit test, as floats in the currency's unit. Reserves are
 * on the valuation basis, or else the pricing basis, and never below the cash value.
 */
export function traditionalContract(
  priced: PricedCover,
  { currency, sumAssured, premium }: { currency: Currency; sumAssured: number; premium: number },
  valuation?: ValuationTerms,
): Contract {
  const { cover, terms, plainValues } = priced;
  const { termYears, payingYears, singlePremium } = plainValues;
  const values = valuation ? valuationValues(priced, valuation) : priced.values;
  const { reserveAt, premiumIn } = reserveCurve(
    {
      priced,
      currency,
      sumAssured: new Amount(sumAssured),
      premium: new Amount(premium),
      premiumMode: singlePremium ? 'single' : 'annual',
      issueDate: ANY_DAY,
      paidToDate: ANY_DAY,
      renewedAfterYears: 0,
    },
    values,
    valuation,
  );
  const { interest, deathTiming = 'mid-year' } = valuation ?? terms.basis;
  const lapses = assumedLapses(priced);
  // The first net premium sets up a single premium's reserve, and is less by Zillmer's allowance.
  const atIssue = Math.min(sumAssured * reserveAt(0), singlePremium ? premium : 0);
  const expectedIn = (index: number): ExpectedYear => {
    const rate = interestInYear(interest, index + 1);
    return {
      interest: rate,
      deathRate: values.deathRates[index] ?? 1,
      deathTiming,
      lapseRate: lapses && index + 1 < (lapses.years ?? payingYears) ? lapses.rate : 0,
      claims: sumAssured * (values.hospitalClaims?.[index] ?? 0) * Math.sqrt(1 + rate),
      netPremium: sumAssured * premiumIn(index) + (index === 0 ? atIssue : 0),
    };
  };
  const years = Array.from({ length: termYears }, (_, index) => {
    const year = index + 1;
    const cashValue = sumAssured * payablePerSum(priced, year);
    const benefit = deathBenefitInYear(cover, terms.basis, index, termYears);
    return {
      // Medical cover pays its cash value on death.
      deathBenefit:
        sumAssured * (cover.claimCosts ? Math.max(benefit, payablePerSum(priced, index + 0.5)) : benefit),
      ...(cover.claimCosts && {
        claimCost:
          sumAssured *
          (terms.basis.claimCostMultiplier ?? 1) *
          claimCostAt(cover.claimCosts, cover.issueAge + index),
      }),
      cashValue,
      reserve:
        year === termYears
          ? cashValue
          : Math.max(cashValue, sumAssured * reserveAt(Math.min(year, values.termYears))),
      creditedRate: interestInYear(terms.basis.interest, year),
      expected: expectedIn(index),
    };
  });
  return { sumAssured, premium, payingYears, openingReserve: 0, years };
}
