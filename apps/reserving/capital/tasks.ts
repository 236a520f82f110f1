import {
  type FundModel,
  type Gains,
  type InterestModel,
  type Liabilities,
  type PackedBook,
  type RateLapses,
  type RatePolicy,
  type Scenario,
  fundGenerator,
  interestScenario,
  projectBook,
  projectLiabilities,
} from '#actuarial';
import type { StoredPaths } from '../scenarios/scenario-sets.ts';

// What a worker thread does. Each task is a block of scenarios, made where it is used.

export interface ScenarioBlock {
  seed: number;
  first: number;
  count: number;
  months: number;
  funds: FundModel | StoredPaths[];
  interest: InterestModel | StoredPaths;
}

export function scenariosOf({ seed, first, count, months, funds, interest }: ScenarioBlock): Scenario[] {
  const stored = (paths: StoredPaths, number: number): Float64Array => {
    const start = (number - first) * paths.months;
    return paths.values.slice(start, start + Math.min(months, paths.months));
  };
  const growthOf = Array.isArray(funds)
    ? (number: number) => funds.map((paths) => stored(paths, number))
    : fundGenerator(funds, seed);
  return Array.from({ length: count }, (_, index) => first + index).map((number) => ({
    growth: growthOf(number, months),
    interest:
      typeof interest === 'object' && 'values' in interest
        ? stored(interest, number)
        : interestScenario(interest, seed, number, months),
  }));
}

export function gainsOf({ block, book }: { block: ScenarioBlock; book: PackedBook }): Gains {
  return projectBook(book, scenariosOf(block));
}

export function liabilitiesOf({
  block,
  policies,
  lapses,
}: {
  block: ScenarioBlock;
  policies: RatePolicy[];
  lapses: RateLapses;
}): Liabilities {
  return projectLiabilities(
    policies,
    lapses,
    scenariosOf(block).map(({ interest }) => interest),
  );
}
