import { Amount, sumOf } from '#actuarial';
import type { Account, Posting } from '#contracts';

/** Debits less credits. */
export function balanceOf(postings: Posting[], account: Account): Amount {
  return sumOf(
    postings.map(({ debit, credit, amount }) =>
      new Amount(amount).times(Number(debit === account) - Number(credit === account)),
    ),
  );
}
