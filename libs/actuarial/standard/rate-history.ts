import { InputError, type Message, messageOf, orInputError } from '#errors';
import { type CalendarDate, addMonths, monthAfter, monthOf } from '../calendar/dates.ts';
import {
  type RateDecision,
  type RateSetting,
  type YieldMeans,
  baseRateOf,
  nextStandardRate,
} from './standard-rate.ts';
import { type DatedCurve, MonthlyYields } from './yield-means.ts';

/** How the rate is reviewed, for contracts issued from `appliesFrom` until the next formula's. */
export interface RateFormula extends RateSetting {
  appliesFrom: CalendarDate;
  everyMonths: number;
  /** From a base date to the first issue date that its rate is for. */
  lagMonths: number;
  tenorMonths: number[];
  shortMonths: number;
  longMonths: number;
}

/** The standard rate of one class of contract. Its lists are in order of date. */
export interface StandardRateTerms {
  series?: string;
  declared: { from: CalendarDate; rate: number }[];
  /** Up to this issue date, the rate changes only as declared. */
  declaredUntil?: CalendarDate;
  formulas: RateFormula[];
}

interface Review extends Partial<YieldMeans & RateDecision> {
  baseDate?: CalendarDate;
  trigger?: number;
  rateInForce?: number;
  computed?: number;
  /** Why nothing could be computed. */
  lacking?: Message;
}

/** An issue date from which the rate may differ. It has a `rate`, or else the reason why that is `unknown`. */
export interface RatePeriod extends Review {
  appliesFrom: CalendarDate;
  declared?: number;
  rate?: number;
  unknown?: Message;
}

type Reviewer = (rateInForce: number | undefined) => Review;

function review(
  formula: RateFormula,
  yields: MonthlyYields | undefined,
  appliesFrom: CalendarDate,
  rateInForce: number | undefined,
): Review {
  const baseDate = addMonths(appliesFrom, -formula.lagMonths);
  const known = { baseDate, trigger: formula.trigger, rateInForce };
  if (!yields) return { ...known, lacking: { code: 'yields-too-few.no-series' } };
  const last = monthAfter(monthOf(baseDate), -1);
  const means = orInputError(() => ({
    longAverage: yields.mean(last, formula.longMonths),
    shortAverage: yields.mean(last, formula.shortMonths),
  }));
  if (means instanceof InputError) return { ...known, lacking: messageOf(means) };
  const decision = baseRateOf(formula.bands, means);
  const computed =
    rateInForce === undefined ? undefined : nextStandardRate(formula, decision.baseRate, rateInForce);
  return { ...known, ...means, ...decision, computed };
}

/** By the first issue date that each is for. */
function reviewsUntil(
  { series, formulas }: StandardRateTerms,
  curves: DatedCurve[],
  until: CalendarDate,
): Map<CalendarDate, Reviewer> {
  const reviews = new Map<CalendarDate, Reviewer>();
  formulas.forEach((formula, index) => {
    const yields = series === undefined ? undefined : new MonthlyYields(series, curves, formula.tenorMonths);
    const replacedOn = formulas[index + 1]?.appliesFrom;
    for (let next = formula.appliesFrom; next <= until && (replacedOn === undefined || next < replacedOn);) {
      const appliesFrom = next;
      reviews.set(appliesFrom, (rateInForce) => review(formula, yields, appliesFrom, rateInForce));
      next = addMonths(appliesFrom, formula.everyMonths);
    }
  });
  return reviews;
}

/**
 * Each declaration and review for issue dates up to `until`, in order. A declared rate overrides a computed one, and is
 * the rate in force at the next review. After a review that lacks yields, the rate is unknown until one is declared.
 */
export function standardRateHistory(
  terms: StandardRateTerms,
  curves: DatedCurve[],
  until: CalendarDate,
): RatePeriod[] {
  const { declaredUntil = '' } = terms;
  const reviews = reviewsUntil(terms, curves, until);
  const declarations = new Map(terms.declared.map(({ from, rate }) => [from, rate]));
  const dates = new Set([...declarations.keys(), ...reviews.keys()].filter((date) => date <= until).sort());
  const history: RatePeriod[] = [];
  for (const appliesFrom of dates) {
    const before = history.at(-1);
    const reviewed = reviews.get(appliesFrom)?.(before?.rate);
    const declared =
      declarations.get(appliesFrom) ?? (appliesFrom <= declaredUntil ? before?.rate : undefined);
    const rate = declared ?? reviewed?.computed;
    const unknown: Message =
      before?.rate !== undefined && reviewed?.lacking
        ? { code: 'standard-rate-unknown.review', appliesFrom, reason: reviewed.lacking }
        : (before?.unknown ?? { code: 'standard-rate-unknown.none-declared' });
    history.push({ appliesFrom, ...reviewed, declared, ...(rate === undefined ? { unknown } : { rate }) });
  }
  return history;
}
