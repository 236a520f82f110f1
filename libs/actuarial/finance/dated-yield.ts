import { type CalendarDate, daysBetween } from '../calendar/dates.ts';
import { type Amount, toFloat } from '../money/money.ts';
import { irr } from './irr.ts';

/** Any day would do: it moves every flow alike, and so leaves the yield as it is. */
const EPOCH = '2000-01-01';

/** The effective annual yield of dated cash flows, as a fraction, counting actual days over 365. There may be none. */
export function datedYield(flows: { date: CalendarDate; amount: Amount }[]): number | undefined {
  return irr(
    flows.map(({ date, amount }) => ({ time: daysBetween(EPOCH, date) / 365, amount: toFloat(amount) })),
  );
}
