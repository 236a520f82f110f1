import { at } from '../curve.ts';
import type { Figure } from '../money/money-form.ts';
import { toFloat } from '../money/money.ts';
import { type Basis, interestInYear } from './basis.ts';
import { type PricedCover, assumedLapses } from './cash-values.ts';
import { type LivePolicy, yearlyPremiums } from './live-policy.ts';
import { type Lapses, type PresentValues, annuityDue, presentValues } from './present-values.ts';
import { type Zillmer, netLevelReserve } from './reserves.ts';
import { extraPerSum } from './substandard.ts';

/** A cover's values per unit of sum on a valuation basis. A low-value product keeps its priced lapses and their cash values. */
export function valuationValues(priced: PricedCover, valuationBasis: Basis): PresentValues {
  return presentValues(priced.cover, valuationBasis, assumedLapses(priced));
}

export interface ReserveMethod {
  zillmer?: Zillmer;
  /** Also reserve for the upkeep β′ of the years after premiums stop. */
  paidUpMaintenance?: boolean;
}

/** Per unit of sum assured, and before any floor. */
export interface ReserveCurve {
  values: PresentValues;
  reserveAt: (year: number) => number;
  /** What goes into the reserve at the start of a year, net of the upkeep that comes out. */
  premiumIn: (year: number) => number;
}

/** A year's gross premiums per unit of sum, without any extra premium, which builds no value. */
export function grossPerSum(policy: LivePolicy<Figure>): number {
  return Math.max(0, yearlyPremiums(policy) / toFloat(policy.sumAssured) - extraPerSum(policy.priced.cover));
}

/**
 * The statutory reserve at each anniversary, per unit of sum and before any floor.
 * The valuation premium, with any Zillmer addition, is capped at a year's gross premiums: a reserve takes no
 * credit for money that is not charged, or for an extra premium.
 * A policy with no premiums to come holds the whole value of its benefits.
 */
export function reserveCurve(
  policy: LivePolicy<Figure>,
  values: PresentValues,
  { zillmer, paidUpMaintenance }: ReserveMethod = {},
): ReserveCurve {
  const { premiumMode, paidToDate, priced } = policy;
  const paying = premiumMode !== 'single' && paidToDate !== undefined;
  const gross = paying ? grossPerSum(policy) : 0;
  const net = Math.min(values.netPremium, gross);

  const zillmerYears = Math.min(zillmer?.years ?? values.payingYears, values.payingYears);
  const addition = zillmer ? Math.min(zillmer.perSum / annuityDue(values, 0, zillmerYears), gross - net) : 0;

  const upkeep = paidUpMaintenance ? (priced.terms.loadings?.paidUpMaintenancePerSum ?? 0) : 0;
  const level =
    net + (paying && upkeep ? (upkeep * at(values.coverAnnuity, 0)) / at(values.premiumAnnuity, 0) : 0);
  return {
    values,
    reserveAt: (year) =>
      netLevelReserve(values, year, level) +
      (upkeep && upkeep * at(values.coverAnnuity, year)) -
      (addition && addition * annuityDue(values, year, zillmerYears)),
    premiumIn: (year) =>
      (year < values.payingYears ? level : 0) + (year < zillmerYears ? addition : 0) - upkeep,
  };
}

export type ReserveFlows = Record<'premiums' | 'interest' | 'mortalityCost' | 'assumedLapses', number>;

/** What moves the reserve between two policy months, per unit of sum, by the terms of its recursion. Each year's terms accrue evenly. */
export function reserveFlows(
  { values, reserveAt, premiumIn }: ReserveCurve,
  basis: Basis,
  lapses: Lapses | undefined,
  fromMonth: number,
  toMonth: number,
): ReserveFlows {
  const flows = { premiums: 0, interest: 0, mortalityCost: 0, assumedLapses: 0 };
  const weight = Math.sign(toMonth - fromMonth) / 12;
  for (let month = Math.min(fromMonth, toMonth); month < Math.max(fromMonth, toMonth); month++) {
    const year = Math.floor(month / 12);
    const [q, rate, closing] = [
      at(values.deathRates, year),
      interestInYear(basis.interest, year + 1),
      reserveAt(year + 1),
    ];
    const claimsAtYearEnd = at(values.deaths, year) * (1 + rate);
    const claims = basis.deathTiming === 'year-end' ? claimsAtYearEnd : claimsAtYearEnd / Math.sqrt(1 + rate);
    const hospital = (values.hospitalClaims?.[year] ?? 0) * Math.sqrt(1 + rate);
    flows.premiums += weight * premiumIn(year);
    flows.interest += weight * (rate * (reserveAt(year) + premiumIn(year)) - (claimsAtYearEnd - claims));
    flows.mortalityCost -= weight * (claims - q * closing);
    if (hospital) {
      flows.interest -= weight * hospital * (Math.sqrt(1 + rate) - 1);
      flows.mortalityCost -= weight * hospital;
    }
    if (lapses && year + 1 < (lapses.years ?? values.payingYears))
      flows.assumedLapses += weight * (1 - q) * lapses.rate * (closing - lapses.benefit(year + 1));
  }
  return flows;
}
