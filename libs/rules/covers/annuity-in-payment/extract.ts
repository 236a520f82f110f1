import { wholeMonthsBetween } from '#actuarial';
import type { PolicyState } from '#contracts';
import { InputError } from '#errors';
import type { Day, RatedProduct } from '../../model/cover.ts';
import { type RowReading, amountIn, needed } from '../../model/extract-row.ts';
import { accountOnly } from '../../model/not-offered.ts';
import { attainedAge } from '../../model/state.ts';

/** An annuity that another system has begun to pay. Every payment that is due counts as made. */
export function readAnnuity(
  product: RatedProduct,
  record: PolicyState,
  { date }: Day,
  reading: RowReading,
): Partial<PolicyState> {
  const { form } = product.annuityOption?.(record.insured.sex) ?? accountOnly(product);
  const why = { code: 'needed.annuity-in-payment' } as const;
  const startDate = needed(reading.row.annuityStartDate, 'annuityStartDate', why);
  if (startDate > date) throw new InputError({ code: 'annuity-starts-later', startDate }, 'annuityStartDate');
  const paymentsMade = Math.floor((wholeMonthsBetween(startDate, date) * form.paymentsPerYear) / 12) + 1;
  if (!form.forLife && paymentsMade >= form.certainYears * form.paymentsPerYear)
    throw new InputError({ code: 'annuity-paid-out' }, 'status');
  const payment = needed(amountIn(reading, 'annuityPayment'), 'annuityPayment', why);
  const startAge = attainedAge(record, product.terms, startDate);
  return { status: 'annuity', annuity: { ...form, startDate, startAge, payment, paymentsMade } };
}
