import { Amount, type Currency, type Debt, formatAmount, sumOf } from '#actuarial';
import type { Account, Posting } from '#contracts';

/** An amount debited to one account and credited to another. A negative one goes the other way. */
export type Movement = [debit: Account, credit: Account, amount: Amount];

export function postingsOf(movements: Movement[], currency: Currency): Posting[] {
  return movements
    .filter(([debit, credit, amount]) => debit !== credit && !amount.isZero())
    .map(([debit, credit, amount]) => ({
      ...(amount.isNegative() ? { debit: credit, credit: debit } : { debit, credit }),
      amount: formatAmount(amount.abs(), currency),
    }));
}

export function repaymentMovements(from: Account, { principal, interest }: Debt): Movement[] {
  return [
    [from, 'policy-loans', principal],
    [from, 'loan-interest-income', interest],
  ];
}

/** An account's debits less its credits. */
export function balanceOf(postings: Posting[], account: Account): Amount {
  return sumOf(
    postings
      .filter(({ debit, credit }) => (debit === account) !== (credit === account))
      .map(({ debit, amount }) => (debit === account ? new Amount(amount) : new Amount(amount).negated())),
  );
}
