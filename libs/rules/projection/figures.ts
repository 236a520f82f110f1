import { type Currency, type Flows, floats, formatAmount, fromFloat, withTotals } from '#actuarial';
import type { FlowFigures, ProjectedTotal } from '#contracts';
import { memoize } from '../model/memoize.ts';

/** Beyond this a float of minor units is rounded in decimals. */
const LARGEST_QUICK = 1e10;

const floatsIn = memoize(Infinity, (currency: Currency) => floats({ currency }));

/** A projected float as an amount, rounded half up. */
export function projectedAmount(value: number, currency: Currency): string {
  if (!(Math.abs(value) < LARGEST_QUICK)) return formatAmount(fromFloat(value, { currency }), currency);
  const money = floatsIn(currency);
  return money.text(money.fromFloat(value));
}

/** Each is rounded by itself, so that it is right to the minor unit. */
export function flowFiguresOf(flows: Flows, currency: Currency): FlowFigures {
  const all = withTotals(flows);
  const text = (name: keyof FlowFigures): string => projectedAmount(all[name], currency);
  return {
    premiums: text('premiums'),
    claims: text('claims'),
    deathClaims: text('deathClaims'),
    hospitalClaims: text('hospitalClaims'),
    maturities: text('maturities'),
    annuityPayments: text('annuityPayments'),
    surrenders: text('surrenders'),
    premiumRefunds: text('premiumRefunds'),
    dividends: text('dividends'),
    expenses: text('expenses'),
    commissions: text('commissions'),
    netCashFlow: text('netCashFlow'),
  };
}

export type GrossPremiumValuation = Omit<ProjectedTotal, 'stress' | 'currency' | 'covers'>;

/** Present values beside the reserve that is held for them. */
export function grossPremiumValuation(
  values: Flows,
  held: number,
  currency: Currency,
): GrossPremiumValuation {
  const grossPremiumReserve = projectedAmount(-withTotals(values).netCashFlow, currency);
  return {
    presentValues: flowFiguresOf(values, currency),
    grossPremiumReserve,
    reserveHeld: projectedAmount(held, currency),
    shortfall: projectedAmount(Math.max(0, Number(grossPremiumReserve) - held), currency),
  };
}

/** Expected covers, to a millionth of one. */
export const coversExpected = ({ inForce }: Flows): number => Number(inForce.toFixed(6));
