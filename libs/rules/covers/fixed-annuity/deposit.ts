import {
  type Amount,
  type CalendarDate,
  type Figure,
  type Money,
  addYears,
  completedYears,
  formatAmount,
  grownDepositIn,
  wholeMonthsBetween,
} from '#actuarial';
import { type FixedAnnuityProduct, interestRate } from '#contracts';
import { Refusal } from '#errors';
import type { FixedAnnuityState } from '../../model/state.ts';
import type { AnnuityAccount } from '../account/account.ts';
import { indexRateOn, offeredRateOn } from './rates.ts';

export type FixedAccount = AnnuityAccount<FixedAnnuityProduct, FixedAnnuityState>;

type Deposit = FixedAnnuityState['deposit'];
type Period = Pick<Deposit, 'rateFrom' | 'rateUntil'>;

/** Whether a guarantee period that begins on `rateFrom` has an adjustment. */
export function isAdjusted(
  { terms: { mva }, state }: AnnuityAccount<FixedAnnuityProduct>,
  rateFrom: CalendarDate,
): boolean {
  return mva !== undefined && (!mva.firstPeriodOnly || rateFrom === state.issueDate);
}

/** No service could read the events of a policy with a rate that is out of range. */
function storable({ rate }: { rate: number }): number {
  if (!interestRate.safeParse(rate).success) throw new Refusal({ code: 'credited-rate-out-of-range', rate });
  return rate;
}

/** The guarantee period that the day falls in, and the rate that the product declares for it, if it does. */
export function ratePeriodOf({ terms: { crediting }, state, day }: AnnuityAccount<FixedAnnuityProduct>): {
  period: Period;
  declared: number | undefined;
} {
  const { issueDate, termYears } = state;
  const length = crediting.guaranteeYears ?? termYears;
  const start = length * Math.floor(completedYears(issueDate, day.date) / length);
  return {
    period: {
      rateFrom: addYears(issueDate, start),
      rateUntil: addYears(issueDate, Math.min(start + length, termYears)),
    },
    declared: start === 0 ? crediting.rate : undefined,
  };
}

/** A deposit at the rate of the guarantee period that has begun. */
export function newDeposit(account: AnnuityAccount<FixedAnnuityProduct>, balance: Amount): Deposit {
  const {
    terms,
    state: { issueDate },
    day,
  } = account;
  const { period, declared } = ratePeriodOf(account);
  const months =
    wholeMonthsBetween(issueDate, period.rateUntil) - wholeMonthsBetween(issueDate, period.rateFrom);
  const rate = declared ?? storable(offeredRateOn(account, months, period.rateFrom));
  const opened = { balance: formatAmount(balance, terms.currency), asOf: day.date, ...period, rate };
  if (!isAdjusted(account, period.rateFrom) || (declared === undefined && !terms.mva?.index)) return opened;
  try {
    return { ...opened, indexRate: storable(indexRateOn(account, months, period.rateFrom)) };
  } catch (error) {
    // The account needs no index to grow. The policy is priced again when that day's curve comes.
    if (error instanceof Refusal) return opened;
    throw error;
  }
}

export function depositValue<M extends Figure>(
  money: Money<M>,
  { state: { deposit, issueDate } }: FixedAccount,
  date: CalendarDate,
): M {
  if (date > deposit.rateUntil) throw new Refusal({ code: 'rate-declared', rateUntil: deposit.rateUntil });
  const { balance, asOf, rate } = deposit;
  return grownDepositIn(money, { balance: money.of(balance), asOf, rate }, issueDate, date);
}
