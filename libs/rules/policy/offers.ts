import { Amount, type ExtendedTerm, sumOf, totalDebt } from '#actuarial';
import { ADDITIONS, MAIN_COVER } from '#contracts';
import { Refusal } from '#errors';
import { declaredLoanRate } from '../model/declarations.ts';
import { insuranceOnly, requireRated } from '../model/not-offered.ts';
import type { NonForfeiture } from '../model/worth.ts';
import { requireAllowed, requireNoWaiver } from './allowed-changes.ts';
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
  const rate = declaredLoanRate(policy.catalogue, policy.product, policy.date) ?? loans.rate;
  return { available: Amount.max(0, debtLimit(policy).minus(debt).minus(due)), debt, rate };
}

/** The cash value of the covers that end with the premiums. Additions are paid up already, and outlast only that change. */
function valueJoining({ coversInTerm }: PolicyOnDate, change: 'paid-up' | 'extended-term'): Amount {
  const ending = coversInTerm.filter(
    ({ id }) => id !== MAIN_COVER && (id !== ADDITIONS || change !== 'paid-up'),
  );
  return sumOf(ending.map(({ alone }) => alone.worth().cashValue));
}

function nonForfeiture(policy: PolicyOnDate, change: 'paid-up' | 'extended-term'): NonForfeiture {
  requireAllowed(policy.state, change);
  requireCashValue(policy);
  requireNoWaiver(policy.state, change);
  if (policy.covers[0].alone.nextDueDate === undefined)
    throw new Refusal({ code: 'premiums-remain.whole-sum' });
  return (
    policy.cover.nonForfeiture?.(totalDebt(policy.debt), valueJoining(policy, change)) ??
    insuranceOnly(policy.product)
  );
}

export const paidUpOffer = (policy: PolicyOnDate): Amount => nonForfeiture(policy, 'paid-up').paidUpSum();

export const extendedTermOffer = (policy: PolicyOnDate): ExtendedTerm & { sumAssured: Amount } =>
  nonForfeiture(policy, 'extended-term').extendedTerm();

export const valueToSpare = (policy: PolicyOnDate, change: 'paid-up' | 'extended-term'): Amount =>
  nonForfeiture(policy, change).valueToSpare();
