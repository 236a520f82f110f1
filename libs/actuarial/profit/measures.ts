import { type CashFlow, internalRates, presentValue } from '../finance/irr.ts';
import type { Projection } from './projection.ts';

/** Float noise in a year that breaks even must not count as a change of sign. */
const NEGLIGIBLE = 1e-12;

/**
 * The shareholders' cash flow at each policy year's end, in currency units per policy issued, with capital put up
 * and released. Index 0 is the day of issue.
 */
export function profitSignature({
  acquisitionCost,
  openingReserve,
  openingCapital,
  years,
}: Projection): number[] {
  return [
    0 - acquisitionCost - openingReserve - openingCapital,
    ...years.map(({ inForce, profit, capitalReleased, premium, reserve, deaths }) => {
      const flow = profit + capitalReleased;
      return Math.abs(flow) < NEGLIGIBLE * (premium + reserve + deaths) ? 0 : inForce * flow;
    }),
  ];
}

const yearly = (amounts: number[]): CashFlow[] => amounts.map((amount, time) => ({ time, amount }));

export interface ProfitValue {
  npv: number;
  premiumValue: number;
  /** What holding the capital takes from the NPV. */
  costOfCapital: number;
}

/**
 * The present values at issue, per policy issued and at a yearly `discountRate`, of the signature, the premiums and
 * the cost of capital. Premiums fall at the start of a year, and profits at its end.
 */
export function profitValue(projection: Projection, discountRate: number): ProfitValue {
  const { openingCapital, years } = projection;
  const value = (amounts: number[]): number => presentValue(yearly(amounts), discountRate);
  return {
    npv: value(profitSignature(projection)),
    premiumValue: value(years.map(({ inForce, premium }) => inForce * premium)),
    costOfCapital: -value([-openingCapital, ...years.map((row) => row.inForce * row.capitalReleased)]),
  };
}

/** Every yearly rate at which the signature's present value is 0, lowest first. Only a single one is an IRR. */
export function ratesOfReturn(projection: Projection): number[] {
  return internalRates(yearly(profitSignature(projection)));
}

/**
 * The policy year from which profits to date, before capital and without interest, stay at or above 0. It is 0 if
 * they always are, and undefined if they end below.
 */
export function breakEvenYear(projection: Projection): number | undefined {
  const withoutCapital = projection.years.map((row) => ({ ...row, capitalReleased: 0 }));
  let total = 0;
  const totals = profitSignature({ ...projection, openingCapital: 0, years: withoutCapital }).map(
    (flow) => (total += flow),
  );
  return total < 0 ? undefined : totals.findLastIndex((toDate) => toDate < 0) + 1;
}

/**
 * The first policy year at whose end the asset share covers the cash value, so that a surrender leaves no
 * acquisition cost to others. It is undefined if there is none.
 */
export function recoveryYear({ years }: Projection): number | undefined {
  return years.find(({ assetShare = -Infinity, cashValue }) => assetShare >= cashValue)?.year;
}
