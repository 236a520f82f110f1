import { addDays } from '#actuarial';
import { InputError } from '#errors';
import { type Layout, type Values, describeFault } from '#intake';
import { bulk, inBatches } from '#platform';
import { receiptOf, referenceKey, referencesReceived } from '../../changes/received-payments.ts';
import type { ImportRun } from '../staging/import-run.ts';
import { type Note, addNotes } from '../staging/notes.ts';
import type { StagedRow } from '../staging/staging.ts';
import type { PAYMENT_FIELDS } from './payment-fields.ts';
import type { Payment } from './receive-payments.ts';

/** A return comes within days of its debit. After a month, the same reference may be the next debit's. */
const RETURN_DAYS = 20;
/** It sorts after the key of every payment that was collected. */
const KEY = 'failed';

export const notCollected = (row: number, policyNumber: string | undefined): Note => ({
  row,
  policyNumber,
  kind: 'not-collected',
  message: { code: 'payment-not-collected' },
});

/** It changes nothing, and is staged for `noteFailedPayments`. */
export const stagedFailure = (row: number, policyNumber: string, content: Payment): StagedRow<Payment> => ({
  row,
  policyNumber,
  key: `${KEY} ${row}`,
  content,
});

/** A failed payment that has been received, from this file or earlier, is a bad row: someone must reverse it. One that may have been is a warning. */
export async function noteFailedPayments(run: ImportRun): Promise<void> {
  const batches = inBatches<Required<StagedRow<Payment>>>(
    (last) => bulk(run.tx).$queryRaw`
      SELECT row, policy_number AS "policyNumber", key, content FROM staged WHERE key > ${last?.key ?? KEY} ORDER BY key LIMIT 500`,
  );
  for await (const rows of batches) {
    const receipts = rows.flatMap(({ policyNumber, content: { date, change } }) =>
      Array.from({ length: RETURN_DAYS }, (_, back) => receiptOf(policyNumber, addDays(date, -back), change)),
    );
    const known = await referencesReceived(run.tx, receipts);
    const notes = rows.flatMap(({ row, policyNumber, content }, index): Note[] => {
      const reference = referenceKey(content.change.reference);
      const byDay = known.slice(index * RETURN_DAYS, (index + 1) * RETURN_DAYS);
      const same = byDay.findIndex((references, days) =>
        references.some((other) => (reference && other ? other === reference : days === 0)),
      );
      // A return often has a day and a trace number of its own, but so has a second attempt.
      const back = same < 0 ? byDay.findIndex((references) => references.length > 0) : same;
      if (back < 0) return [notCollected(row, policyNumber)];
      const date = addDays(content.date, -back);
      if (same >= 0)
        return [
          { row, policyNumber, kind: 'bad', message: { code: 'payment-returned-after-receipt', date } },
        ];
      return [
        notCollected(row, policyNumber),
        { row, policyNumber, kind: 'warning', message: { code: 'payment-maybe-returned', date } },
      ];
    });
    await addNotes(run, notes);
  }
}

/** An empty result means "collected" only in a file that marks nothing but failures. */
export function emptyResultCheck(
  source: ImportRun['source'],
  { columns }: Layout,
): (row: number, values: Values<typeof PAYMENT_FIELDS>) => void {
  const field = 'debitResult' in columns ? 'debitResult' : 'result';
  let empty: number | undefined;
  let other: number | undefined;
  return (row, { result, debitResult }) => {
    if (result ?? debitResult) other ??= row;
    else empty ??= row;
    if (empty !== undefined && other !== undefined)
      throw new InputError(
        describeFault(source, empty, {
          column: columns[field],
          message: { code: 'payment-result-empty', other, field },
        }),
      );
  };
}
