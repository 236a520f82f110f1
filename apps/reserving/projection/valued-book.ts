import { MAIN_COVER, type PolicyState, isInForce } from '#contracts';
import { InputError } from '#errors';
import { bulk } from '#platform';
import { BookRange, withState } from '#replicas';
import type { HeldForCover } from '#rules';
import type { Tx } from '../infrastructure/tx.ts';
import { unpackCovers } from '../runs/packed-covers.ts';
import type { ProjectionRow } from './projection-record.ts';

export interface ValuedPolicy {
  policyNumber: string;
  policy: PolicyState;
  /** By the cover's id. */
  held: Map<string, HeldForCover>;
}

/** A policy is made whole only when it is wanted, so that few are at a time. */
export type LazyPolicy = () => ValuedPolicy;

type Amounts = Partial<
  Record<'cashValue' | 'premiumReserve' | 'unearnedPremium' | 'deferredPremium', string>
>;

/** A mean reserve counts on the deferred premiums, which the projection has still to collect. */
function heldOf({ cashValue, premiumReserve, unearnedPremium, deferredPremium = '' }: Amounts): HeldForCover {
  const reserve = Number(premiumReserve) + Number(unearnedPremium) - Number(deferredPremium);
  return { cashValue: Number(cashValue), reserve };
}

function heldIn(fields: string[]): Map<string, HeldForCover> {
  const [, , cashValue, premiumReserve, unearnedPremium, deferredPremium, covers] = fields;
  return new Map(
    covers
      ? unpackCovers(covers).map((cover) => [cover.cover, heldOf(cover)])
      : [[MAIN_COVER, heldOf({ cashValue, premiumReserve, unearnedPremium, deferredPremium })]],
  );
}

/** The policies of one of a valuation's shards, in order. Each must be at the version that was valued. */
export async function readValuedShard(
  tx: Tx,
  { valuation, valued }: ProjectionRow,
  shard: number,
): Promise<LazyPolicy[]> {
  const { firstPolicy, lastPolicy } = await tx.valuationShard.findUniqueOrThrow({
    where: { valuation_shard: { valuation, shard } },
    select: { firstPolicy: true, lastPolicy: true },
  });
  const book = await BookRange.read(tx, { firstPolicy, lastPolicy });
  const closed = await book.at(valued.month, valued.restatement ?? 0);
  const states = closed.flatMap((state) => (state && isInForce(state.status) ? state : []));
  const termsOf = await book.termsOf(states);
  const [results] = await bulk(tx).$queryRaw<{ lines: string | null }[]>`
    SELECT string_agg(concat_ws(E'\\t', policy_number, policy_version, cash_value, premium_reserve, unearned_premium,
                                coalesce(deferred_premium, 0), coalesce(covers, '')),
                      E'\\n' ORDER BY policy_number) AS lines
    FROM valuation_results WHERE valuation = ${valuation} AND policy_number BETWEEN ${firstPolicy} AND ${lastPolicy}`;
  const lines = results?.lines?.split('\n') ?? [];

  const differs = new InputError({ code: 'projection-book-differs', id: valued.id });
  if (lines.length !== states.length) throw differs;
  const byNumber = new Map(states.map((state) => [state.policyNumber, state]));
  return lines.map((line) => {
    const fields = line.split('\t');
    const [policyNumber = '', version] = fields;
    const state = byNumber.get(policyNumber);
    if (state?.version !== Number(version)) throw differs;
    return () => ({ policyNumber, policy: withState(termsOf(state), state), held: heldIn(fields) });
  });
}
