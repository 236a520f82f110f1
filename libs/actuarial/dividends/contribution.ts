import { crvmPremiums } from '../crvm/premiums.ts';
import { at } from '../curve.ts';
import { Amount, type Denomination, ZERO, round, scale } from '../money/money.ts';
import { type Basis, interestInYear } from '../traditional/basis.ts';
import type { PresentValues } from '../traditional/present-values.ts';
import { netLevelReserve } from '../traditional/reserves.ts';

export const DIVIDEND_RESERVES = ['net-level', 'crvm'] as const;

export interface DividendScale {
  /** i″. By default the basis's own rate. */
  interest?: number;
  /** Actual over expected claims, by policy year. The last goes on. */
  mortalityShares: number[];
  expensePerNetPremium: number;
}

/** The reserve that a dividend is worked out on, per unit of sum. */
export interface DividendBasis {
  basis: Basis;
  values: PresentValues;
  reserveAt: (year: number) => number;
  /** P, in a policy year. The first is 1. */
  netPremiumIn: (policyYear: number) => number;
}

/** A cover's reserves and net premiums by a method. Cover that has been made paid-up holds Aₜ, and has no premiums. */
export function dividendBasis(
  values: PresentValues,
  basis: Basis,
  issueAge: number,
  method: (typeof DIVIDEND_RESERVES)[number] | 'paid-up',
): DividendBasis {
  const level = method === 'paid-up' ? 0 : values.netPremium;
  const { firstYear, modified } =
    method === 'crvm' ? crvmPremiums(values, basis, issueAge) : { firstYear: level, modified: level };
  const floor = method === 'crvm' ? 0 : -Infinity;
  return {
    basis,
    values,
    reserveAt: (year) => Math.max(floor, netLevelReserve(values, year, modified)),
    netPremiumIn: (year) => (year > values.payingYears ? 0 : year === 1 ? firstYear : modified),
  };
}

export type Dividend = Record<'mortality' | 'interest' | 'expense' | 'dividend', Amount>;

/**
 * The three sources of the dividend at the end of policy year t, per unit of sum: (1 − share)·q·(benefit − Vₜ),
 * (i″ − i)(Vₜ₋₁ + P) and a share of P.
 */
export function dividendSources(
  policyYear: number,
  { basis, values, reserveAt, netPremiumIn }: DividendBasis,
  { interest, mortalityShares, expensePerNetPremium }: DividendScale,
): Record<'mortality' | 'interest' | 'expense', number> {
  const rate = interestInYear(basis.interest, policyYear);
  const claims =
    at(values.deaths, policyYear - 1) * (1 + rate) ** (basis.deathTiming === 'year-end' ? 1 : 0.5) +
    (values.hospitalClaims?.[policyYear - 1] ?? 0) * Math.sqrt(1 + rate);
  const share = mortalityShares[Math.min(policyYear, mortalityShares.length) - 1] ?? 1;
  const premium = netPremiumIn(policyYear);
  return {
    mortality: (1 - share) * (claims - at(values.deathRates, policyYear - 1) * reserveAt(policyYear)),
    interest: ((interest ?? rate) - rate) * (reserveAt(policyYear - 1) + premium),
    expense: expensePerNetPremium * premium,
  };
}

/** That dividend as amounts. Its sources are differences of rounded running totals, so they add up to it, unless it is held at 0. */
export function dividendIn(
  policyYear: number,
  basis: DividendBasis,
  declared: DividendScale,
  sumAssured: Amount,
  denomination: Denomination,
): Dividend {
  const from = dividendSources(policyYear, basis, declared);
  const amount = (perSum: number): Amount => scale(sumAssured, perSum, denomination);
  const [mortality, both] = [amount(from.mortality), amount(from.mortality + from.interest)];
  const total = amount(from.mortality + from.interest + from.expense);
  return {
    mortality,
    interest: both.minus(mortality),
    expense: total.minus(both),
    dividend: Amount.max(0, total),
  };
}

/** The paid-up sum that a dividend buys at an anniversary: dividend / Aₜ, rounded down, and 0 where no cover is left. */
export function paidUpAddition(
  dividend: Amount,
  values: PresentValues,
  year: number,
  denomination: Denomination,
): Amount {
  const cost = at(values.benefits, year);
  return cost > 0 ? round(dividend.dividedBy(cost), { ...denomination, rounding: 'down' }) : ZERO;
}
