import { Amount, type ExtendedTerm, totalDebt } from '#actuarial';
import { Refusal } from '#errors';
import { insuranceOnly, requireRated } from '../model/not-offered.ts';
import type { NonForfeiture } from '../model/worth.ts';
import { requireAllowed } from './allowed-changes.ts';
import { arrearsOf, totalOf } from './arrears.ts';
import { debtLimit } from './debt.ts';
import type { PolicyOnDate } from './policy-on-date.ts';

// What an owner can have in place of a surrender. A quote and the change that follows it both come from here.

function requireCashValue({ product }: PolicyOnDate): void {
  requireRated(product);
  if (!product.hasCashValue) throw new Refusal({ code: 'no-value-product', id: product.ref.id });
}

export function loanOffer(policy: PolicyOnDate): { available: Amount; debt: Amount; rate: number } {
  requireAllowed(policy.state, 'loan');
  requireCashValue(policy);
  const { ref, loans } = policy.product;
  if (!loans) throw new Refusal({ code: 'loans-offered', id: ref.id });
  const debt = totalDebt(policy.debt);
  // Room is kept for a premium that is due, in case it must be lent.
  const due = Amount.max(0, totalOf(arrearsOf(policy)).minus(policy.suspense));
  return { available: Amount.max(0, debtLimit(policy).minus(debt).minus(due)), debt, rate: loans.rate };
}

function nonForfeiture(policy: PolicyOnDate, change: 'paid-up' | 'extended-term'): NonForfeiture {
  requireAllowed(policy.state, change);
  requireCashValue(policy);
  if (policy.nextDueDate === undefined) throw new Refusal({ code: 'premiums-remain.whole-sum' });
  return policy.cover.nonForfeiture?.(totalDebt(policy.debt)) ?? insuranceOnly(policy.product);
}

export const paidUpOffer = (policy: PolicyOnDate): Amount => nonForfeiture(policy, 'paid-up').paidUpSum();

export const extendedTermOffer = (policy: PolicyOnDate): ExtendedTerm & { sumAssured: Amount } =>
  nonForfeiture(policy, 'extended-term').extendedTerm();
