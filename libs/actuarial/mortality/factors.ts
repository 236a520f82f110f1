import { InputError } from '#errors';
import type { RatesByYear } from './table.ts';

/** Yearly falls in mortality by attained age and calendar year, from a table that stands at `baseYear`. */
export interface GenerationalImprovement extends Required<RatesByYear> {
  baseYear: number;
  issueYear?: number | undefined;
  /** The year of issue less the issue age. Unlike `issueYear`, it still holds when an annuity starts later. */
  birthYear?: number | undefined;
}

/** The first and last ages stand for those beyond them, as in "20 and under" and "65 and over". */
function rowAt({ startAge, byYear }: RatesByYear, age: number): number[] {
  return byYear[Math.min(Math.max(age - startAge, 0), byYear.length - 1)] ?? [];
}

/**
 * The share of the base year's rate that is left in the year in which a life reaches `age`, by the SOA's convention
 * that q(x, y) = q(x, y − 1) · (1 − f(x, y)). The scale's last year stands for all later ones, and a year before the
 * base year has its improvement taken out again.
 */
export function generationalFactor(scale: GenerationalImprovement, issueAge: number, age: number): number {
  const { startYear, baseYear, issueYear, birthYear } = scale;
  const born = birthYear ?? (issueYear === undefined ? undefined : issueYear - issueAge);
  if (born === undefined) throw new InputError({ code: 'improvement-needs-issue-year' });
  const year = born + age;
  const falls = rowAt(scale, age);
  let left = 1;
  for (let step = Math.min(year, baseYear) + 1; step <= Math.max(year, baseYear); step++) {
    const fall = falls[Math.min(step - startYear, falls.length - 1)];
    if (fall === undefined) throw new InputError({ code: 'improvement-year-missing', year: String(step) });
    left *= 1 - fall;
  }
  return year < baseYear ? 1 / left : left;
}

/** The share of the ultimate rate that a life bears, which is 1 once the select period is over. */
export function selectionFactor(selection: RatesByYear, issueAge: number, elapsedYears: number): number {
  if (issueAge < selection.startAge)
    throw new InputError({ code: 'selection-age-missing', issueAge }, 'issueAge');
  return rowAt(selection, issueAge)[elapsedYears] ?? 1;
}
