import { accumulation } from '../accumulation.ts';
import type { CalendarDate } from '../calendar/dates.ts';
import { policyTime } from '../calendar/policy-time.ts';
import { Amount, type Denomination, round, scale } from '../money/money.ts';

const UNIT_PLACES = 8;

/** A deposit's balance on `date`, as a rounded amount. It compounds at its yearly rate, by the days of each policy year. */
export function grownDeposit(
  { balance, asOf, rate }: { balance: Amount; asOf: CalendarDate; rate: number },
  issueDate: CalendarDate,
  date: CalendarDate,
  denomination: Denomination,
): Amount {
  return scale(
    balance,
    accumulation(rate, policyTime(issueDate, date) - policyTime(issueDate, asOf)),
    denomination,
  );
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
export function freeAllowance(
  accountValue: Amount,
  taken: Amount,
  share: number,
  denomination: Denomination,
): Amount {
  return Amount.max(0, round(accountValue.plus(taken).times(share), denomination).minus(taken));
}

/** A guarantee after so many anniversaries, as a rounded amount: `share` of its base, compounded by `rollUp` on each. */
export function rolledUpGuarantee(
  base: Amount,
  { share, rollUp }: Record<'share' | 'rollUp', number>,
  years: number,
  denomination: Denomination,
): Amount {
  const opening = base.times(share);
  return round(rollUp === 0 ? opening : opening.times(new Amount(rollUp).plus(1).pow(years)), denomination);
}
