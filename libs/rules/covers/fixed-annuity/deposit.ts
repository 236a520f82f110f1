import {
  Amount,
  type CalendarDate,
  addYears,
  completedYears,
  formatAmount,
  grownDeposit,
  tidyRate,
  wholeMonthsBetween,
  yieldAt,
} from '#actuarial';
import type { FixedAnnuityProduct } from '#contracts';
import { Refusal } from '#errors';
import { observed } from '../../market/market.ts';
import type { FixedAnnuityState } from '../../model/state.ts';
import type { Adjustment } from '../../model/worth.ts';
import type { AnnuityAccount } from '../account/account.ts';

export type FixedAccount = AnnuityAccount<FixedAnnuityProduct, FixedAnnuityState>;

type Deposit = FixedAnnuityState['deposit'];
type Period = Pick<Deposit, 'rateFrom' | 'rateUntil'>;

/** The curve's yield at `months` plus the product's spread, and the day that the curve is of. */
function marketRateOn(
  { terms, day }: AnnuityAccount<FixedAnnuityProduct>,
  months: number,
  date: CalendarDate,
): { rate: number; date: CalendarDate } {
  const curve = observed(day.catalogue, 'yield-curve', String(terms.curve), terms, date);
  const rate = yieldAt(curve.points, months);
  if (rate === undefined)
    throw new Refusal({ code: 'market-data-missing.tenor', series: curve.series, date: curve.date, months });
  return { rate: tidyRate(rate + terms.crediting.spread), date: curve.date };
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
  const rate =
    declared ?? Math.max(terms.crediting.minimum, marketRateOn(account, months, period.rateFrom).rate);
  return { balance: formatAmount(balance, terms.currency), asOf: day.date, rate, ...period };
}

export function depositValue(
  { terms, state: { deposit, issueDate } }: FixedAccount,
  date: CalendarDate,
): Amount {
  if (date > deposit.rateUntil) throw new Refusal({ code: 'rate-declared', rateUntil: deposit.rateUntil });
  return grownDeposit({ ...deposit, balance: new Amount(deposit.balance) }, issueDate, date, terms);
}

/** The terms of the market value adjustment, if there is one. A part of a month that is left counts as a month. */
export function adjustmentOf(account: FixedAccount): Adjustment | undefined {
  const {
    terms: { mva },
    state,
    day,
  } = account;
  if (!mva) return undefined;
  const { rate, rateFrom, rateUntil } = state.deposit;
  const monthsTo = (date: CalendarDate): number => wholeMonthsBetween(state.issueDate, date);
  const remainingMonths = monthsTo(rateUntil) - monthsTo(day.date);
  if (remainingMonths <= 0) return undefined;
  const { term, margin, cap } = mva;
  const current = marketRateOn(
    account,
    term === 'remaining' ? remainingMonths : monthsTo(rateUntil) - monthsTo(rateFrom),
    day.date,
  );
  return {
    contractRate: rate,
    contractRateDate: rateFrom,
    currentRate: current.rate,
    currentRateDate: current.date,
    margin,
    remainingMonths,
    cap,
  };
}
