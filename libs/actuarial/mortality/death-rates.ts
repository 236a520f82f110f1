import { InputError, type Message } from '#errors';
import { type GenerationalImprovement, generationalFactor, selectionFactor } from './factors.ts';
import type { MortalityTable, RatesByAge, RatesByYear } from './table.ts';

/** The force of mortality is a + b·cˣ, and nobody outlives `lastAge`. */
export interface MakehamLaw {
  makeham: { a: number; b: number; c: number };
  lastAge: number;
}

/** Yearly falls in mortality by attained age. They run for `yearsToIssue`, and on through the contract. */
export interface Improvement extends RatesByAge {
  yearsToIssue: number;
}

export type Mortality = (MortalityTable | MakehamLaw) & {
  multiplier?: number;
  improvement?: Improvement;
  generational?: GenerationalImprovement;
  selection?: RatesByYear;
};

/** Ties improvement by calendar year to one life. A year that the mortality states outranks the policy's own. */
export function forCohort(mortality: Mortality, issueAge: number, ownIssueYear?: number): Mortality {
  const { generational } = mortality;
  const issueYear = generational?.issueYear ?? ownIssueYear;
  if (!generational || generational.birthYear !== undefined || issueYear === undefined) return mortality;
  return { ...mortality, generational: { ...generational, birthYear: issueYear - issueAge } };
}

function nameOf(mortality: Mortality): Message {
  if ('makeham' in mortality) return { code: 'mortality-name.makeham', lastAge: mortality.lastAge };
  return mortality.name === undefined
    ? { code: 'mortality-name.unnamed' }
    : { code: 'mortality-name', name: mortality.name };
}

/** The age at which q is 1, so that nobody outlives it. It is undefined for a short run of rates. */
export function closingAge(mortality: Mortality): number | undefined {
  if ('makeham' in mortality) return mortality.lastAge;
  const closed = mortality.closed === true || mortality.rates.at(-1) === 1;
  return closed ? mortality.startAge + mortality.rates.length - 1 : undefined;
}

/** The policy years from issue to the end of the closing age: the term of a whole life contract. */
export function lifetimeYears(mortality: Mortality, issueAge: number): number {
  const lastAge = closingAge(mortality);
  if (lastAge === undefined) {
    throw new InputError({ code: 'mortality-not-closed', table: nameOf(mortality) });
  }
  if (issueAge > lastAge)
    throw new InputError(
      { code: 'mortality-age-missing', table: nameOf(mortality), age: issueAge },
      'issueAge',
    );
  return lastAge - issueAge + 1;
}

function makehamRate({ makeham: { a, b, c }, lastAge }: MakehamLaw, age: number): number | undefined {
  return age > lastAge ? undefined : -Math.expm1(-a - (b * c ** age * (c - 1)) / Math.log(c));
}

function tableRate(table: MortalityTable, issueAge: number, elapsedYears: number): number | undefined {
  if (table.select) {
    const selectRates = table.select.rates[issueAge - table.select.startAge];
    if (!selectRates) return undefined;
    if (elapsedYears < selectRates.length) return selectRates[elapsedYears] ?? undefined;
  }
  return table.rates[issueAge + elapsedYears - table.startAge];
}

function improvementFactor(improvement: Improvement | undefined, age: number, elapsedYears: number): number {
  if (!improvement) return 1;
  const fall = improvement.rates[age - improvement.startAge];
  if (fall === undefined) throw new InputError({ code: 'improvement-age-missing', age });
  return (1 - fall) ** (improvement.yearsToIssue + elapsedYears);
}

/**
 * The yearly death rate q for each of the first `years` policy years, or NaN in the `yearsGone`. Select rates come
 * before ultimate ones. The multiplier, selection factors and improvement apply on top, capped at 1, and the closing
 * age's rate stays 1.
 */
export function deathRates(
  mortality: Mortality,
  issueAge: number,
  years: number,
  yearsGone = 0,
): Float64Array {
  const lastAge = closingAge(mortality);
  const { multiplier = 1, improvement, generational, selection } = mortality;
  return Float64Array.from({ length: years }, (_, elapsedYears) => {
    const age = issueAge + elapsedYears;
    if (elapsedYears < yearsGone) return NaN;
    if (age === lastAge) return 1;
    const rate =
      'makeham' in mortality ? makehamRate(mortality, age) : tableRate(mortality, issueAge, elapsedYears);
    if (rate === undefined || !(rate >= 0)) {
      const table = nameOf(mortality);
      throw new InputError(
        'select' in mortality && mortality.select
          ? { code: 'mortality-age-missing.select', table, age, issueAge }
          : { code: 'mortality-age-missing', table, age },
        'issueAge',
      );
    }
    return Math.min(
      1,
      rate *
        multiplier *
        improvementFactor(improvement, age, elapsedYears) *
        (generational ? generationalFactor(generational, issueAge, age) : 1) *
        (selection ? selectionFactor(selection, issueAge, elapsedYears) : 1),
    );
  });
}
