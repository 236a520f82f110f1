import { type CalendarMonth, daysBetween, lastDayOf } from '#actuarial';
import type { Observation } from '#contracts';
import { InputError } from '#errors';
import type { Sql } from '#platform';
import { findObservation } from '#replicas';

export type ObservedCurve = Extract<Observation, { kind: 'yield-curve' }>;

/** A curve more than this old on the valuation date is taken to be missing. */
const CURVE_AGE_DAYS = 10;

export async function curveAtMonthEnd(
  sql: Sql,
  series: string,
  month: CalendarMonth,
  field: string,
): Promise<ObservedCurve> {
  const curve = await findObservation(sql, 'yield-curve', series, lastDayOf(month));
  if (curve?.kind !== 'yield-curve' || daysBetween(curve.date, lastDayOf(month)) > CURVE_AGE_DAYS)
    throw new InputError({ code: 'no-curve-at-month-end', curve: series, month }, field);
  return curve;
}
