import { type CapitalRule, type Projection, capitalFor } from './projection.ts';

export interface TaxRule {
  rate: number;
  /** Whether a loss saves tax on the company's other profits at once, or only on this policy's later ones. */
  losses: 'offset' | 'carry-forward';
}

/**
 * The projection with tax taken from each profit, at the year's end. The reserve is deductible, and interest on the
 * capital is taxed. The outlay on the day of issue is a loss of that day.
 */
export function afterTax(
  projection: Projection,
  { rate, losses }: TaxRule,
  capital?: CapitalRule,
): Projection {
  const { acquisitionCost, openingReserve, years } = projection;
  let carried = 0;
  const taxOn = (income: number): number => {
    if (losses === 'offset') return rate * income;
    const net = income - carried;
    carried = Math.max(0, -net);
    return rate * Math.max(0, net);
  };
  return {
    ...projection,
    acquisitionCost: acquisitionCost + taxOn(-acquisitionCost - openingReserve),
    years: years.map((row) => {
      const { inForce, profit, earnedRate } = row;
      return {
        ...row,
        profit: profit - taxOn(inForce * (profit + earnedRate * capitalFor(row, capital))) / inForce,
      };
    }),
  };
}
