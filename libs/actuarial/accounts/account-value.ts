import { accumulation } from '../accumulation.ts';
import type { CalendarDate } from '../calendar/dates.ts';
import { policyTime } from '../calendar/policy-time.ts';
import { type Figure, type Money, decimals } from '../money/money-form.ts';
import { Amount, type Denomination, round } from '../money/money.ts';

const UNIT_PLACES = 8;

/** A deposit's balance on `date`, as a rounded amount. It compounds at its yearly rate, by the days of each policy year. */
export function grownDeposit(
  deposit: { balance: Amount; asOf: CalendarDate; rate: number },
  issueDate: CalendarDate,
  date: CalendarDate,
  denomination: Denomination,
): Amount {
  return grownDepositIn(decimals(denomination), deposit, issueDate, date);
}

/** `grownDeposit`, in either form of money. */
export function grownDepositIn<M extends Figure>(
  money: Money<M>,
  { balance, asOf, rate }: { balance: M; asOf: CalendarDate; rate: number },
  issueDate: CalendarDate,
  date: CalendarDate,
): M {
  return money.scale(balance, accumulation(rate, policyTime(issueDate, date) - policyTime(issueDate, asOf)));
}

/** A number of units as it is stored, to eight places. It is rounded down, so buying and selling never makes money. */
export function unitsOf(exact: Amount): string {
  return exact.toDecimalPlaces(UNIT_PLACES, Amount.ROUND_DOWN).toFixed();
}

/** The amount of a single premium that reaches the account. The front-end load, a share of it, is what is rounded. */
export function afterLoad(premium: Amount, frontEndLoad: number, denomination: Denomination): Amount {
  return premium.minus(round(premium.times(frontEndLoad), denomination));
}

/** The amount that can still be withdrawn free of charge: `share` of the account with this year's free withdrawals put back, less them. */
export function freeAllowanceIn<M extends Figure>(
  money: Money<M>,
  accountValue: M,
  taken: M,
  share: number,
): M {
  const allowed = money.round((by) => by.times(by.plus(accountValue, taken), share));
  return money.max(money.zero, money.minus(allowed, taken));
}

/** A guarantee after so many anniversaries, as a rounded amount: `share` of its base, compounded by `rollUp` on each. */
export function rolledUpGuaranteeIn<M extends Figure>(
  money: Money<M>,
  base: M,
  { share, rollUp }: Record<'share' | 'rollUp', number>,
  years: number,
): M {
  return money.round((by) => {
    const opening = by.times(base, share);
    return rollUp === 0 ? opening : by.times(opening, by.power(by.plus(rollUp, 1), years));
  });
}
