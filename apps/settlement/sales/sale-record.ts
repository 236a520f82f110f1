import type { CalendarDate } from '#actuarial';
import type { FairValueFigures, Jurisdiction, Offering, SaleRequest, SaleStatus } from '#contracts';
import { InvariantError, Refusal } from '#errors';
import { type Origin, found } from '#platform';
import type { Prisma } from '../generated/client.ts';
import type { Tx } from '../infrastructure/tx.ts';

/** What was fixed when the sale opened. */
export interface SaleTerms extends Pick<
  SaleRequest,
  'assessment' | 'investorYield' | 'lowRatedInsurer' | 'acceleratedBenefit' | 'broker' | 'disclosures'
> {
  rules: Jurisdiction;
  openedOn: CalendarDate;
  listedVersion: number;
  offering: Offering;
  fairValue: FairValueFigures;
  /** Standard q from the opening on. */
  standard: number[];
}

type Row = Prisma.SaleGetPayload<object>;
export type SaleRecord = Omit<Row, 'status' | 'terms' | 'origin'> & {
  status: SaleStatus;
  terms: SaleTerms;
  origin: Origin;
};

export const recordOf = (row: Row): SaleRecord => row as unknown as SaleRecord;

/** Where each status can lead. A final sale is rescinded only by a death that is reported late. */
const SALE_TRANSITIONS: Record<SaleStatus, SaleStatus[]> = {
  bidding: ['deciding', 'unsold', 'cancelled'],
  deciding: ['awarded', 'unsold', 'cancelled'],
  awarded: ['transferred', 'cancelled'],
  transferred: ['paid', 'unpaid', 'rescinded'],
  paid: ['final', 'rescinded'],
  final: ['rescinded'],
  unsold: [],
  cancelled: [],
  unpaid: [],
  rescinded: [],
};

export function requireMove({ status }: SaleRecord, to: SaleStatus): void {
  if (!SALE_TRANSITIONS[status].includes(to)) throw new Refusal({ code: 'sale-status', status, to });
}

export async function readSale(tx: Tx, id: string): Promise<SaleRecord> {
  return recordOf(found(await tx.sale.findUnique({ where: { id } }), { code: 'sale-not-found', id }));
}

/** Bids share the lock, and every change of status has it alone. */
export const saleLock = (id: string): string => `sale ${id}`;

/** Read on the database's clock, which is the same for every replica. */
export async function isBeforeDeadline(tx: Tx, { closesAt }: SaleRecord): Promise<boolean> {
  return (await databaseTime(tx)) < closesAt;
}

export async function databaseTime(tx: Tx): Promise<Date> {
  const [row] = await tx.$queryRaw<{ now: Date }[]>`SELECT clock_timestamp() AS now`;
  if (!row) throw new InvariantError('The database gave no time.');
  return row.now;
}
