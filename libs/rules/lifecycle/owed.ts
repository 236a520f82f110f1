import { Amount, type Currency, ZERO, exactAmount, formatAmount } from '#actuarial';
import type { Account, Posting, Transaction } from '#contracts';
import { Refusal } from '#errors';
import type { Decision } from '../model/decision.ts';
import { type Movement, balanceOf } from '../model/movements.ts';
import { withoutZeros } from '../model/worth.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import type { OwedChange } from './requests.ts';

// Money that is owed between the insurer and a customer, outside the policy's own values.

/** A policy's balances in `refunds-due` and `amounts-to-recover`. */
export type Owed = Record<'refund' | 'toRecover', Amount>;

export const NOTHING_OWED: Owed = { refund: ZERO, toRecover: ZERO };

export function owedAfter({ refund, toRecover }: Owed, postings: Posting[]): Owed {
  return {
    refund: refund.minus(balanceOf(postings, 'refunds-due')),
    toRecover: toRecover.plus(balanceOf(postings, 'amounts-to-recover')),
  };
}

/** The bank has moved it, so it is recorded although the policy cannot take it. */
export function oweBack(policy: PolicyOnDate, amount: string): Decision {
  const received = policy.exact(amount);
  return {
    type: 'receipt-owed-back',
    change: {},
    amounts: { received, owedBack: received },
    movements: [['cash', 'refunds-due', received]],
  };
}

/** Pays a refund, receives what was to be recovered, or gives that up. A receipt above the balance is owed back. */
export function payOwed(
  change: OwedChange,
  owed: Owed,
  currency: Currency,
): Required<Omit<Decision, 'change'>> {
  const isRefund = change.type === 'owed-refund';
  const balance = isRefund ? owed.refund : owed.toRecover;
  const amount = change.amount === undefined ? balance : exactAmount(change.amount, currency, 'amount');
  const hasComeIn = !isRefund && !change.writeOff && change.amount !== undefined;
  if (!hasComeIn && (balance.lte(0) || amount.gt(balance)))
    throw new Refusal({
      code: isRefund ? 'amount-owed.refund' : 'amount-owed.recovery',
      balance: formatAmount(balance, currency),
    });
  if (isRefund)
    return {
      type: 'owed-refunded',
      amounts: { refunded: amount },
      movements: [['refunds-due', 'cash', amount]],
    };
  return change.writeOff
    ? {
        type: 'owed-written-off',
        amounts: { writtenOff: amount },
        movements: [['written-off', 'amounts-to-recover', amount]],
      }
    : {
        type: 'owed-recovered',
        amounts: { received: amount, ...withoutZeros({ owedBack: Amount.max(0, amount.minus(balance)) }) },
        movements: [['cash', 'amounts-to-recover', amount]],
      };
}

const writtenOffIn = (transactions: Transaction[]): Amount =>
  balanceOf(
    transactions.flatMap(({ postings = [] }) => postings),
    'written-off',
  );

/**
 * Clears `corrections`, which holds the gap between the money that moved and the money that should have. What is then owed
 * one way is set against what is owed the other, so that a correction and its reversal leave both accounts as they were.
 * A write-off is no receipt: it is taken back before anything is refunded, and holds again if the debt returns.
 * `change` is how much more the customer is owed than before, once `takenBack` has gone against the write-off.
 */
export function clearCorrections(
  before: Owed,
  postings: Posting[],
  transactions: Transaction[],
): { change: Amount; takenBack: Amount; movements: Movement[] } {
  const { refund, toRecover } = owedAfter(before, postings);
  const gap = balanceOf(postings, 'corrections').negated();
  if (gap.isZero() && refund.equals(before.refund) && toRecover.equals(before.toRecover))
    return { change: ZERO, takenBack: ZERO, movements: [] };

  const writtenOff = writtenOffIn(transactions);
  const position = refund.minus(toRecover).plus(gap).minus(writtenOff);
  const givenUp = writtenOffIn(transactions.filter(({ type }) => type !== 'corrected'));
  const stillWrittenOff = Amount.min(givenUp, Amount.max(0, position.negated()));
  const net = position.plus(stillWrittenOff);
  return {
    change: net.minus(before.refund).plus(before.toRecover),
    takenBack: Amount.max(0, writtenOff.minus(stillWrittenOff)),
    movements: [
      ['corrections', 'refunds-due', Amount.max(0, net).minus(refund)],
      ['amounts-to-recover', 'corrections', Amount.max(0, net.negated()).minus(toRecover)],
      ['written-off', 'corrections', stillWrittenOff.minus(writtenOff)],
    ],
  };
}

/** An amount that the customer owes, or with a negative one is owed, against `account`. */
export function charged(amount: Amount, account: Account): Movement {
  return [amount.isNegative() ? 'refunds-due' : 'amounts-to-recover', account, amount];
}
