import { at } from '../curve.ts';
import { CALIBRATION_YEARS, calibrate } from '../scenarios/calibration.ts';
import { EQUITY, type Scenario, classIndex, pathOf, wealthAfter } from '../scenarios/generator.ts';
import { discountFactors } from '../scenarios/interest.ts';
import { tailExpectation } from '../simulation/tail.ts';
import type { Gains } from './guaranteed-policy.ts';

/** Puts that are held to expiry. `strike` is a share of today's level, and `value` is what they are carried at. */
export interface Hedge {
  haircut: number;
  puts: { class: string; notional: number; strike: number; months: number; value: number }[];
}

export interface ScenarioOutcome {
  scenario: number;
  deficiency: number;
  /** Absent if there is no deficiency. */
  worstYear?: number;
  /** At each year's end: the present value of the surplus, and what 1 in equity has become. */
  path: { year: number; surplus: number; equity?: number }[];
}

const WORST_PATHS = 5;

function runningTotal(gains: Float64Array): Float64Array {
  let total = 0;
  return gains.map((gain) => (total += gain));
}

const deficiencyOf = (surplus: Float64Array): number => Math.max(0, -Math.min(...surplus));

/** The months that each scenario must cover: the book's `term`, or the hedge's longest put if that is longer. */
export const monthsNeeded = (term: number, hedge?: Hedge): number =>
  Math.max(term, ...(hedge?.puts.map(({ months }) => months) ?? []));

/**
 * The months of each scenario that a `Requirement` over `years` reads if they are there. Calibration reads ten
 * years.
 */
export const monthsRead = (years: number, hedge?: Hedge): number =>
  monthsNeeded(12 * Math.max(years, ...CALIBRATION_YEARS), hedge);

/**
 * Turns the whole book's gains into the assets that it needs. A scenario's deficiency is its worst discounted
 * year-end surplus, in currency units, or 0. Add each scenario in order; only a summary of it is kept.
 */
export class Requirement {
  readonly scenarios: Omit<ScenarioOutcome, 'path'>[] = [];
  worstPaths: ScenarioOutcome[] = [];
  private readonly livingDeficiencies: number[] = [];
  private readonly wealth: number[][] = [];

  constructor(
    private readonly gains: Gains,
    private readonly classes: string[],
    private readonly hedge?: Hedge,
  ) {}

  add(scenario: Scenario): void {
    const { years } = this.gains;
    const index = this.scenarios.length;
    const own = (gains: Float64Array): Float64Array => gains.slice(index * years, (index + 1) * years);
    const surplus = runningTotal(this.hedged(own(this.gains.surplus), scenario));
    const deficiency = deficiencyOf(surplus);
    const outcome = {
      scenario: index + 1,
      deficiency,
      worstYear: deficiency > 0 ? surplus.indexOf(-deficiency) + 1 : undefined,
    };
    this.scenarios.push(outcome);
    this.livingDeficiencies.push(deficiencyOf(runningTotal(own(this.gains.living))));

    const equity = scenario.growth[this.classes.indexOf(EQUITY)];
    CALIBRATION_YEARS.forEach((year, column) => {
      if (equity && equity.length >= 12 * year)
        (this.wealth[column] ??= []).push(wealthAfter(equity, 12 * year));
    });
    if (deficiency <= (this.worstPaths[WORST_PATHS - 1]?.deficiency ?? 0)) return;
    const path = Array.from(surplus, (value, year) => ({
      year: year + 1,
      surplus: value,
      equity: equity && wealthAfter(equity, 12 * (year + 1)),
    }));
    this.worstPaths = [...this.worstPaths, { ...outcome, path }]
      .sort((a, b) => b.deficiency - a.deficiency)
      .slice(0, WORST_PATHS);
  }

  /** What the book needs above its starting assets: the conditional tail expectation of the deficiencies at `level`. */
  deficiency(level: number): ReturnType<typeof tailExpectation> {
    return tailExpectation(
      Float64Array.from(this.scenarios, ({ deficiency }) => deficiency),
      level,
    );
  }

  /** The same for the living guarantees on their own, unhedged. */
  livingDeficiency(level: number): number {
    return tailExpectation(Float64Array.from(this.livingDeficiencies), level).value;
  }

  get calibration(): ReturnType<typeof calibrate> {
    return calibrate(this.wealth);
  }

  /** A put is written off at once, and counts again only when it pays. */
  private hedged(gains: Float64Array, scenario: Scenario): Float64Array {
    if (!this.hedge || gains.length === 0) return gains;
    const discounts = discountFactors(scenario.interest);
    for (const { class: name, notional, strike, months, value } of this.hedge.puts) {
      gains[0] = at(gains, 0) - value;
      const year = Math.ceil(months / 12) - 1;
      if (year >= gains.length) continue;
      const payoff =
        notional *
        Math.max(0, strike - wealthAfter(pathOf(scenario, classIndex(this.classes, name, 'hedge')), months));
      gains[year] = at(gains, year) + (1 - this.hedge.haircut) * payoff * at(discounts, months);
    }
    return gains;
  }
}
