import { setImmediate } from 'node:timers/promises';
import { type CalendarMonth, lastDayOf } from '#actuarial';
import { InputError, InvariantError, messageOf } from '#errors';
import {
  BookProjection,
  type CatalogueView,
  type GroupFlows,
  type Need,
  type Projector,
  needsOfAll,
} from '#rules';
import type { RunTerms } from './projection-record.ts';
import type { StoredCover, StoredShard } from './stored-flows.ts';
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
  month: CalendarMonth;
  terms: RunTerms;
  projector: Projector;
  catalogue: CatalogueView & { load: (needs: Need[]) => Promise<unknown> };
}

/** A figure that left a policy out would mislead, so one that cannot be projected is an error that names it. */
export async function projectShard(
  policies: LazyPolicy[],
  { month, terms, projector, catalogue }: ShardContext,
): Promise<StoredShard & { groups: GroupFlows[] }> {
  const book = new BookProjection(terms);
  const covers: StoredCover[] = [];
  function add({ policyNumber, policy, held }: ValuedPolicy): void {
    try {
      const modelled = projector.coversOf(policy, catalogue);
      for (const cover of modelled) {
        const own = held.get(cover.id);
        if (!own || held.size !== modelled.length)
          throw new InvariantError('A policy was valued with other covers.');
        const group = book.add(cover, policy, own);
        covers.push({
          policyNumber,
          id: cover.id,
          product: cover.record.product.id,
          reserveHeld: own.reserve,
          group,
        });
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError({ code: 'policy-not-projected', policyNumber, reason: messageOf(error) });
    }
  }

  const days = [lastDayOf(month)];
  for (let first = 0; first < policies.length; first += SLICE_POLICIES) {
    const slice = policies.slice(first, first + SLICE_POLICIES).map((read) => read());
    const records = slice.map(({ policy }) => policy);
    await catalogue.load(needsOfAll(records, days));
    slice.forEach(add);
    checkGroups(book.groupCount, terms);
    await setImmediate();
  }
  return { covers, ...book.results() };
}
