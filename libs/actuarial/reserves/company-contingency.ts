import { Amount, type Currency, ZERO, round, sumOf } from '../money/money.ts';
import { type RateBand, weightedByBands } from '../rate-bands.ts';
import { tidyRate } from '../accounts/yield-curve.ts';

// Japan's contingency reserves I to IV: balances of the company, and of no one policy.

export const CONTINGENCY_RESERVES = ['I', 'II', 'III', 'IV'] as const;
export type ContingencyReserve = (typeof CONTINGENCY_RESERVES)[number];

export const RISK_MEASURES = [
  'sumAtRisk',
  'annuityReserves',
  'deferredAnnuityReserves',
  'guaranteeReserves',
  'dailyBenefit',
  'expectedHospitalBenefit',
] as const;
export type RiskMeasure = (typeof RISK_MEASURES)[number];

/** A book in one currency on one day. Amounts are decimal text. */
export type RiskMeasures = Record<RiskMeasure, string> & { byRate: { rate: number; reserve: string }[] };

interface HospitalFactor {
  share: number;
  expectedDays?: number | undefined;
}

export interface ContingencyFactors {
  perSumAtRisk: number;
  perAnnuityReserve: number;
  countsDeferredAnnuities: boolean;
  interestBands: RateBand[];
  interestGainShare: number;
  interestLimitPerReserve: number;
  guaranteeLimitPerReserve: number;
  sickness: HospitalFactor;
  accident?: HospitalFactor | undefined;
}

export type RiskAmounts = Record<'death' | 'longevity' | 'interest' | 'sickness' | 'accident', Amount>;

/** Each factor on its measure, rounded half up. Without `expectedDays`, a hospital factor is on the claims that the products expect. */
export function riskAmounts(
  measures: RiskMeasures,
  factors: ContingencyFactors,
  currency: Currency,
): RiskAmounts {
  const rounded = (amount: Amount): Amount => round(amount, { currency });
  const hospital = ({ share, expectedDays }: HospitalFactor = { share: 0 }): Amount =>
    (expectedDays === undefined
      ? new Amount(measures.expectedHospitalBenefit)
      : new Amount(measures.dailyBenefit).times(expectedDays)
    ).times(share);
  const deferred = factors.countsDeferredAnnuities ? measures.deferredAnnuityReserves : 0;
  const interest = measures.byRate.map(({ rate, reserve }) =>
    new Amount(reserve).times(tidyRate(weightedByBands(factors.interestBands, Math.max(0, rate)))),
  );
  return {
    death: rounded(new Amount(measures.sumAtRisk).times(factors.perSumAtRisk)),
    longevity: rounded(new Amount(measures.annuityReserves).plus(deferred).times(factors.perAnnuityReserve)),
    interest: rounded(sumOf(interest)),
    sickness: rounded(hospital(factors.sickness)),
    accident: rounded(hospital(factors.accident)),
  };
}

export interface ContingencyYearResults {
  opening: RiskMeasures;
  closing: RiskMeasures;
  /** Each of these is below 0 for a loss. */
  interestGain: Amount;
  guaranteeResult: Amount;
}

export type ContingencyRequirement = Record<'leastAddition' | 'limit', Amount>;

/**
 * Each reserve's least addition for a year, and its limit at the year's end, as rounded amounts. A rise is that of the
 * rounded risk amount, with the same factors at both ends, and a fall in one risk takes nothing from another's rise.
 */
export function contingencyRequirements(
  { opening, closing, interestGain, guaranteeResult }: ContingencyYearResults,
  factors: ContingencyFactors,
  currency: Currency,
): Record<ContingencyReserve, ContingencyRequirement> {
  const [was, now] = [riskAmounts(opening, factors, currency), riskAmounts(closing, factors, currency)];
  const rise = (risk: keyof RiskAmounts): Amount => Amount.max(0, now[risk].minus(was[risk]));
  const part = (share: number, of: Amount): Amount => round(Amount.max(0, of).times(share), { currency });
  const reserves = sumOf(closing.byRate.map(({ reserve }) => new Amount(reserve)));
  return {
    I: { leastAddition: rise('death').plus(rise('longevity')), limit: now.death.plus(now.longevity) },
    II: {
      leastAddition: rise('interest').plus(part(factors.interestGainShare, interestGain)),
      limit: now.interest.plus(part(factors.interestLimitPerReserve, reserves)),
    },
    III: {
      leastAddition: Amount.max(0, guaranteeResult),
      limit: part(factors.guaranteeLimitPerReserve, new Amount(closing.guaranteeReserves)),
    },
    IV: { leastAddition: rise('sickness').plus(rise('accident')), limit: now.sickness.plus(now.accident) },
  };
}

/** The closing balance, and the release of whatever would pass the limit once the additions and the drawing are made. */
export function rollContingency({
  opening,
  leastAddition,
  extraAddition,
  drawing,
  limit,
}: ContingencyRequirement & Record<'opening' | 'extraAddition' | 'drawing', Amount>): Record<
  'release' | 'closing',
  Amount
> {
  const balance = opening.plus(leastAddition).plus(extraAddition).minus(drawing);
  return balance.gt(limit)
    ? { release: balance.minus(limit), closing: limit }
    : { release: ZERO, closing: balance };
}
