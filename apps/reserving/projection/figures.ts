import { Amount, FLOW_ITEMS, type Flows, MonthlyFlows, flowsFrom, monthlyDiscounts } from '#actuarial';
import type { ProjectedTotal } from '#contracts';
import { InvariantError } from '#errors';
import type { Sql } from '#platform';
import { type GroupFlows, grossPremiumValuation, groupNamed } from '#rules';
import type { RunTerms } from './projection-record.ts';
import { type StoredShard, readGroups } from './stored-flows.ts';

/** A group's gross premium valuation under each stress. */
export function valuationsOf(
  { name, covers, reserveHeld, flows }: GroupFlows,
  terms: RunTerms,
): ProjectedTotal[] {
  const { currency } = groupNamed(name);
  const economy = terms.economies[currency];
  if (!economy) throw new InvariantError('A currency was projected with no discount rate.');
  return terms.stresses.map((stress, index) => ({
    currency,
    stress: String(terms.stressNames[index]),
    covers,
    ...grossPremiumValuation(
      flows.presentValues(index, monthlyDiscounts(economy, stress)),
      Number(reserveHeld),
      currency,
    ),
  }));
}

/** The groups of each currency, as one. */
export async function readCurrencies(sql: Sql, run: number): Promise<GroupFlows[]> {
  const wholes = new Map<string, GroupFlows>();
  for await (const group of readGroups(sql, run)) {
    const name = groupNamed(group.name).currency;
    const whole = wholes.get(name) ?? { name, covers: 0, reserveHeld: '0', flows: new MonthlyFlows() };
    whole.covers += group.covers;
    whole.reserveHeld = new Amount(whole.reserveHeld).plus(group.reserveHeld).toFixed();
    whole.flows.add(group.flows);
    wholes.set(name, whole);
  }
  return [...wholes.values()];
}

/** Some covers of a shard that follow one another, from `first` up to `end`. */
export type CoverSpan = Record<'first' | 'end', number>;

export function policiesIn({ covers }: StoredShard): CoverSpan[] {
  const firsts = [...covers.keys()].filter(
    (index) => covers[index]?.policyNumber !== covers[index - 1]?.policyNumber,
  );
  return firsts.map((first, index) => ({ first, end: firsts[index + 1] ?? covers.length }));
}

/** The present values of some covers together, and the reserve that is held for them. */
export function valuesIn(
  { covers, presentValues }: StoredShard,
  { first, end }: CoverSpan,
  stress: number,
): { values: Flows; held: number } {
  const sum = (read: (cover: number) => number | undefined): number => {
    let total = 0;
    for (let cover = first; cover < end; cover++) total += read(cover) ?? 0;
    return total;
  };
  return {
    values: flowsFrom((item) => sum((cover) => presentValues[stress * FLOW_ITEMS.length + item]?.[cover])),
    held: sum((cover) => covers[cover]?.reserveHeld),
  };
}
