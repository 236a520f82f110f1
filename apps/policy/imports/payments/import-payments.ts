import { type CalendarDate, type Currency, exactAmount, formatAmount, later } from '#actuarial';
import { type ChangeOf, type PaymentsRequest, label, positiveAmount, validate } from '#contracts';
import { InputError, Refusal, sentenceColumns } from '#errors';
import { type RecordReader, type Row, openRecords } from '#intake';
import { copyRows, found } from '#platform';
import { checkCurrency } from '#rules';
import { planFor } from '../../changes/policy-changes.ts';
import { type Receipt, receiptOf } from '../../changes/received-payments.ts';
import { type Entry, lockHeads } from '../../record/recorder.ts';
import { type ImportOutcome, type ImportRun, verdictOn } from '../staging/import-run.ts';
import { type Note, addNotes, notesOnFault, notesOnUnread } from '../staging/notes.ts';
import { type StagedRow, Staging } from '../staging/staging.ts';
import { PAYMENT_FIELDS } from './payment-fields.ts';

interface Payment {
  date: CalendarDate;
  change: ChangeOf<'premium'>;
  receipt: Receipt;
}

type Line = Extract<Row<typeof PAYMENT_FIELDS>, { kind: 'record' }>;

function checkedPayment(
  { values, currencyMarks }: Line,
  currency: Currency | undefined,
  today: CalendarDate,
): Payment {
  const { policyNumber, date, reference } = values;
  if (!currency) throw new InputError({ code: 'policy-not-found', policyNumber }, 'policyNumber');
  if (date > today) throw new InputError({ code: 'payment-after-today', date, today }, 'date');
  checkCurrency([values.currency, currencyMarks?.amount], currency, 'amount');
  const amount = formatAmount(
    exactAmount(validate(positiveAmount, values.amount, 'amount'), currency, 'amount'),
    currency,
  );
  const change = {
    type: 'premium',
    amount,
    reference: validate(label.optional(), reference, 'reference'),
  } as const;
  return { date, change, receipt: receiptOf(policyNumber, date, change) };
}

async function stagePayments(
  run: ImportRun,
  staging: Staging<Payment>,
  records: RecordReader<typeof PAYMENT_FIELDS>,
): Promise<void> {
  for await (const lines of records.batches()) {
    const numbers = lines.flatMap((line) => (line.kind === 'record' ? [line.values.policyNumber] : []));
    const known = await run.tx.$queryRaw<{ policyNumber: string; currency: Currency }[]>`
      SELECT policy_number AS "policyNumber", currency FROM policy_versions WHERE version = 1 AND policy_number = ANY (${numbers}::text[])`;
    const currencies = new Map(known.map(({ policyNumber, currency }) => [policyNumber, currency]));
    const rows: StagedRow<Payment>[] = [];
    const notes: Note[] = [];
    for (const line of lines) {
      if (line.kind !== 'record') {
        notes.push(...notesOnUnread(line, line.kind === 'bad' ? line.values.policyNumber : undefined));
        continue;
      }
      const {
        row,
        values: { policyNumber },
      } = line;
      const currency = currencies.get(policyNumber);
      try {
        const content = checkedPayment(line, currency, run.today);
        rows.push({
          row,
          policyNumber,
          key: content.receipt.payment + content.receipt.reference,
          change: 'added',
          currency,
          amount: content.change.amount,
          content,
        });
      } catch (error) {
        notes.push(...notesOnFault(error, { row, policyNumber }, records.layout));
      }
    }
    await staging.add(lines.length, rows, notes);
  }
  await staging.rejectDuplicates('duplicate-payment-row');
  await run.tx.$executeRaw`
    UPDATE staged SET change = 'unchanged', amount = NULL FROM receipts
    WHERE payment = content #>> '{receipt,payment}' AND payment || reference = key AND change = 'added'`;
  const note = sentenceColumns('message', { code: 'payment-maybe-received' });
  await run.tx.$executeRaw`
    WITH doubtful AS (
      UPDATE staged SET change = NULL FROM receipts
      WHERE payment = content #>> '{receipt,payment}' AND (reference = '' OR payment = key) AND change = 'added' RETURNING row, policy_number
    )
    INSERT INTO import_notes (import_id, row, kind, policy_number, message, message_coded)
    SELECT ${run.id}::uuid, row, 'bad', policy_number, ${note.message}, ${JSON.stringify(note.messageCoded)}::jsonb FROM doubtful`;
}

/** A batch in rounds, each with at most one payment for a policy, and a policy's payments in date order. */
function inRounds(rows: Required<StagedRow<Payment>>[]): Required<StagedRow<Payment>>[][] {
  const rounds: Required<StagedRow<Payment>>[][] = [];
  const counts = new Map<string, number>();
  for (const row of rows.toSorted((a, b) => a.content.date.localeCompare(b.content.date))) {
    const round = counts.get(row.policyNumber) ?? 0;
    counts.set(row.policyNumber, round + 1);
    (rounds[round] ??= []).push(row);
  }
  return rounds;
}

/** Each policy is brought only as far as its payment's day. The scheduler does the rest. */
async function receive(run: ImportRun, rows: Required<StagedRow<Payment>>[]): Promise<number> {
  const { tx } = run;
  const heads = new Map(
    (
      await lockHeads(
        tx,
        rows.map((row) => row.policyNumber),
      )
    ).map((head) => [head.policyNumber, head]),
  );
  const entries: Entry[] = [];
  const receipts: Receipt[] = [];
  const notes: Note[] = [];
  for (const {
    row,
    policyNumber,
    content: { change, date, receipt },
  } of rows) {
    const head = found(heads.get(policyNumber), { code: 'policy-not-found', policyNumber });
    try {
      const { entry, outcome, restores } = await planFor(
        tx,
        run.catalogue,
        head,
        { change, date, links: { importId: run.id } },
        later(date, head.asOf),
      );
      // A payment that only leaves the customer owed money needs nobody's judgement.
      if (outcome.dropped.length > 0 || restores || Number(outcome.toRecover) > 0)
        throw new Refusal({ code: 'preview-first.payment' });
      const { refund, status } = outcome;
      if (Number(refund) > 0)
        notes.push({
          row,
          policyNumber,
          kind: 'owed-back',
          message: { code: 'payment-owed-back', refund, status },
        });
      entries.push(entry);
      receipts.push(receipt);
    } catch (error) {
      notes.push(...notesOnFault(error, { row, policyNumber }));
    }
  }
  await addNotes(run, notes);
  await copyRows(tx, 'receipts', receipts, {
    payment: ({ payment }) => payment,
    reference: ({ reference }) => reference,
  });
  await run.recorder.record(tx, run.origin, entries);
  return entries.length;
}

/** Only the policy can say whether it takes a payment, so even a dry run applies them all, and then takes them back. */
export async function importPayments(run: ImportRun, request: PaymentsRequest): Promise<ImportOutcome> {
  const records = await openRecords(run.file, PAYMENT_FIELDS, request.mapping);
  const staging = await Staging.open<Payment>(run);
  await stagePayments(run, staging, records);

  await run.tx.$executeRaw`SAVEPOINT applying`;
  let rowsApplied = 0;
  for await (const rows of staging.changes()) {
    for (const round of inRounds(rows)) rowsApplied += await receive(run, round);
    await run.report({ status: 'applying', rowsApplied });
  }
  const { totals: received, rows, changes, faults } = await staging.tally();
  const summary = { layout: records.layout, rows, changes, received, faults };
  const verdict = verdictOn(summary, request);
  if (verdict) await run.tx.$executeRaw`ROLLBACK TO SAVEPOINT applying`;
  return verdict ?? { status: 'applied', summary, rowsApplied };
}
