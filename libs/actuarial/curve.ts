/** A value for each policy anniversary, from issue (0) onwards. */
export type Curve = Float64Array;

/** The value at index `year`. It throws a `RangeError` where the curve has none. */
export function at(curve: Curve, year: number): number {
  const value = curve[year];
  if (value === undefined) throw new RangeError(`There is no value at duration ${year}.`);
  return value;
}

/** The value at `elapsedYears`, on a straight line between the anniversaries on either side. */
export function interpolate(valueAt: (year: number) => number, elapsedYears: number): number {
  const year = Math.floor(elapsedYears);
  const fraction = elapsedYears - year;
  return fraction === 0 ? valueAt(year) : (1 - fraction) * valueAt(year) + fraction * valueAt(year + 1);
}
