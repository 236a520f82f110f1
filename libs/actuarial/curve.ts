/** A value for each policy anniversary, from issue (0) onwards. */
export type Curve = Float64Array;

/** The value at index `year`. It throws a `RangeError` where the curve has none. */
export function at(curve: Curve, year: number): number {
  const value = curve[year];
  if (value === undefined) throw new RangeError(`There is no value at duration ${year}.`);
  return value;
}

/** The value that is `fraction` of the way along a straight line from `start` to `end`. */
export const along = (start: number, end: number, fraction: number): number =>
  (1 - fraction) * start + fraction * end;

/** The value at `elapsedYears`, on a straight line between the anniversaries on either side. */
export function interpolate(valueAt: (year: number) => number, elapsedYears: number): number {
  const year = Math.floor(elapsedYears);
  const fraction = elapsedYears - year;
  return fraction === 0 ? valueAt(year) : along(valueAt(year), valueAt(year + 1), fraction);
}
