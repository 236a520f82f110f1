import { adjustmentRate } from '../accounts/mva.ts';
import { type Interest, interestInYear } from '../traditional/basis.ts';
import { type ContractYear, type Experience, rateInYear } from './projection.ts';

export interface MarketTerms {
  earnedRate: Interest;
  interestShift: number;
  /** On the day of issue. */
  marketRate: number;
  /** Market rates move during `year`, and stay there. */
  rateSpike?: { year: number; by: number };
  /** Bonds of this term are bought at issue, and again whenever they mature. */
  bondYears: number;
}

export interface Market extends Pick<Experience, 'earnedRate' | 'saleLoss'> {
  /** At the end of a policy year. Year 0 ends at issue. */
  rateAt: (year: number) => number;
}

/**
 * For periods of `length` years from issue: the anniversary on which the one that holds policy year `year` began,
 * and the years left in it at that year's end.
 */
export function periodOf(year: number, length: number, termYears: number): { start: number; left: number } {
  const start = length * Math.floor((year - 1) / length);
  return { start, left: Math.min(start + length, termYears) - year };
}

/**
 * The yearly market and earned rates, and the loss on selling bonds, by policy year. Bonds are held at cost, so a
 * move in rates is felt only when they are sold or replaced.
 */
export function bondMarket(terms: MarketTerms, termYears: number): Market {
  const { earnedRate, interestShift, marketRate, rateSpike, bondYears } = terms;
  const moveBy = (year: number): number => (rateSpike && year >= rateSpike.year ? rateSpike.by : 0);
  const rateAt = (year: number): number => marketRate + moveBy(year);
  return {
    rateAt,
    earnedRate: (year) =>
      interestInYear(earnedRate, year) + interestShift + moveBy(periodOf(year, bondYears, termYears).start),
    saleLoss(year) {
      const { start, left } = periodOf(year, bondYears, termYears);
      const fall = adjustmentRate({
        contractRate: rateAt(start),
        currentRate: rateAt(year),
        margin: 0,
        remainingMonths: 12 * left,
      });
      return fall / (1 - fall);
    },
  };
}

export interface LapseTerms {
  /** By policy year. The last holds for the years after it. */
  rates: number[];
  multiplier?: number;
  shock?: { year: number; rate: number };
  dynamic?: { sensitivity: number; threshold: number };
  inTheMoneyMultiplier?: number;
}

/**
 * The share of survivors who lapse at a policy year's end, at most 1: the usual rate, plus a dynamic part where the
 * market rate exceeds the credited one by more than the threshold. A shock replaces both in its year.
 */
export function lapseRates(terms: LapseTerms, market: Market): Experience['lapseRate'] {
  const { rates, multiplier = 1, shock, dynamic, inTheMoneyMultiplier = 1 } = terms;
  return (year: number, { creditedRate, inTheMoney }: ContractYear) => {
    if (shock?.year === year) return shock.rate;
    const gap = creditedRate === undefined ? 0 : market.rateAt(year) - creditedRate;
    const dynamicRate = dynamic ? dynamic.sensitivity * Math.max(0, gap - dynamic.threshold) : 0;
    const usual = multiplier * rateInYear(rates, year) * (inTheMoney ? inTheMoneyMultiplier : 1);
    return Math.min(1, usual + dynamicRate);
  };
}
