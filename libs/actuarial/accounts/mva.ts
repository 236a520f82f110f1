import { type Figure, type Money, decimals } from '../money/money-form.ts';
import { type Amount, type Denomination, toFloat } from '../money/money.ts';
import { tidyRate } from './yield-curve.ts';

export const ADJUSTMENT_FORMS = ['compound', 'linear'] as const;

export interface AdjustmentTerms {
  /** i₁ */
  contractRate: number;
  /** i₂ */
  currentRate: number;
  /** Allows for rates moving between the day they are read and the day of surrender. */
  margin: number;
  remainingMonths: number;
  /** Where it is given, time is this over `daysInYear`, by default 365, and the months are not read. */
  remainingDays?: number;
  daysInYear?: number;
  /** By default compound. */
  form?: (typeof ADJUSTMENT_FORMS)[number];
  /** The largest rate either way. */
  cap?: number;
}

/**
 * The share of the account that is taken, with t years left: 1 − ((1 + i₁) / (1 + i₂ + margin))^t, or in the linear
 * form (i₂ + margin − i₁) × t. It is negative when rates have fallen.
 */
export function adjustmentRate({
  contractRate,
  currentRate,
  margin,
  remainingMonths,
  remainingDays,
  daysInYear = 365,
  form,
  cap = Infinity,
}: AdjustmentTerms): number {
  const years = remainingDays === undefined ? remainingMonths / 12 : remainingDays / daysInYear;
  const rate =
    form === 'linear'
      ? tidyRate(currentRate + margin - contractRate) * years
      : -Math.expm1(years * (Math.log1p(contractRate) - Math.log1p(currentRate + margin)));
  return Math.max(-cap, Math.min(cap, rate));
}

export const ADJUSTMENT_LIMITS = ['charge', 'interest'] as const;
export type AdjustmentLimit = (typeof ADJUSTMENT_LIMITS)[number];

/** How much of an account an adjustment reaches. */
export interface AdjustmentReach {
  /** The amount that is free of the charge is free of the adjustment too. */
  exemptsFree?: boolean;
  /** The amounts that it may not exceed either way: the surrender charge, and the interest credited. */
  limitTo?: AdjustmentLimit[];
  /** Those that it may not exceed when it adds to the value. */
  limitGainTo?: AdjustmentLimit[];
}

const NO_LIMITS: AdjustmentLimit[] = [];

function limitsOn(rate: number, { limitTo = NO_LIMITS, limitGainTo }: AdjustmentReach): AdjustmentLimit[] {
  return rate < 0 && limitGainTo ? [...limitTo, ...limitGainTo] : limitTo;
}

export interface SurrenderRates<M extends Figure = Amount> extends AdjustmentReach {
  adjustment: number;
  charge: number;
  chargeFree?: M;
  /** What the charge is a share of. By default it is the account value less `chargeFree`. */
  chargeBase?: M;
  /** The part of the account that is interest credited. Only a limit reads it. */
  interest?: M;
}

export interface AccountSurrender<M extends Figure = Amount> {
  adjustment: M;
  charge: M;
  surrenderValue: M;
  /** The limit that held the adjustment back, if one did. */
  limitedTo?: AdjustmentLimit;
}

/**
 * An account's surrender value, as rounded amounts. Both the adjustment and the charge are taken on the account value
 * less what is free of each. Neither takes more than all of that, and the charge takes at most what the adjustment leaves.
 */
export function surrenderAccount(
  accountValue: Amount,
  rates: SurrenderRates,
  denomination: Denomination,
): AccountSurrender {
  return surrenderAccountIn(decimals(denomination), accountValue, rates);
}

/** `surrenderAccount`, in either form of money. */
export function surrenderAccountIn<M extends Figure>(
  money: Money<M>,
  accountValue: M,
  rates: SurrenderRates<M>,
): AccountSurrender<M> {
  const chargeable = money.minus(accountValue, rates.chargeFree ?? money.zero);
  const adjustable = rates.exemptsFree ? chargeable : accountValue;
  const scheduled = money.scale(rates.chargeBase ?? chargeable, rates.charge);

  let adjustment = money.scale(adjustable, Math.min(1, rates.adjustment));
  let limitedTo: AdjustmentLimit | undefined;
  for (const limit of limitsOn(rates.adjustment, rates)) {
    const most = limit === 'charge' ? scheduled : (rates.interest ?? money.zero);
    const held = money.max(money.minus(money.zero, most), money.min(most, adjustment));
    if (toFloat(money.minus(held, adjustment)) !== 0) [adjustment, limitedTo] = [held, limit];
  }

  const charge = money.min(scheduled, money.minus(adjustable, adjustment));
  const surrenderValue = money.minus(money.minus(accountValue, adjustment), charge);
  return limitedTo
    ? { adjustment, charge, surrenderValue, limitedTo }
    : { adjustment, charge, surrenderValue };
}

/**
 * `surrenderAccount` for a projection: the unrounded share of the account that is paid. The free amount and the
 * interest are shares of the account too.
 */
export function surrenderShare(
  reach: AdjustmentReach | undefined,
  { adjustment, charge, free, interest }: Record<'adjustment' | 'charge' | 'free' | 'interest', number>,
): number {
  const exempt = reach?.exemptsFree ? free : 0;
  const charged = (1 - free) * charge;
  let taken = (1 - exempt) * adjustment;
  for (const limit of reach ? limitsOn(adjustment, reach) : NO_LIMITS) {
    const most = limit === 'charge' ? charged : Math.max(0, interest);
    taken = Math.max(-most, Math.min(most, taken));
  }
  return Math.max(exempt, 1 - taken - charged);
}

/** A charge as a share of the fund, where it is stated as a share of `base`. Without a base it is one already. */
export function chargeOnFund(charge: number, fund: number, base: number | undefined): number {
  return base === undefined || charge === 0 || !(fund > 0) ? charge : Math.min(1, (charge * base) / fund);
}
