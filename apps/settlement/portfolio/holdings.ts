import { Amount, type CalendarDate } from '#actuarial';
import type { Bid, PolicyState } from '#contracts';
import { found } from '#platform';
import { versionsOf } from '#replicas';
import type { Tx } from '../infrastructure/tx.ts';
import { winningBid } from '../sales/bids.ts';
import { type SaleRecord, recordOf } from '../sales/sale-record.ts';
import { buyersFlows } from '../sales/sale-views.ts';

/** A policy that was sold, with what has become of it. */
export interface SoldPolicy {
  sale: SaleRecord;
  bid: Bid;
  policy: PolicyState;
  resold: boolean;
  /** From the buyer's side, starting with the price. */
  flows: { date: CalendarDate; amount: Amount }[];
}

/** The later sale in which this one's buyer passed the policy on. */
export async function resaleOf(
  tx: Tx,
  { policyNumber, serial }: SaleRecord,
): Promise<SaleRecord | undefined> {
  const row = await tx.sale.findFirst({
    where: { policyNumber, serial: { gt: serial }, status: { in: ['paid', 'final'] } },
    orderBy: { serial: 'asc' },
  });
  return row ? recordOf(row) : undefined;
}

export async function holdingOf(tx: Tx, sale: SaleRecord): Promise<SoldPolicy> {
  const bid = await winningBid(tx, sale);
  const history = await versionsOf(tx, sale.policyNumber, sale.terms.listedVersion - 1);
  const resale = sale.status === 'final' ? await resaleOf(tx, sale) : undefined;
  const flows = [
    { date: String(sale.paidOn), amount: new Amount(bid.investorPrice).negated() },
    ...buyersFlows(history, sale.id, resale?.id),
  ];
  if (resale)
    flows.push({
      date: String(resale.paidOn),
      amount: new Amount((await winningBid(tx, resale)).sellerPrice),
    });
  const { policy } = found(history.at(-1), { code: 'policy-version-not-found' });
  return { sale, bid, policy, resold: resale !== undefined, flows };
}
