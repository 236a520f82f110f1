import { INTEREST_CLASS } from '#contracts';
import { InputError, InvariantError } from '#errors';
import type { Tx } from '../infrastructure/tx.ts';
import { BLOCK_SCENARIOS, type StoredPaths, readPaths } from '../scenarios/scenario-sets.ts';
import type { ScenarioBlock } from './tasks.ts';
import { type RunTerms, classesOf } from './terms.ts';

/** A run's scenarios, in blocks for the threads. */
export interface ScenarioSource {
  blocks: number;
  block: (index: number) => Promise<ScenarioBlock>;
}

interface Wanted {
  count: number;
  funds: boolean;
  rates: RunTerms['discountRate'];
  /** An imported set must have the `needed` months. Scenarios run for `months` where they can. */
  needed: number;
  months: number;
}

function sourceOf(tx: Tx, terms: RunTerms, { count, funds, rates, needed, months }: Wanted): ScenarioSource {
  const { scenarios, seed } = terms;
  const stored = (name: string, first: number): Promise<StoredPaths> => {
    if (!('set' in scenarios)) throw new InvariantError('The run has no scenario set.');
    const { set } = scenarios;
    if (set.months < needed)
      throw new InputError({ code: 'scenario-set-too-short', id: set.id, months: set.months, needed });
    return readPaths(tx, set, name, first);
  };
  const fundsFrom = async (first: number): Promise<ScenarioBlock['funds']> => {
    if (!funds) return [];
    if (!('set' in scenarios)) return scenarios;
    const paths = [];
    for (const name of classesOf(terms)) paths.push(await stored(name, first));
    return paths;
  };
  return {
    blocks: Math.ceil(count / BLOCK_SCENARIOS),
    async block(index) {
      const first = index * BLOCK_SCENARIOS + 1;
      return {
        seed,
        first,
        months,
        count: Math.min(BLOCK_SCENARIOS, count - first + 1),
        funds: await fundsFrom(first),
        interest: rates === 'imported' ? await stored(INTEREST_CLASS, first) : rates,
      };
    },
  };
}

export const fundScenarios = (tx: Tx, terms: RunTerms, needed: number, months = needed): ScenarioSource =>
  sourceOf(tx, terms, {
    count: terms.scenarios.count,
    funds: true,
    rates: terms.discountRate,
    needed,
    months,
  });

export const rateScenarios = (
  tx: Tx,
  terms: RunTerms,
  test: NonNullable<RunTerms['interestTest']>,
  years: number,
): ScenarioSource =>
  sourceOf(tx, terms, {
    count: test.scenarios,
    funds: false,
    rates: test.interest,
    needed: 12 * years,
    months: 12 * years,
  });
