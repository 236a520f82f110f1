import { type PolicyState, type Transaction, sameJson } from '#contracts';

/** The transactions whose versions came from another system. */
export const FROM_EXTRACT = ['imported', 'updated', 'migrated'];

/** The fields that set `before` to `after`, in the form that a transaction records them. */
export function difference(
  before: PolicyState,
  after: Partial<PolicyState>,
): Pick<Transaction, 'changed' | 'cleared'> {
  const names = (Object.keys(after) as (keyof PolicyState)[]).filter(
    (name) => !sameJson(before[name], after[name]),
  );
  const changed = names
    .filter((name) => after[name] !== undefined)
    .map((name) => [name, after[name]] as const);
  const cleared = names.filter((name) => after[name] === undefined);
  return {
    changed: changed.length > 0 ? Object.fromEntries(changed) : undefined,
    cleared: cleared.length > 0 ? cleared : undefined,
  };
}

/** A transaction records what it changed, so history replays alike whatever becomes of the rule that decided it. */
export function evolve(policy: PolicyState, { changed, cleared }: Transaction): PolicyState {
  const next: PolicyState = Object.assign({}, policy, changed);
  if (!cleared) return next;
  const kept: Record<string, unknown> = {};
  for (const name in next) if (!cleared.includes(name)) kept[name] = next[name as keyof PolicyState];
  return kept as PolicyState;
}
