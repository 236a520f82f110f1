import { Amount, addMonths, instalmentsValue, scale, sumOf } from '#actuarial';
import type { PolicyState } from '#contracts';
import { Refusal } from '#errors';
import type { Due } from '../model/cover.ts';
import type { Decision } from '../model/decision.ts';
import type { DeathClaim } from '../model/worth.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';

// Family income after a claim. It no longer depends on a life, so it is a balance in `income-payable`, and not a reserve.

type Income = NonNullable<PolicyState['income']>;

const paymentOf = ({ streams }: Income, made: number): Amount =>
  sumOf(streams.filter(({ payments }) => payments > made).map(({ payment }) => new Amount(payment)));

/** The value of the payments to come, on the day of the latest: that of all from it on, less itself. */
function balanceOf(income: Income, { denomination }: PolicyOnDate): Amount {
  const before = income.paymentsMade - 1;
  const values = income.streams.map(({ payment, payments, rate }) =>
    scale(new Amount(payment), instalmentsValue(Math.max(0, payments - before), rate), denomination),
  );
  return sumOf(values).minus(paymentOf(income, before));
}

const unlessOver = (income: Income): Income | undefined =>
  paymentOf(income, income.paymentsMade).isZero() ? undefined : income;

/** The income that a claim starts, with its first payment made, and the part of the benefit that it leaves owing. */
export function incomeOf(
  policy: PolicyOnDate,
  claims: (DeathClaim & { id: string })[],
): { income: Income; deferred: Amount } | undefined {
  const streams = claims.flatMap(({ id, income }) =>
    income ? { cover: id, ...income, payment: policy.text(income.payment) } : [],
  );
  const income = unlessOver({ startDate: policy.date, paymentsMade: 1, streams });
  return income && { income, deferred: balanceOf(income, policy) };
}

export function incomeDue({ state: { income } }: PolicyOnDate): Due<PolicyOnDate> | undefined {
  if (!income) return undefined;
  const decide = (policy: PolicyOnDate): Decision => {
    const after = { ...income, paymentsMade: income.paymentsMade + 1 };
    const payment = paymentOf(income, income.paymentsMade);
    const interest = balanceOf(after, policy).plus(payment).minus(balanceOf(income, policy));
    return {
      type: 'income-paid',
      change: { income: unlessOver(after) },
      amounts: { payment, interest },
      movements: [
        ['interest-credited', 'income-payable', interest],
        ['income-payable', 'cash', payment],
      ],
    };
  };
  return { date: addMonths(income.startDate, income.paymentsMade), decide };
}

/** Pays what is left as one sum, valued on the day of the latest payment. */
export function commuteIncome(policy: PolicyOnDate): Decision {
  const { income } = policy.state;
  if (!income) throw new Refusal({ code: 'income-in-payment' });
  const payout = balanceOf(income, policy);
  return {
    type: 'income-commuted',
    change: { income: undefined },
    amounts: { payout },
    movements: [['income-payable', 'cash', payout]],
  };
}
