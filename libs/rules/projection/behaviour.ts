import {
  type Costs,
  type Curve,
  MOST_YEARS,
  type Mortality,
  type ProjectedCover,
  addCosts,
  closingAge,
  deathRates,
  forCohort,
  lifetimeYears,
} from '#actuarial';
import type { Sex } from '#contracts';
import type { CoverFlows } from '../model/cash-flows.ts';
import { memoize } from '../model/memoize.ts';

const LIVES_KEPT = 50_000;

export interface BehaviourTerms {
  mortality: Record<Sex, Mortality>;
  mortalityMultiplier: number;
  /** By policy year. The last goes on. */
  lapseRates: number[];
  claimCostMultiplier: number;
  costs: Costs;
}

/** What is assumed of the lives under one product, and of what they cost. */
export class Behaviour {
  private readonly lapseRates: Curve;
  private readonly isGenerational: boolean;

  constructor(private readonly terms: BehaviourTerms) {
    const { lapseRates, mortality } = terms;
    this.lapseRates = new Float64Array(MOST_YEARS).map(
      (_, year) => lapseRates[year] ?? lapseRates.at(-1) ?? 0,
    );
    this.isGenerational = Object.values(mortality).some(({ generational }) => generational);
  }

  /** Puts rates to a cover's flows, and adds its costs to their streams. */
  applyTo({ life, months: term, lapseMonths, streams, fund }: CoverFlows): ProjectedCover {
    const { sex, startAge, startYear, monthsBegun: elapsedMonths, rating } = life;
    const { mortality, claimCostMultiplier, costs } = this.terms;
    const table = mortality[sex];
    const months =
      term === Infinity
        ? Math.max(1, lapseMonths, 12 * lifetimeYears(table, startAge) - elapsedMonths)
        : term;
    if (claimCostMultiplier !== 1)
      for (const one of streams) if (one.item === 'hospitalClaims') one.amount *= claimCostMultiplier;
    addCosts(streams, costs, elapsedMonths, fund);
    // A table need not have the ages that a life has left behind.
    const yearsSkipped = Math.max(
      0,
      Math.min(
        Math.floor(elapsedMonths / 12),
        'startAge' in table && !table.select ? table.startAge - startAge : 0,
      ),
    );
    const years = Math.ceil((elapsedMonths + months) / 12);
    return {
      deathRates: this.deathRates(
        sex,
        rating,
        this.isGenerational ? startYear : undefined,
        yearsSkipped,
        years,
        startAge,
      ),
      lapseRates: this.lapseRates,
      elapsedMonths,
      months,
      lapseMonths,
      streams,
    };
  }

  /** A whole life policy may run past this table, by when nobody is left. */
  private readonly deathRates = memoize(
    LIVES_KEPT,
    (
      sex: Sex,
      rating: number,
      startYear: number | undefined,
      yearsSkipped: number,
      years: number,
      startAge: number,
    ): Curve => {
      const table = forCohort(this.terms.mortality[sex], startAge, startYear);
      const multiplier = (table.multiplier ?? 1) * this.terms.mortalityMultiplier * rating;
      const inTable = Math.max(0, Math.min(years, (closingAge(table) ?? Infinity) - startAge + 1));
      const rates = new Float64Array(years).fill(1);
      rates.set(deathRates({ ...table, multiplier }, startAge, inTable, yearsSkipped));
      return rates;
    },
  );
}
