import {
  Amount,
  type CalendarDate,
  type LivePolicy,
  MONTHS_IN_MODE,
  type PremiumSchedule,
  ZERO,
  addMonths,
  coverEnd,
  earlier,
  formatAmount,
  paidToWhenCurrent,
  premiumsEnd,
  wholeMonthsBetween,
} from '#actuarial';
import type { PolicyState } from '#contracts';
import { InputError } from '#errors';
import { type RowReading, amountIn, needed } from '../../model/extract-row.ts';
import type { Insurance } from './insurance.ts';

export function checkedPaidTo(live: PremiumSchedule, paidToDate: CalendarDate): CalendarDate | undefined {
  const { issueDate, premiumMode } = live;
  if (premiumMode === 'single') return undefined;
  const step = MONTHS_IN_MODE[premiumMode];
  const months = step * Math.max(0, Math.round(wholeMonthsBetween(issueDate, paidToDate) / step));
  const nearest = earlier(addMonths(issueDate, months), premiumsEnd(live));
  if (nearest === paidToDate) return paidToDate;
  throw new InputError({ code: 'not-a-due-date', paidToDate, premiumMode, nearest }, 'paidToDate');
}

function extendedTermIn(live: LivePolicy, reading: RowReading): PolicyState['extendedTerm'] {
  const endsOn = needed(reading.row.extendedTermEndsOn, 'extendedTermEndsOn', {
    code: 'needed.extended-term',
  });
  const endDate = coverEnd(live);
  if (endsOn > endDate)
    throw new InputError({ code: 'extended-past-end', endsOn, endDate }, 'extendedTermEndsOn');
  return { endsOn, pureEndowment: amountIn(reading, 'pureEndowment') ?? formatAmount(ZERO, live.currency) };
}

/** Without a premium the product's is taken, and without a paid-to date every premium that is due counts as paid. */
export function readInsurance({ state, live, day }: Insurance, reading: RowReading): Partial<PolicyState> {
  const { status, paidToDate, endedOn = day.date } = reading.row;
  const premium = amountIn(reading, 'premium') ?? state.premium;
  const priced = { premium, renewal: state.renewal && { ...state.renewal, previousPremium: premium } };
  if (status === 'paid-up') return { ...priced, status, paidToDate: undefined };
  if (status === 'extended-term')
    return { ...priced, status, paidToDate: undefined, extendedTerm: extendedTermIn(live, reading) };
  if (new Amount(premium).isZero()) throw new InputError({ code: 'premium-needed' }, 'premium');
  return Object.assign(priced, status === 'in-grace' && { status }, {
    paidToDate: paidToDate === undefined ? paidToWhenCurrent(live, endedOn) : checkedPaidTo(live, paidToDate),
  });
}
