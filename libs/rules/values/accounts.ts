import {
  type AdjustmentTerms,
  Amount,
  type AnnuityForm,
  type Basis,
  type CalendarDate,
  ZERO,
  annuityFactor,
  completedYears,
  grownDeposit,
  policyTime,
  round,
  scale,
  sumOf,
  wholeMonthsBetween,
} from '#actuarial';
import type { PolicyState } from '#contracts';
import { InputError, Refusal } from '#errors';
import { marketRateOn, unitPriceOn } from '../catalogue/market.ts';
import type { PolicyOnDate } from './policy-on-date.ts';

export interface Holding {
  fund: string;
  units: Amount;
  price: Amount;
}

export function holdingsOf({ policy, product, catalogue, date }: PolicyOnDate): Holding[] {
  if (!policy.units) throw new InputError('The variable annuity has no units.', 'units');
  return Object.entries(policy.units).map(([fund, units]) => ({
    fund,
    units: new Amount(units),
    price: unitPriceOn(catalogue, product.account, fund, date),
  }));
}

export function depositOf({ policy }: PolicyOnDate): NonNullable<PolicyState['deposit']> {
  if (!policy.deposit) throw new InputError('The fixed annuity has no deposit.', 'deposit');
  return policy.deposit;
}

export function accountValueOf(now: PolicyOnDate): Amount {
  const { policy, date, denomination } = now;
  if (now.product.account.plan === 'variable-annuity') {
    return round(sumOf(holdingsOf(now).map(({ units, price }) => units.times(price))), denomination);
  }
  const deposit = depositOf(now);
  if (date > deposit.rateUntil)
    throw new Refusal('rate-declared', `The credited rate is known only until ${deposit.rateUntil}.`);
  return grownDeposit(
    { ...deposit, balance: new Amount(deposit.balance) },
    policy.issueDate,
    date,
    denomination,
  );
}

export interface Adjustment extends AdjustmentTerms {
  contractRateDate: CalendarDate;
  currentRateDate: CalendarDate;
}

/** The terms of the market value adjustment, if there is one. A part of a month that is left counts as a month. */
export function adjustmentOf(now: PolicyOnDate): Adjustment | undefined {
  const terms = now.product.account;
  if (terms.plan !== 'fixed-annuity' || !terms.mva) return undefined;
  const { rate, rateFrom, rateUntil } = depositOf(now);
  const monthsTo = (date: CalendarDate): number => wholeMonthsBetween(now.policy.issueDate, date);
  const remainingMonths = monthsTo(rateUntil) - monthsTo(now.date);
  if (remainingMonths <= 0) return undefined;
  const { term, margin, cap } = terms.mva;
  const months = term === 'remaining' ? remainingMonths : monthsTo(rateUntil) - monthsTo(rateFrom);
  const current = marketRateOn(now.catalogue, terms, months, now.date);
  return {
    contractRate: rate,
    contractRateDate: rateFrom,
    currentRate: current.rate,
    currentRateDate: current.date,
    margin,
    remainingMonths,
    cap,
  };
}

export function chargeRateOf({ policy, product, date }: PolicyOnDate): number {
  return product.account.surrenderCharges[completedYears(policy.issueDate, date)] ?? 0;
}

/** What has been withdrawn free of charge in this policy year. */
export function freeWithdrawnOf({ policy: { freeWithdrawn, issueDate }, date }: PolicyOnDate): Amount {
  return freeWithdrawn?.completedYears === completedYears(issueDate, date)
    ? new Amount(freeWithdrawn.amount)
    : ZERO;
}

/** What can still be withdrawn free of charge in this policy year. */
export function freeAllowanceOf(now: PolicyOnDate, accountValue: Amount): Amount {
  const terms = now.product.account;
  const taken = freeWithdrawnOf(now);
  return Amount.max(0, round(accountValue.plus(taken).times(terms.freeWithdrawal), terms).minus(taken));
}

/** The value on `basis` of the payments that an annuity has still to make. */
export function annuityWorth(
  { policy: { annuity }, date, denomination }: PolicyOnDate,
  basis: Basis,
  form: Partial<AnnuityForm> = {},
): Amount {
  if (!annuity) throw new InputError('The policy has no annuity in payment.', 'annuity');
  const factor = annuityFactor(
    { ...annuity, ...form },
    basis,
    annuity.startAge,
    annuity.paymentsMade,
    policyTime(annuity.startDate, date),
  );
  return scale(new Amount(annuity.payment), factor, denomination);
}
