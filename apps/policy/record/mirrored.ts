import type { PolicyFigures, PolicyState, Transaction } from '#contracts';
import type { RowPolicy, Supplied, Timeline } from '#rules';
import type { Tx } from '../infrastructure/tx.ts';
import { type Entry, type Head, entryOf } from './recorder.ts';

/** A policy that came from extracts. One that is taken over as it stands has only `policy`. */
export interface FromExtract extends Partial<RowPolicy> {
  policy: PolicyState;
  previous?: Pick<Head, 'version' | 'accountingMonth' | 'asOf'>;
  figures?: PolicyFigures | undefined;
}

/** The entry for a version that restates the whole policy. `timeline` starts from that policy, on the extract's date. */
export function extractEntry(
  policyNumber: string,
  { previous, supplied, readings }: FromExtract,
  timeline: Timeline,
  transaction: Transaction,
): Entry {
  const market = readings?.length ? readings.flatMap(({ seen }) => seen ?? []) : undefined;
  timeline.append(
    timeline.asOf,
    Object.assign({}, transaction, { market, previousAsAt: previous?.asOf }),
    readings,
  );
  return Object.assign(entryOf(policyNumber, previous, timeline), { supplied });
}

export async function suppliedFor(tx: Tx, policyNumber: string): Promise<Supplied | undefined> {
  const head = await tx.policy.findUnique({ where: { policyNumber }, select: { supplied: true } });
  return (head?.supplied as Supplied | null | undefined) ?? undefined;
}
