import { Amount, type ExtendedTerm, extendedTerm, paidUpSum, round, totalDebt } from '#actuarial';
import { Refusal } from '#errors';
import { requireAllowed } from './allowed-changes.ts';
import type { PolicyOnDate } from './policy-on-date.ts';
import { conversionWithholding, worthOf } from './worth.ts';

function requireValueProduct(now: PolicyOnDate): void {
  const { id, surrender } = now.product.traditional;
  if (surrender.lowValue?.ratio === 0) {
    throw new Refusal(
      'no-value-product',
      `The product "${id}" has no cash value, so it offers no loan, paid-up or extended term.`,
    );
  }
}

/** The most that may be owed. */
export function debtLimit(now: PolicyOnDate): Amount {
  const limit = now.product.traditional.loans?.limit ?? 0;
  return round(worthOf(now).cashValue.times(limit), { ...now.denomination, rounding: 'down' });
}

export function loanOffer(now: PolicyOnDate): { available: Amount; debt: Amount; rate: number } {
  requireAllowed(now.policy, 'loan');
  requireValueProduct(now);
  const { id, loans } = now.product.traditional;
  if (!loans) throw new Refusal('loans-offered', `The product "${id}" offers no loans.`);
  const debt = totalDebt(now.debt);
  return { available: Amount.max(0, debtLimit(now).minus(debt)), debt, rate: loans.rate };
}

/** The cash value less debt, which buys cover once premiums stop. */
function nonForfeitureFunds(now: PolicyOnDate, type: 'paid-up' | 'extended-term'): Amount {
  requireAllowed(now.policy, type);
  requireValueProduct(now);
  if (now.nextDueDate === undefined)
    throw new Refusal('premiums-remain', 'Every premium has been paid, so the whole sum stays in force.');
  return Amount.max(0, worthOf(now).cashValue.minus(totalDebt(now.debt)));
}

const tooLittle = (what: string): Refusal =>
  new Refusal('value-remains', `The cash value less debt is too little to buy ${what}.`);

export function paidUpOffer(now: PolicyOnDate): Amount {
  nonForfeitureFunds(now, 'paid-up');
  const sum = paidUpSum(now.live, now.date, totalDebt(now.debt).plus(conversionWithholding(now)));
  if (sum.isZero()) throw tooLittle('any paid-up sum');
  return sum;
}

export function extendedTermOffer(now: PolicyOnDate): ExtendedTerm {
  const funds = nonForfeitureFunds(now, 'extended-term');
  const cover = extendedTerm(now.live, now.date, funds);
  if (funds.isZero() || cover.endsOn <= now.date) throw tooLittle('a day of cover');
  return cover;
}
