import { setImmediate } from 'node:timers/promises';
import { MINOR_UNITS, MonthlyFlows, lastDayOf } from '#actuarial';
import { InputError, InvariantError, messageOf } from '#errors';
import {
  BookPart,
  type CatalogueView,
  type Need,
  type Projector,
  groupNamed,
  needsOfAll,
  projectedAmount,
} from '#rules';
import type { FlowThreads } from './flow-threads.ts';
import type { RunTerms } from './projection-record.ts';
import type { GroupFlows, StoredCover, StoredShard } from './stored-flows.ts';
import type { LazyPolicy, ValuedPolicy } from './valued-book.ts';

/** So few policies are whole at a time that they are collected young, and requests are answered in between. */
const SLICE_POLICIES = 250;

/** Each group under each stress has up to 160 kB of monthly totals, in every shard. */
const MOST_RESULTS = 2000;

export function checkGroups(groups: number, { stresses }: RunTerms): void {
  if (groups * stresses.length > MOST_RESULTS)
    throw new InputError({ code: 'too-many-groups', most: MOST_RESULTS });
}

export interface ShardContext {
  month: string;
  terms: RunTerms;
  projector: Projector;
  catalogue: CatalogueView & { load: (needs: Need[]) => Promise<unknown> };
  threads: FlowThreads;
}

/** A figure that left a policy out would mislead, so one that cannot be projected is an error that names it. */
export async function projectShard(
  policies: LazyPolicy[],
  { month, terms, projector, catalogue, threads }: ShardContext,
): Promise<StoredShard & { groups: GroupFlows[] }> {
  const date = lastDayOf(month);
  const covers: StoredCover[] = [];
  /** Reserves are in minor units, so that their sums are exact. */
  const sums = new Map<string, Record<'covers' | 'held', number>>();

  function add(part: BookPart, { policyNumber, policy, held }: ValuedPolicy): void {
    const modelled = projector.coversOf(policy, catalogue);
    for (const cover of modelled) {
      const own = held.get(cover.id);
      if (!own || held.size !== modelled.length)
        throw new InvariantError('A policy was valued with other covers.');
      const group = part.add(cover, policy, own.cashValue);
      covers.push({
        policyNumber,
        id: cover.id,
        product: cover.record.product.id,
        reserveHeld: own.reserve,
        group,
      });
      let sum = sums.get(group);
      if (!sum) sums.set(group, (sum = { covers: 0, held: 0 }));
      sum.covers++;
      sum.held += Math.round(own.reserve * MINOR_UNITS[policy.currency]);
    }
  }

  async function gather(some: LazyPolicy[]): Promise<BookPart> {
    const part = new BookPart(terms.groupBy);
    for (let first = 0; first < some.length; first += SLICE_POLICIES) {
      const slice = some.slice(first, first + SLICE_POLICIES).map((read) => read());
      await catalogue.load(
        needsOfAll(
          slice.map(({ policy }) => policy),
          [date],
        ),
      );
      for (const valued of slice)
        try {
          add(part, valued);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
          throw new InputError({
            code: 'policy-not-projected',
            policyNumber: valued.policyNumber,
            reason: messageOf(error),
          });
        }
      await setImmediate();
    }
    checkGroups(sums.size, terms);
    return part;
  }

  const { economies, stresses } = terms;
  const { byGroup, presentValues } = await threads.project(policies, { economies, stresses }, gather);
  const groups = [...sums].map(([name, sum]) => {
    const { currency } = groupNamed(name);
    const reserveHeld = projectedAmount(sum.held / MINOR_UNITS[currency], currency);
    return { name, covers: sum.covers, reserveHeld, flows: byGroup.get(name) ?? new MonthlyFlows() };
  });
  return { covers, presentValues, groups };
}
