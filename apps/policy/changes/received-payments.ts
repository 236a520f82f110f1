import type { CalendarDate } from '#actuarial';
import type { ChangeOf } from '#contracts';
import { Refusal } from '#errors';
import { type Columns, type Sql, bulk, copyRows, deleteRows } from '#platform';

/** A payment is known by its policy, day and amount, and among those by its reference. Banks repeat references from month to month. */
export interface Receipt {
  policyNumber: string;
  date: CalendarDate;
  amount: string;
  reference: string;
}

const COLUMNS: Columns<Receipt> = {
  'paid_on date': ({ date }) => date,
  'policy_number text': ({ policyNumber }) => policyNumber,
  'amount numeric': ({ amount }) => amount,
  'reference text': ({ reference }) => reference,
};

export function receiptOf(
  policyNumber: string,
  date: CalendarDate,
  { amount, reference = '' }: Omit<ChangeOf<'premium'>, 'type'>,
): Receipt {
  return { policyNumber, date, amount, reference };
}

/** References that differ only in spaces, width, case, invisible characters or the zeros that Excel drops are the same. */
export const referenceKey = (reference = ''): string =>
  reference
    .normalize('NFKC')
    .replace(/[\s\p{Cf}]/gu, '')
    .replace(/^0+(?=\d+$)/, '')
    .toLowerCase();

/** For each, the keys of the references under which the same amount has been received for its policy on its day. */
export async function referencesReceived(tx: Sql, receipts: Receipt[]): Promise<string[][]> {
  const rows = await bulk(tx).$queryRaw<{ place: number; reference: string }[]>`
    SELECT place::int, reference
    FROM unnest(${receipts.map(({ date }) => date)}::date[], ${receipts.map(({ policyNumber }) => policyNumber)}::text[], ${receipts.map(({ amount }) => amount)}::numeric[])
           WITH ORDINALITY AS given (day, number, paid, place),
         LATERAL (SELECT reference FROM received_payments WHERE (paid_on, policy_number, amount) = (day, number, paid) OFFSET 0) known`;
  const references = receipts.map((): string[] => []);
  for (const { place, reference } of rows) references[place - 1]?.push(referenceKey(reference));
  return references;
}

/** They must be known to be new. */
export function addReceipts(tx: Sql, receipts: Receipt[]): Promise<void> {
  return copyRows(tx, 'received_payments', receipts, COLUMNS);
}

/** Only a new reference shows that the same amount on the same day is another payment. */
export async function receiveOnce(tx: Sql, receipt: Receipt): Promise<void> {
  const [known = []] = await referencesReceived(tx, [receipt]);
  if (receipt.reference ? known.includes(referenceKey(receipt.reference)) : known.length > 0)
    throw new Refusal({ code: 'received-once' });
  await addReceipts(tx, [receipt]);
}

/** A payment that bounced may be presented again. */
export async function forgetReceipt(tx: Sql, receipt: Receipt): Promise<void> {
  await deleteRows(tx, 'received_payments', [receipt], COLUMNS);
}
