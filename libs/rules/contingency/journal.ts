import { Amount, formatAmount } from '#actuarial';
import type { ContingencyBalances, ContingencyLine } from '#contracts';

/**
 * Moves each reserve from its opening balance to its closing one. Approved valuations have booked what the basis holds
 * on each policy for the same risks, so a contra account is brought to that amount.
 */
export function contingencyJournal(
  { currency, reserves, heldOnPolicies }: ContingencyBalances,
  offsetBefore = '0',
): ContingencyLine[] {
  const line = (movement: ContingencyLine['movement'], account: string, rise: Amount): ContingencyLine[] => {
    if (rise.isZero()) return [];
    const [debit, credit] = rise.gt(0) ? ['change-in-reserves', account] : [account, 'change-in-reserves'];
    return [{ currency, movement, debit, credit, amount: formatAmount(rise.abs(), currency) }];
  };
  return [
    ...reserves.flatMap(({ reserve, leastAddition, extraAddition, drawing, release }) => {
      const account = `contingency-reserve-${reserve.toLowerCase()}`;
      return [
        ...line('addition', account, new Amount(leastAddition).plus(extraAddition)),
        ...line('drawing', account, new Amount(drawing).negated()),
        ...line('release', account, new Amount(release).negated()),
      ];
    }),
    ...line('offset', 'contingency-reserve-offset', new Amount(offsetBefore).minus(heldOnPolicies)),
  ];
}
