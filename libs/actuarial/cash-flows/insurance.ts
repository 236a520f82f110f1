import type { Curve } from '../curve.ts';
import type { Basis } from '../traditional/basis.ts';
import { paysCashValueOnDeath } from '../traditional/benefits.ts';
import { sumAfter, sumOnDeath } from '../traditional/bonuses.ts';
import { claimCostAt } from '../traditional/claim-costs.ts';
import { PLAN_BENEFITS, deathShareInMonth } from '../traditional/plans.ts';
import type { Cover } from '../traditional/present-values.ts';
import { MOST_MONTHS, type Stream, stream } from './model.ts';

/** What a unit of sum pays in each month of its term. */
export interface MonthlyBenefits {
  months: number;
  /** Absent where it is the sum itself. */
  death: Curve | undefined;
  /** Once the month has begun. Absent where there is none. */
  cashValue: Curve | undefined;
  hospital: Curve | undefined;
  atEnd: number;
}

/** A value for each month, or no curve at all where each is the `usual` one. */
function unlessAll(usual: number, months: number, valueIn: (month: number) => number): Curve | undefined {
  let curve: Curve | undefined;
  for (let month = 0; month < months; month++) {
    const value = valueIn(month);
    if (value !== usual) (curve ??= new Float64Array(months).fill(usual))[month] = value;
  }
  return curve;
}

/** The benefits of a cover by month, per unit of sum. A death in a month is taken to be in its middle. */
export function monthlyBenefits(
  cover: Cover,
  basis: Pick<Basis, 'interest' | 'deathTiming'>,
  termYears: number,
  cashValueIn: (month: number) => number,
): MonthlyBenefits {
  const { claimCosts, issueAge, bonus, substandard } = cover;
  const months = 12 * termYears;
  const cashValue = unlessAll(0, months, cashValueIn);
  const isFloored = claimCosts !== undefined || paysCashValueOnDeath(cover, 1);
  const death = unlessAll(1, months, (month) =>
    Math.max(
      deathShareInMonth(cover, basis.interest, month, termYears) *
        sumOnDeath(bonus, basis, (month + 0.5) / 12),
      isFloored ? (cashValue?.[month] ?? 0) : 0,
    ),
  );
  return {
    months,
    death,
    cashValue,
    hospital:
      claimCosts &&
      unlessAll(
        0,
        months,
        (month) =>
          ((substandard?.rating ?? 1) * claimCostAt(claimCosts, issueAge + Math.floor(month / 12))) / 12,
      ),
    atEnd: PLAN_BENEFITS[cover.plan].atEnd * sumAfter(bonus, termYears),
  };
}

/** Adds the benefits of a term that began `monthsGone` before month 0. That is below 0 for a term still to come. */
export function addBenefits(
  streams: Stream[],
  { months, death, cashValue, hospital, atEnd }: MonthlyBenefits,
  sumAssured: number,
  monthsGone: number,
): void {
  const from = Math.max(0, -monthsGone);
  const until = months - monthsGone;
  streams.push(
    stream('inForce', 'inForce', 1, from, until),
    stream('deathClaims', 'dying', sumAssured, from, until, death, monthsGone),
  );
  if (cashValue)
    streams.push(stream('surrenders', 'lapsing', sumAssured, from, until, cashValue, monthsGone));
  if (hospital)
    streams.push(stream('hospitalClaims', 'inForce', sumAssured, from, until, hospital, monthsGone));
  if (atEnd > 0) streams.push(stream('maturities', 'inForce', sumAssured * atEnd, until, until + 1));
}

const patterns = new Map<number, Record<'due' | 'unearned', Curve>>();

/** For payments in advance every so many months: 1 in each month that one is due, and the share of it that is unearned once the month has begun. */
export function patternOf(everyMonths: number): Record<'due' | 'unearned', Curve> {
  let pattern = patterns.get(everyMonths);
  if (!pattern) {
    const byMonth = (valueIn: (monthsAfter: number) => number): Curve =>
      new Float64Array(MOST_MONTHS).map((_, month) => valueIn(month % everyMonths));
    pattern = {
      due: byMonth((after) => Number(after === 0)),
      unearned: byMonth((after) => 1 - (after + 1) / everyMonths),
    };
    patterns.set(everyMonths, pattern);
  }
  return pattern;
}

const MONTHS_LEFT = new Float64Array(MOST_MONTHS).map((_, month) => MOST_MONTHS - 1 - month);

/** Regular premiums, counted in policy months since issue. */
export interface PremiumsToCome {
  premium: number;
  everyMonths: number;
  /** The month of the first that is still to fall due. */
  first: number;
  /** The month at which they stop. */
  end: number;
}

/** Adds premiums that are paid in advance, and the refund of their unearned part on a death or a lapse. */
export function addPremiums(
  streams: Stream[],
  { premium, everyMonths, first, end }: PremiumsToCome,
  elapsedMonths: number,
): void {
  const from = first - elapsedMonths;
  const until = end - elapsedMonths;
  if (everyMonths === 1) return void streams.push(stream('premiums', 'inForce', premium, from, until));
  const { due, unearned } = patternOf(everyMonths);
  streams.push(
    stream('premiums', 'inForce', premium, from, until, due, elapsedMonths),
    stream('premiumRefunds', 'exiting', premium, from, until, unearned, elapsedMonths),
  );
}

/** Adds the refund, on a death or a lapse, of what is left of so many months' premium that has been paid ahead. */
export function addPrepaid(streams: Stream[], premiumPerMonth: number, months: number): void {
  if (months > 1)
    streams.push(
      stream('premiumRefunds', 'exiting', premiumPerMonth, 0, months, MONTHS_LEFT, MOST_MONTHS - months),
    );
}
