/** The value of `count` monthly instalments of 1, the first at once, at an effective yearly `rate`. */
export function instalmentsValue(count: number, rate: number): number {
  const monthlyForce = Math.log1p(rate) / 12;
  return rate === 0 ? count : Math.expm1(-count * monthlyForce) / Math.expm1(-monthlyForce);
}

/** How many monthly instalments a death pays after `monthsGone` whole months: those left of the term, or the guaranteed. */
export function instalmentsAfter(monthsGone: number, termYears: number, guaranteedMonths = 0): number {
  return Math.max(12 * termYears - monthsGone, guaranteedMonths);
}
