import { InputError } from '#errors';
import { bisect } from '../finance/irr.ts';
import { profitSignature, profitValue } from './measures.ts';
import type { ProjectedYear, Projection } from './projection.ts';

export type ProfitTarget =
  | { method: 'equation'; yearlyProfit: number }
  | { method: 'hoskins'; year: number; cashValueMultiple: number }
  | { method: 'anderson'; year?: number; profit: number }
  | { method: 'margin'; margin: number };

function yearOf({ years }: Projection, year: number): ProjectedYear & { assetShare: number } {
  const row = years[year - 1];
  if (row?.assetShare === undefined)
    throw new InputError({ code: 'target-year-out-of-force', year }, 'target.year');
  return { ...row, assetShare: row.assetShare };
}

/** At the earned rate reserves cancel, and leave the value of premiums less benefits and expenses. */
function equationSurplus(projection: Projection, yearlyProfit: number): number {
  return (
    projection.years.reduceRight(
      (later, { inForce, profit, earnedRate }) =>
        (later + inForce * profit) / (1 + earnedRate) - inForce * yearlyProfit,
      0,
    ) -
    projection.acquisitionCost -
    projection.openingReserve
  );
}

/** Anderson takes a profit to the start of its year at the earned rate, and only from there at the discount rate. */
function andersonValue(projection: Projection, discountRate: number, lastYear = Infinity): number {
  const [atIssue = 0, ...profits] = profitSignature(projection);
  return projection.years
    .slice(0, lastYear)
    .reduce(
      (sum, { earnedRate }, index) =>
        sum + (profits[index] ?? 0) / (1 + earnedRate) / (1 + discountRate) ** index,
      atIssue,
    );
}

/**
 * By how much a projection beats its target, in currency units. For Hoskins' method it is per policy in force at the
 * target year's end; for the others it is a present value per policy issued.
 */
export function targetSurplus(projection: Projection, target: ProfitTarget, discountRate: number): number {
  switch (target.method) {
    case 'equation':
      return equationSurplus(projection, target.yearlyProfit);
    case 'hoskins': {
      const { assetShare, cashValue } = yearOf(projection, target.year);
      return assetShare - target.cashValueMultiple * cashValue;
    }
    case 'anderson':
      return andersonValue(projection, discountRate, target.year) - target.profit;
    case 'margin': {
      const { npv, premiumValue } = profitValue(projection, discountRate);
      return npv - target.margin * premiumValue;
    }
  }
}

const MOST_CORRECTIONS = 50;

/**
 * The unrounded premium at which the surplus is 0. A surplus is linear in the premium, so one trial and one
 * correction find it. More are needed only where the premium is low enough to cap the valuation premium, and so
 * moves the reserve.
 */
export function solvePremium(surplusAt: (premium: number) => number, trial: number): number {
  let premium = trial;
  for (let step = 0; step < MOST_CORRECTIONS; step++) {
    const surplus = surplusAt(premium);
    const slope = (surplusAt(1.001 * premium) - surplus) / (0.001 * premium);
    if (!(slope > 1e-9)) break;
    const correction = -surplus / slope;
    if (Math.abs(correction) < 1e-10 * premium) return premium + correction;
    premium = premium + correction > 0 ? premium + correction : premium / 2;
  }
  throw new InputError({ code: 'target-unreachable' }, 'target');
}

/**
 * Sales at `premium` for each sale at `reference`, at constant elasticity: 1% on the price loses about `elasticity`%
 * of them.
 */
export function demandAt(premium: number, reference: number, elasticity: number): number {
  return (premium / reference) ** -elasticity;
}

/**
 * The unrounded premium at which sales × NPV peaks, for an elasticity E above 1. With a linear NPV it is the
 * break-even premium × E/(E − 1).
 */
export function bestPremium(
  npvAt: (premium: number) => number,
  breakEven: number,
  elasticity: number,
): number {
  const earnings = (premium: number): number => demandAt(premium, breakEven, elasticity) * npvAt(premium);
  return bisect(
    (premium) => earnings(premium * (1 + 1e-6)) > earnings(premium * (1 - 1e-6)),
    breakEven,
    (10 * breakEven * elasticity) / (elasticity - 1),
  );
}
