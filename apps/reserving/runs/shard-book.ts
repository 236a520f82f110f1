import { monthAfter } from '#actuarial';
import { isInForce } from '#contracts';
import { type Sql, bulk } from '#platform';
import { BookRange, type PolicyRange, withState } from '#replicas';
import type { BookRow } from '#rules';
import { reservesIn } from './packed-covers.ts';
import type { Run } from './run-record.ts';

/** So few policies are whole at a time that they are collected young, which costs next to nothing. */
const SLICE_POLICIES = 500;

/** What the run of the month before held for each policy, and after a tab for its covers. */
async function readHeld(
  tx: Sql,
  previous: number | null,
  range: PolicyRange,
): Promise<Map<string, string | undefined>> {
  const [held] = await bulk(tx).$queryRaw<Record<'numbers' | 'reserves', string | null>[]>`
    SELECT string_agg(policy_number, E'\\n') AS numbers, string_agg(premium_reserve::text || coalesce(E'\\t' || covers, ''), E'\\n') AS reserves
    FROM valuation_results
    WHERE valuation = ${previous}::int AND policy_number BETWEEN ${range.firstPolicy} AND ${range.lastPolicy} AND premium_reserve IS NOT NULL`;
  const reserves = held?.reserves?.split('\n') ?? [];
  return new Map(held?.numbers?.split('\n').map((number, index) => [number, reserves[index]]));
}

/** The policies of a shard that are in force or have changed in the month, and the checksum of them all. */
export async function readShard(
  tx: Sql,
  { month, previous, restatement, openingRestatement }: Run,
  range: PolicyRange,
): Promise<{ slices: Iterable<BookRow[]>; checksum: string }> {
  const policies = await BookRange.read(tx, range);
  const closing = await policies.at(month, restatement ?? 0);
  const opening = await policies.at(monthAfter(month, -1), openingRestatement);
  const held = await readHeld(tx, previous, range);
  const months = policies.heads.flatMap((head, index) => {
    const [start, end] = [opening[index], closing[index]];
    return end && (isInForce(end.status) || start?.version !== end.version) ? { head, start, end } : [];
  });
  const termsOf = await policies.termsOf(
    months.flatMap(({ start, end }) =>
      start && start.termsVersion !== end.termsVersion ? [start, end] : end,
    ),
  );

  function rowOf({ head, start, end }: (typeof months)[number]): BookRow {
    const { policyNumber, version } = end;
    const terms = termsOf(end);
    const hasChanged = start?.version !== version;
    const before =
      start && hasChanged
        ? withState(
            start.termsVersion === end.termsVersion ? Object.assign({}, terms) : termsOf(start),
            start,
          )
        : undefined;
    const policy = withState(terms, end);
    const [heldBefore, covers] = held.get(policyNumber)?.split('\t') ?? [];
    return {
      policyNumber,
      version,
      policy,
      before: hasChanged ? before : policy,
      issuedHere: head.issuedHere && head.firstMonth >= month,
      heldBefore,
      coversHeldBefore: covers === undefined ? undefined : reservesIn(covers),
    };
  }
  function* slices(): Generator<BookRow[]> {
    for (let first = 0; first < months.length; first += SLICE_POLICIES)
      yield months.slice(first, first + SLICE_POLICIES).map(rowOf);
  }
  return { slices: slices(), checksum: policies.checksumOf(closing) };
}
