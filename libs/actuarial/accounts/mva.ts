import { type Figure, type Money, decimals } from '../money/money-form.ts';
import type { Amount, Denomination } from '../money/money.ts';

export interface AdjustmentTerms {
  /** i₁ */
  contractRate: number;
  /** i₂ */
  currentRate: number;
  /** Allows for rates moving between the day they are read and the day of surrender. */
  margin: number;
  remainingMonths: number;
  /** The largest adjustment either way, as a share of the account value. */
  cap?: number;
}

/** The share of the account that is taken: 1 − ((1 + i₁) / (1 + i₂ + margin))^(months / 12). It is negative when rates have fallen. */
export function adjustmentRate({
  contractRate,
  currentRate,
  margin,
  remainingMonths,
  cap = Infinity,
}: AdjustmentTerms): number {
  const rate = -Math.expm1(
    (remainingMonths / 12) * (Math.log1p(contractRate) - Math.log1p(currentRate + margin)),
  );
  return Math.max(-cap, Math.min(cap, rate));
}

export interface AccountSurrender<M extends Figure = Amount> {
  adjustment: M;
  charge: M;
  surrenderValue: M;
}

/** An account's surrender value, as rounded amounts. Both the adjustment and the charge are taken on the account value, and never take more than all of it. */
export function surrenderAccount(
  accountValue: Amount,
  rates: { adjustment: number; charge: number; chargeFree?: Amount },
  denomination: Denomination,
): AccountSurrender {
  return surrenderAccountIn(decimals(denomination), accountValue, rates);
}

/** `surrenderAccount`, in either form of money. */
export function surrenderAccountIn<M extends Figure>(
  money: Money<M>,
  accountValue: M,
  rates: { adjustment: number; charge: number; chargeFree?: M },
): AccountSurrender<M> {
  const adjustment = money.scale(accountValue, rates.adjustment);
  const adjusted = money.minus(accountValue, adjustment);
  const charged = money.scale(money.minus(accountValue, rates.chargeFree ?? money.zero), rates.charge);
  const charge = money.min(charged, adjusted);
  return { adjustment, charge, surrenderValue: money.minus(adjusted, charge) };
}
