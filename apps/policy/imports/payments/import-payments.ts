import { type CalendarDate, type Currency, exactAmount, formatAmount } from '#actuarial';
import { type PaymentsRequest, label, positiveAmount, validate } from '#contracts';
import { InputError } from '#errors';
import { type RecordReader, type Row, openRecords } from '#intake';
import { bulk } from '#platform';
import { checkCurrency } from '#rules';
import { receiptOf, referenceKey, referencesReceived } from '../../changes/received-payments.ts';
import { type ImportOutcome, type ImportRun, verdictOn } from '../staging/import-run.ts';
import { type Note, addNotes, notesOnFault, notesOnUnread } from '../staging/notes.ts';
import { makeNumbersPlain } from '../staging/policy-numbers.ts';
import { type StagedRow, Staging } from '../staging/staging.ts';
import { emptyResultCheck, notCollected, noteFailedPayments, stagedFailure } from './failed-payments.ts';
import { PAYMENT_CHECKS, PAYMENT_FIELDS, hasFailed } from './payment-fields.ts';
import { type Payment, receivePayments } from './receive-payments.ts';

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
  return { date, change };
}

type StagedPayment = StagedRow<Payment> & { content: Payment };

/** A payment that has been received changes nothing. One that may have been, for want of a reference, is a bad row. */
async function setAsideReceived({ tx }: ImportRun, rows: StagedPayment[]): Promise<Note[]> {
  const known = await referencesReceived(
    tx,
    rows.map(({ policyNumber, content: { date, change } }) => receiptOf(policyNumber, date, change)),
  );
  return rows.flatMap((staged, index): Note[] => {
    const [references = [], reference] = [known[index], referenceKey(staged.content.change.reference)];
    if (references.includes(reference)) Object.assign(staged, { change: 'unchanged', amount: undefined });
    else if (references.length > 0 && (reference === '' || references.includes(''))) {
      staged.change = undefined;
      const { row, policyNumber } = staged;
      return [{ row, policyNumber, kind: 'bad', message: { code: 'payment-maybe-received' } }];
    }
    return [];
  });
}

/** A bank may leave the date and amount of a failed payment empty, or write 0. */
function isBareFailure(line: Row<typeof PAYMENT_FIELDS>): boolean {
  if (line.kind === 'ignored' || !hasFailed(line.values)) return false;
  if (line.kind === 'record') return line.values.amount === '0';
  return line.faults.every(({ message: { code } }) => code === 'cell-required' || code === 'date-is-filler');
}

async function stagePayments(
  run: ImportRun,
  staging: Staging<Payment>,
  records: RecordReader<typeof PAYMENT_FIELDS>,
): Promise<void> {
  const checkResult = emptyResultCheck(run.source, records.layout);
  for await (const lines of records.batches()) {
    await makeNumbersPlain(run, lines);
    const numbers = lines.flatMap((line) => (line.kind === 'record' ? [line.values.policyNumber] : []));
    const known = await bulk(run.tx).$queryRaw<{ policyNumber: string; currency: Currency }[]>`
      SELECT wanted AS "policyNumber", (SELECT currency FROM policy_heads WHERE policy_number = wanted) FROM unnest(${numbers}::text[]) AS wanted`;
    const currencies = new Map(known.map(({ policyNumber, currency }) => [policyNumber, currency]));
    const rows: StagedPayment[] = [];
    const failures: StagedRow<Payment>[] = [];
    const notes: Note[] = [];
    for (const line of lines) {
      if (isBareFailure(line)) {
        notes.push(notCollected(line.row, line.kind === 'ignored' ? undefined : line.values.policyNumber));
        continue;
      }
      if (line.kind !== 'record') {
        notes.push(...notesOnUnread(line, line.kind === 'bad' ? line.values.policyNumber : undefined));
        continue;
      }
      const {
        row,
        values: { policyNumber },
      } = line;
      const currency = currencies.get(policyNumber);
      const isFailed = hasFailed(line.values);
      if (!isFailed) checkResult(row, line.values);
      try {
        const content = checkedPayment(line, currency, run.today);
        if (isFailed) failures.push(stagedFailure(row, policyNumber, content));
        else
          rows.push({
            row,
            policyNumber,
            key:
              JSON.stringify([policyNumber, content.date, content.change.amount]) +
              referenceKey(content.change.reference),
            change: 'added',
            currency,
            amount: content.change.amount,
            content,
          });
      } catch (error) {
        notes.push(...notesOnFault(error, { row, policyNumber }, records.layout));
      }
    }
    notes.push(...(await setAsideReceived(run, rows)));
    await staging.add(lines.length, [...rows, ...failures], notes);
  }
  await addNotes(
    run,
    records.doubts.map((doubt) => ({ ...doubt, kind: 'warning' })),
  );
  await staging.rejectDuplicates('duplicate-payment-row');
}

/** Only the policy can say whether it takes a payment, so even a dry run applies them all, and then takes them back. */
export async function importPayments(run: ImportRun, request: PaymentsRequest): Promise<ImportOutcome> {
  const records = await openRecords(run.file, PAYMENT_FIELDS, request.mapping, PAYMENT_CHECKS);
  const staging = await Staging.open<Payment>(run);
  await stagePayments(run, staging, records);

  await run.tx.$executeRaw`SAVEPOINT applying`;
  const rowsApplied = await receivePayments(run, staging);
  await noteFailedPayments(run);
  const { totals: received, noted, ...tally } = await staging.tally();
  const summary = {
    layout: records.layout,
    ...tally,
    received,
    notCollected: noted('not-collected') || undefined,
  };
  const verdict = verdictOn(summary, request);
  if (verdict) await run.tx.$executeRaw`ROLLBACK TO SAVEPOINT applying`;
  return verdict ?? { status: 'applied', summary, rowsApplied };
}
