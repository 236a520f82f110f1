import { InputError } from '#errors';

/** One table stands for all annuitants by following a single cohort. */
export interface CohortProjection {
  baseYear: number;
  birthYear: number;
  leastYears: number;
}

/** A cause's death rate in an earlier year and in the base year, in any one unit. */
export interface CauseTrend {
  earlier: number;
  latest: number;
}

export interface AgeImprovement {
  age: number;
  improvement: number;
}

/**
 * The years of improvement at an age: from the base year to the year in which the cohort reaches it, and at least
 * `leastYears`.
 */
export function improvementYears({ baseYear, birthYear, leastYears }: CohortProjection, age: number): number {
  return Math.max(leastYears, birthYear + age - baseYear);
}

/** The constant yearly fall, as a fraction, that compounds `from` into `to` over `years`. A rise is negative. */
export function yearlyFall(from: number, to: number, years: number): number {
  return 1 - (to / from) ** (1 / years);
}

/**
 * The total death rate in the base year and `years` later, in the causes' unit, and the yearly fall between them.
 * Each cause goes on falling at its own pace, so the total slows. A cause that has risen is held level.
 */
export function projectCauses(
  causes: CauseTrend[],
  observedYears: number,
  years: number,
): { latest: number; projected: number; improvement: number } {
  let [latest, projected] = [0, 0];
  for (const cause of causes) {
    latest += cause.latest;
    projected +=
      cause.latest * (1 - Math.max(0, yearlyFall(cause.earlier, cause.latest, observedYears))) ** years;
  }
  return { latest, projected, improvement: yearlyFall(latest, projected, years) };
}

/**
 * The yearly fall in mortality at an age, as a fraction: a straight line between the known ages, which are in order,
 * and level beyond them.
 */
export function improvementAt(known: AgeImprovement[], age: number): number {
  const above = known.find((point) => point.age >= age) ?? known.at(-1);
  if (!above) throw new InputError({ code: 'improvement-empty' }, 'improvement');
  const below = known.findLast((point) => point.age <= age) ?? above;
  if (below === above) return above.improvement;
  return (
    below.improvement +
    ((above.improvement - below.improvement) * (age - below.age)) / (above.age - below.age)
  );
}
