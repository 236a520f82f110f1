import { type AnnuityForm, annuityFactor } from '../annuities/annuity.ts';
import type { Curve } from '../curve.ts';
import type { Basis } from '../traditional/basis.ts';
import { patternOf } from './insurance.ts';
import { type Stream, stream } from './model.ts';

/** For a death in each month of an annuity's period certain, the value on `basis` of the payments of 1 that are left of it. */
export function commutedByMonth(form: AnnuityForm, basis: Basis): Curve {
  const certain = { ...form, forLife: false };
  return new Float64Array(12 * form.certainYears).map((_, month) =>
    annuityFactor(certain, basis, 0, Math.floor((month * form.paymentsPerYear) / 12) + 1, month / 12),
  );
}

/** An annuity that began `monthsGone` before month 0. That is below 0 for one still to come. */
export interface AnnuityToCome {
  form: AnnuityForm;
  payment: number;
  paymentsMade: number;
  monthsGone: number;
  commuted: Curve;
}

/** Adds an annuity's payments, and returns the month at which they stop: `Infinity` for life. Any that are overdue are paid at once. */
export function addAnnuity(
  streams: Stream[],
  { form, payment, paymentsMade, monthsGone, commuted }: AnnuityToCome,
): number {
  const everyMonths = 12 / form.paymentsPerYear;
  const from = Math.max(0, -monthsGone);
  const lastMonth = form.forLife ? Infinity : 12 * form.certainYears - everyMonths;
  const until = Math.max(0, lastMonth + 1 - monthsGone);
  const overdue = Math.ceil(Math.min(monthsGone, lastMonth + 1) / everyMonths) - paymentsMade;
  const next = Math.max(from, paymentsMade * everyMonths - monthsGone);
  streams.push(
    stream('inForce', 'inForce', 1, from, until),
    stream('annuityPayments', 'inForce', payment * Math.max(0, overdue), 0, 1),
    stream('annuityPayments', 'inForce', payment, next, until, patternOf(everyMonths).due, monthsGone),
    stream('deathClaims', 'dying', payment, from, until, commuted, monthsGone),
  );
  return until;
}
