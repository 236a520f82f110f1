import { Amount, type Denomination, scale } from '../money/money.ts';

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

export interface AccountSurrender {
  adjustment: Amount;
  charge: Amount;
  surrenderValue: Amount;
}

/** An account's surrender value, as rounded amounts. Both the adjustment and the charge are taken on the account value, and never take more than all of it. */
export function surrenderAccount(
  accountValue: Amount,
  rates: { adjustment: number; charge: number; chargeFree?: Amount },
  denomination: Denomination,
): AccountSurrender {
  const adjustment = scale(accountValue, rates.adjustment, denomination);
  const charged = scale(accountValue.minus(rates.chargeFree ?? 0), rates.charge, denomination);
  const charge = Amount.min(charged, accountValue.minus(adjustment));
  return { adjustment, charge, surrenderValue: accountValue.minus(adjustment).minus(charge) };
}
