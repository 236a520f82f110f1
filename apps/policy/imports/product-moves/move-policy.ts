import { ZERO, formatAmount } from '#actuarial';
import type { MovedPolicy, PolicyState, ProductMoveRequest } from '#contracts';
import { type Extracted, type Plan, Timeline, needsOfRows, readOnVersion } from '#rules';
import { planFor } from '../../changes/policy-changes.ts';
import { extractEntry } from '../../record/mirrored.ts';
import type { Entry, Head } from '../../record/recorder.ts';
import type { ImportRun } from '../staging/import-run.ts';
import type { Note } from '../staging/notes.ts';

export interface Move extends Omit<MovedPolicy, 'dropped'>, Pick<Plan, 'dropped'> {
  entry: Entry;
}

function moveOf(
  { policyNumber, policy: before }: Head,
  entry: Entry,
  { refund, toRecover, dropped }: Pick<Move, 'refund' | 'toRecover' | 'dropped'>,
): Move {
  const after: PolicyState = entry.steps.at(-1)?.policy ?? before;
  return {
    policyNumber,
    currency: before.currency,
    mirrored: before.administration === 'mirrored',
    premium: { before: before.premium, after: after.premium },
    sumAssured: { before: before.sumAssured, after: after.sumAssured },
    ...{ refund, toRecover, dropped, entry },
  };
}

/** A correction of the policy's start, after which its whole course is redone. */
export async function moveAdministered(
  { tx, id, catalogue, today }: ImportRun,
  head: Head,
  { to, adjust }: ProductMoveRequest,
): Promise<Move> {
  const change = { type: 'correction', productVersion: to, adjust } as const;
  const { entry, outcome } = await planFor(
    tx,
    catalogue,
    head,
    { change, date: today, links: { importId: id } },
    today,
  );
  return moveOf(head, entry, outcome);
}

/** A new version as at the policy's latest extract. */
export async function moveMirrored(
  run: ImportRun,
  head: Head,
  known: Extracted,
  { product, to }: ProductMoveRequest,
): Promise<Move> {
  const { policyNumber, asOf, policy } = head;
  const catalogue = await run.catalogue.load(needsOfRows([[{ product }, known]], asOf));
  const read = readOnVersion(policyNumber, known, to, catalogue);
  const timeline = new Timeline(read.policy, asOf, catalogue);
  const entry = extractEntry(policyNumber, { ...read, previous: head }, timeline, {
    type: 'updated',
    importId: run.id,
  });
  const none = formatAmount(ZERO, policy.currency);
  return moveOf(head, entry, { refund: none, toRecover: none, dropped: [] });
}

export function notesOnMove(row: number, move: Move): Note[] {
  const { policyNumber, currency, premium, sumAssured, refund, toRecover } = move;
  const premiums = { currency, premiumBefore: premium.before, premium: premium.after };
  const sums = { sumBefore: sumAssured.before, sumAssured: sumAssured.after };
  return [
    {
      row,
      policyNumber,
      kind: 'moved',
      message: move.mirrored
        ? { code: 'policy-moved.mirrored', ...premiums }
        : { code: 'policy-moved', ...premiums, ...sums, refund, toRecover },
    },
    ...move.dropped.map((step): Note => ({
      row,
      policyNumber,
      kind: 'dropped',
      message: { code: 'transaction-dropped', ...step },
    })),
  ];
}
