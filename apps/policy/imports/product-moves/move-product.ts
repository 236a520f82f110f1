import { Amount, formatAmount } from '#actuarial';
import { type ImportSummary, type ProductMoveRequest, sameJson } from '#contracts';
import { InputError, messageOf } from '#errors';
import { inBatches } from '#platform';
import { versionsOf } from '#replicas';
import { dayVersionLeft, needOfProduct } from '#rules';
import { type Head, lockHeads, readHeads } from '../../record/recorder.ts';
import { KnownPolicies } from '../extracts/known-policies.ts';
import { type ImportOutcome, type ImportRun, verdictOn } from '../staging/import-run.ts';
import type { Note } from '../staging/notes.ts';
import { Staging } from '../staging/staging.ts';
import { type Move, moveAdministered, moveMirrored, notesOnMove } from './move-policy.ts';

/** A batch is held in memory, and each policy of it may have its whole history redone. */
const BATCH_POLICIES = 100;
const POLICIES_SHOWN = 100;

type Totals = Omit<NonNullable<ImportSummary['move']>, 'notMoved'>;

function addTo(totals: Totals, move: Move): void {
  const { policyNumber, currency, mirrored, premium, sumAssured, refund, toRecover } = move;
  for (const owed of ['refund', 'toRecover'] as const)
    totals[owed][currency] = formatAmount(new Amount(totals[owed][currency] ?? 0).plus(move[owed]), currency);
  totals.dropped += move.dropped.length;
  if (totals.policies.length === POLICIES_SHOWN) return;
  const dropped = move.dropped.map(({ version, type }) => ({ version, type }));
  totals.policies.push({ policyNumber, currency, mirrored, premium, sumAssured, refund, toRecover, dropped });
}

/** Every policy that has ever had the version, for its main cover or a rider, by number. */
async function* policiesOn(
  { tx }: ImportRun,
  { product, from, dryRun }: ProductMoveRequest,
): AsyncGenerator<Head[]> {
  const ref = JSON.stringify({ id: product, version: from });
  await tx.$executeRaw`CREATE TEMPORARY TABLE on_version (policy_number text COLLATE "C" PRIMARY KEY) ON COMMIT DROP`;
  await tx.$executeRaw`
    INSERT INTO on_version SELECT DISTINCT policy_number FROM policy_terms
    WHERE (terms -> 'product')::jsonb = ${ref}::jsonb
       OR (terms -> 'riders')::jsonb @> jsonb_build_array(jsonb_build_object('product', ${ref}::jsonb))`;
  const batches = inBatches<{ policyNumber: string }>(
    (last) => tx.$queryRaw`
      SELECT policy_number AS "policyNumber" FROM on_version
      WHERE policy_number > ${last?.policyNumber ?? ''} ORDER BY policy_number LIMIT ${BATCH_POLICIES}`,
  );
  for await (const batch of batches) {
    const heads = await (dryRun ? readHeads : lockHeads)(
      tx,
      batch.map(({ policyNumber }) => policyNumber),
    );
    yield heads.sort((a, b) => (a.policyNumber < b.policyNumber ? -1 : 1));
  }
}

/** Moves the policies of one product version to another. They are numbered as if they were rows of a file. */
export async function moveProduct(run: ImportRun, request: ProductMoveRequest): Promise<ImportOutcome> {
  const { tx } = run;
  const { product, from, to } = request;
  const wrong = { id: product, version: from };
  const catalogue = await run.catalogue.load([needOfProduct(product)]);
  for (const version of [from, to]) catalogue.product({ id: product, version });
  if (from === to) throw new InputError({ code: 'same-product-version', version: to }, 'to');

  const staging = await Staging.open({
    ...run,
    source: { code: 'policies-on-version', product, version: from },
  });
  const knownPolicies = new KnownPolicies(run);
  const totals: Totals = { refund: {}, toRecover: {}, dropped: 0, policies: [] };
  let row = 0;
  let isOnRiders = false;
  // Redone histories are too large to stage, so each batch is recorded at once, and all are taken back if need be.
  await tx.$executeRaw`SAVEPOINT moving`;
  for await (const heads of policiesOn(run, request)) {
    const mirrored = heads.filter(({ policy }) => policy.administration === 'mirrored');
    const known = await knownPolicies.find(mirrored.map(({ policyNumber }) => policyNumber));
    const moves = new Map<number, Move>();
    const notes: Note[] = [];
    const rowsBefore = row;
    for (const head of heads) {
      const { policyNumber, policy } = head;
      // A cancelled policy has had all its premiums back.
      if (policy.status === 'cancelled') continue;
      for (const { id } of policy.riders?.filter((one) => !one.endedAs && sameJson(one.product, wrong)) ??
        []) {
        isOnRiders = true;
        notes.push({
          row: ++row,
          policyNumber,
          kind: 'not-moved',
          message: { code: 'rider-not-moved', id, version: from },
        });
      }
      if (!sameJson(policy.product, wrong)) {
        const date = dayVersionLeft(await versionsOf(tx, policyNumber), wrong);
        const message = date && ({ code: 'version-left-earlier', version: from, date } as const);
        if (message) notes.push({ row: ++row, policyNumber, kind: 'not-moved', message });
        continue;
      }
      row++;
      try {
        const extracted = known.get(policyNumber)?.extracted;
        const move = await (extracted
          ? moveMirrored(run, head, extracted, request)
          : moveAdministered(run, head, request));
        moves.set(row, move);
        notes.push(...notesOnMove(row, move));
        addTo(totals, move);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const message = { code: 'policy-not-movable', policyNumber, reason: messageOf(error) } as const;
        notes.push({ row, policyNumber, kind: 'bad', message });
      }
    }
    if (!request.dryRun)
      await run.recorder.record(
        tx,
        run.origin,
        [...moves.values()].map(({ entry }) => entry),
      );
    const rows = [...moves].map(([place, { policyNumber }]) => ({
      row: place,
      policyNumber,
      key: policyNumber,
      change: 'updated' as const,
    }));
    await staging.add(row - rowsBefore, rows, notes);
  }

  const { rows, changes, faults, noted } = await staging.tally();
  const summary = { rows, changes, faults, move: { ...totals, notMoved: noted('not-moved') } };
  if (rows.good + rows.bad === 0) {
    const code = isOnRiders ? 'no-policy-on-version.main' : 'no-policy-on-version';
    return { status: 'refused', summary, reason: { code, product, version: from } };
  }
  const verdict = verdictOn(summary, request);
  if (verdict) await tx.$executeRaw`ROLLBACK TO SAVEPOINT moving`;
  return verdict ?? { status: 'applied', summary, rowsApplied: rows.good };
}
