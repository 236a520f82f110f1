import type { CalendarDate } from '../calendar/dates.ts';
import { policyTime } from '../calendar/policy-time.ts';
import { Amount, type Denomination, scale } from '../money/money.ts';

const UNIT_PLACES = 8;

/** A deposit compounds at its yearly rate, by the days of each policy year. */
export function grownDeposit(
  { balance, asOf, rate }: { balance: Amount; asOf: CalendarDate; rate: number },
  issueDate: CalendarDate,
  date: CalendarDate,
  denomination: Denomination,
): Amount {
  return scale(
    balance,
    (1 + rate) ** (policyTime(issueDate, date) - policyTime(issueDate, asOf)),
    denomination,
  );
}

/** Units are rounded down, so buying and selling never makes money. */
export function unitsOf(exact: Amount): string {
  return exact.toDecimalPlaces(UNIT_PLACES, Amount.ROUND_DOWN).toFixed();
}
