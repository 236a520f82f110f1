import { type TakeOverRequest, isInForce } from '#contracts';
import { InputError } from '#errors';
import { inBatches } from '#platform';
import { PolicyOnDate, administered, needOn } from '#rules';
import type { FromExtract } from '../../record/mirrored.ts';
import type { Head } from '../../record/recorder.ts';
import type { ImportOutcome, ImportRun } from '../staging/import-run.ts';
import { type Note, notesOnFault } from '../staging/notes.ts';
import { type StagedRow, Staging } from '../staging/staging.ts';
import { applyBook, stagedPolicy } from './apply-book.ts';

/** Migrates the mirrored policies as they stand on record. They are numbered as if they were rows of a file. */
export async function takeOver(run: ImportRun, request: TakeOverRequest): Promise<ImportOutcome> {
  const { asAt, products = null } = request;
  const staging = await Staging.open<FromExtract>(run);
  const mirrored = inBatches<Head>(
    (last) => run.tx.$queryRaw`
      SELECT policy_number AS "policyNumber", version, accounting_month AS "accountingMonth", policy,
             (SELECT as_of::text FROM policies WHERE policy_number = head.policy_number) AS "asOf"
      FROM current_policies head
      WHERE policy_number > ${last?.policyNumber ?? ''} AND mirrored
        AND coalesce(policy #>> '{product,id}' = ANY (${products}::text[]), true)
      ORDER BY policy_number LIMIT 2000`,
  );
  let row = 0;
  for await (const heads of mirrored) {
    const catalogue = await run.catalogue.load(heads.map(({ policy }) => needOn(policy, asAt)));
    const rows: StagedRow<FromExtract>[] = [];
    const notes: Note[] = [];
    for (const { policyNumber, asOf, policy, ...previous } of heads) {
      row++;
      try {
        // Premiums paid since an older extract would be unknown here, and the policy would lapse.
        if (isInForce(policy.status) ? asOf !== asAt : asOf > asAt)
          throw new InputError({ code: 'extract-of-other-date', policyNumber, asOf, asAt });
        const taken = administered(new PolicyOnDate(policy, asAt, catalogue));
        rows.push(
          stagedPolicy(row, policyNumber, 'updated', { policy: taken, previous: { ...previous, asOf } }),
        );
      } catch (error) {
        notes.push(...notesOnFault(error, { row, policyNumber }));
      }
    }
    await staging.add(heads.length, rows, notes);
  }
  return applyBook(run, staging, request);
}
