import {
  PLAN_BENEFITS,
  type PricedCover,
  amountOfInsurance,
  at,
  minimumCashValues,
  mortalityFrom,
  payablePerSum,
  presentValues,
} from '#actuarial';
import type { RatingCell, TraditionalProduct } from '#contracts';
import { InputError } from '#errors';
import { mortalityOfCell } from './price-cell.ts';
import type { Rates } from './rates.ts';

type Law = NonNullable<TraditionalProduct['nonforfeiture']>;

/** Less than this, per unit of sum, is the noise of floats. */
const NOISE = 1e-9;

/** The anniversary on which a cell's cash value is furthest below the minimum. Both are per unit of sum. */
export interface Shortfall {
  cell: RatingCell;
  year: number;
  cashValue: number;
  minimum: number;
}

function isShortTerm(
  { cover, values: { termYears, payingYears } }: PricedCover,
  { exemptTerm }: Law,
): boolean {
  return (
    exemptTerm !== undefined &&
    payingYears === termYears &&
    termYears <= exemptTerm.years &&
    cover.issueAge + termYears < exemptTerm.beforeAge
  );
}

/** A cell that the pricing tables do not reach cannot be sold. */
function pricedIfSold(rates: Rates, cell: RatingCell): PricedCover | undefined {
  try {
    return rates.priced(cell);
  } catch (error) {
    if (error instanceof InputError && error.field !== 'cashValueBasis') return undefined;
    throw error;
  }
}

/** How far a cell falls short of the US minimum cash values. `unsold` if it cannot be priced. */
export function shortfallOf(rates: Rates, law: Law, cell: RatingCell): Shortfall | 'unsold' | undefined {
  const priced = pricedIfSold(rates, cell);
  if (!priced) return 'unsold';
  const isTerm = PLAN_BENEFITS[priced.cover.plan].atEnd === 0;
  if (isTerm && isShortTerm(priced, law)) return undefined;
  const mortality = mortalityFrom(mortalityOfCell(rates.terms, cell, law.mortality), rates.tables);
  const amount = amountOfInsurance(priced.cover, law.interest, priced.values.termYears, law.averagingYears);
  const minimums = minimumCashValues(
    presentValues(priced.cover, { ...law, mortality }),
    law.allowance,
    amount,
  );
  if (isTerm && Math.max(...minimums) <= (law.exemptUpTo ?? 0) * amount) return undefined;

  const { termYears, payingYears } = priced.values;
  let worst: Shortfall | undefined;
  let most = law.tolerancePerSum + NOISE;
  for (
    let year = Math.min(law.fromYear, payingYears);
    year < Math.min(termYears, minimums.length - 1);
    year++
  ) {
    const [cashValue, minimum] = [payablePerSum(priced, year), at(minimums, year)];
    if (minimum - cashValue > most) [worst, most] = [{ cell, year, cashValue, minimum }, minimum - cashValue];
  }
  return worst;
}
