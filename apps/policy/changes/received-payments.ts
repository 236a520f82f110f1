import { Amount, type CalendarDate } from '#actuarial';
import type { ChangeOf } from '#contracts';
import { Refusal } from '#errors';
import type { Tx } from '../infrastructure/tx.ts';

/** A payment is known by its policy, day and amount, and among those by its reference. Banks repeat references from month to month. */
export interface Receipt {
  payment: string;
  reference: string;
}

export function receiptOf(
  policyNumber: string,
  date: CalendarDate,
  { amount, reference = '' }: Omit<ChangeOf<'premium'>, 'type'>,
): Receipt {
  return { payment: JSON.stringify([policyNumber, date, new Amount(amount).toFixed()]), reference };
}

/** Only a new reference shows that the same amount on the same day is another payment. */
export async function receiveOnce(tx: Tx, receipt: Receipt): Promise<void> {
  if (await tx.receipt.findFirst({ where: receipt.reference ? receipt : { payment: receipt.payment } })) {
    throw new Refusal({ code: 'received-once' });
  }
  await tx.receipt.create({ data: receipt });
}
