import {
  Amount,
  type Figure,
  type MinimumValue,
  type Money,
  decimals,
  formatAmount,
  grownMinimumIn,
  indexedRate,
  policyTime,
  round,
  toFloat,
} from '#actuarial';
import type { FixedAnnuityProduct } from '#contracts';
import { Refusal } from '#errors';
import type { FixedAnnuityState } from '../../model/state.ts';
import type { AnnuityAccount } from '../account/account.ts';
import type { FixedAccount } from './deposit.ts';
import { yieldOn } from './rates.ts';

type Account = AnnuityAccount<FixedAnnuityProduct>;
export type MinimumTerms = NonNullable<FixedAnnuityProduct['minimumValue']>;
export type RecordedMinimum = NonNullable<FixedAnnuityState['deposit']['minimumValue']>;

/** The floor's rate: the greater of the stated one and the one that the index gives. */
export function minimumRate(
  { rate = 0, indexed }: MinimumTerms,
  yieldOf: (curve: string, months: number) => number,
): number {
  return indexed ? Math.max(rate, indexedRate(yieldOf(indexed.curve, indexed.tenorMonths), indexed)) : rate;
}

/** That rate by the curve of the day of issue. It holds for the whole term. */
export function rateAtIssue(account: Account, terms: MinimumTerms): number {
  return minimumRate(terms, (curve, months) => yieldOn(account, curve, months, account.state.issueDate).rate);
}

/** A withdrawal lowers the sum, and leaves the premium as it was paid. */
export const hasWithdrawn = ({ state }: Account): boolean => Number(state.sumAssured) < Number(state.premium);

/** The floor on the day of issue. It does not do for a policy from which something has been withdrawn. */
export function minimumAtIssue(
  account: Account,
  terms: MinimumTerms,
  rate = rateAtIssue(account, terms),
): RecordedMinimum {
  if (hasWithdrawn(account)) throw new Refusal({ code: 'minimum-value-missing.withdrawn' });
  const { premium, issueDate, currency } = account.state;
  const amount = round(new Amount(premium).times(terms.share), account.terms);
  return { amount: formatAmount(amount, currency), asOf: issueDate, rate };
}

/** A feed may leave the floor out where the product and the premium settle it. */
function recordedMinimum(account: FixedAccount, terms: MinimumTerms): RecordedMinimum {
  const { minimumValue } = account.state.deposit;
  if (minimumValue) return minimumValue;
  if (terms.indexed) throw new Refusal({ code: 'minimum-value-missing' });
  return minimumAtIssue(account, terms);
}

/** The floor on the account's day, where its product has one. */
export function minimumOf<M extends Figure>(
  money: Money<M>,
  account: FixedAccount,
): MinimumValue<M> | undefined {
  const {
    terms: { minimumValue: terms },
    state: { issueDate },
    day,
  } = account;
  if (!terms) return undefined;
  const { amount, asOf, rate } = recordedMinimum(account, terms);
  const yearlyFee = money.of(terms.yearlyFee ?? '0');
  const [from, to] = [policyTime(issueDate, asOf), policyTime(issueDate, day.date)];
  return {
    amount: grownMinimumIn(money, { amount: money.of(amount), rate, yearlyFee }, from, to),
    rate,
    yearlyFee,
  };
}

/** The same, for a projection. */
export function projectedMinimum<M extends Figure>(
  money: Money<M>,
  account: FixedAccount,
): MinimumValue | undefined {
  const minimum = minimumOf(money, account);
  return (
    minimum && { amount: toFloat(minimum.amount), rate: minimum.rate, yearlyFee: toFloat(minimum.yearlyFee) }
  );
}

/** What a withdrawal pays comes off the floor. Its charge and adjustment do not, so leaving in steps pays the floor too. */
export function minimumAfter(account: FixedAccount, paid: Amount): RecordedMinimum | undefined {
  const money = decimals(account.terms);
  const minimum = minimumOf(money, account);
  return (
    minimum && {
      amount: money.text(Amount.max(0, minimum.amount.minus(paid))),
      asOf: account.day.date,
      rate: minimum.rate,
    }
  );
}
