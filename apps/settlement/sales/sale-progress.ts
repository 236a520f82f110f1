import { Injectable } from '@nestjs/common';
import { addDays } from '#actuarial';
import { POLICY_CHANGED, type PolicyState, REQUEST_REFUSED, type SaleStatus } from '#contracts';
import { Inbox } from '#messaging';
import { Background, Clock, Database, bulk, found } from '#platform';
import { versionsOf } from '#replicas';
import { type PolicyOnDate, changeInPriceTerms } from '#rules';
import type { Tx } from '../tx.ts';
import type { SaleRecord } from './sale-record.ts';
import { SaleViews } from './sale-views.ts';
import { Sales } from './sales.ts';

const WATCHED: SaleStatus[] = ['bidding', 'deciding', 'awarded', 'transferred', 'paid', 'final'];

const AT_DEADLINE: Partial<Record<SaleStatus, [SaleStatus, reason?: string]>> = {
  deciding: ['unsold', 'The seller did not decide in time.'],
  transferred: ['unpaid', 'The price was not paid in time.'],
  paid: ['final'],
};

/** What the policy's own history does to a sale, if anything. */
function consequence(
  { id, status, rescissionEndsOn }: SaleRecord,
  listed: PolicyState,
  now: PolicyOnDate,
): [SaleStatus, reason?: string] | undefined {
  const { sale, endedOn } = now.policy;
  if (status === 'bidding' || status === 'deciding') {
    const change = changeInPriceTerms(listed, now);
    return change ? ['cancelled', `The policy is not as it was listed. ${change}`] : undefined;
  }
  if (status === 'awarded') return sale?.id === id ? ['transferred'] : undefined;
  const diedOn = sale?.id === id ? sale.diedOn : now.policy.status === 'died' ? endedOn : undefined;
  if (diedOn && diedOn <= (rescissionEndsOn ?? diedOn))
    return ['rescinded', `The insured died on ${diedOn}, before the sale was final.`];
  return undefined;
}

/** Moves sales on when a deadline passes or their policy changes. It keeps nothing in memory, and any replica can do it. */
@Injectable()
export class SaleProgress {
  constructor(
    private readonly database: Database<Tx>,
    private readonly sales: Sales,
    private readonly views: SaleViews,
    private readonly clock: Clock,
    inbox: Inbox<Tx>,
    background: Background,
  ) {
    background.run({ name: 'sale deadlines', idleMs: 250, step: () => this.reviewAll() });
    inbox.on(POLICY_CHANGED, async (tx, events) => {
      const numbers = events.map(({ data }) => data.policyNumber);
      await bulk(tx)
        .$executeRaw`UPDATE sales SET needs_review = true WHERE policy_number = ANY (${numbers}::text[]) AND status = ANY (${WATCHED}::text[])`;
    });
    inbox.on(REQUEST_REFUSED, async (tx, events) => {
      for (const { data, origin } of events) {
        const id = /^(.+)\/awarded$/.exec(data.requestId)?.[1];
        const sale = id === undefined ? undefined : await this.sales.locked(tx, id);
        if (sale?.status === 'awarded')
          await this.sales.move(tx, origin, sale, 'cancelled', { reason: data.reason });
      }
    });
  }

  private async reviewAll(): Promise<boolean> {
    const due = await this.database.client.$queryRaw<{ id: string }[]>`
      SELECT id FROM sales WHERE needs_review OR due_on < ${this.clock.today()} OR status = 'bidding' AND closes_at <= now()`;
    const outcomes = [];
    // One sale's fault must not hold up the others' deadlines.
    for (const { id } of due)
      outcomes.push(...(await Promise.allSettled([this.database.transaction((tx) => this.review(tx, id))])));
    const failure = outcomes.find((outcome) => outcome.status === 'rejected');
    if (failure) throw failure.reason;
    return due.length > 0;
  }

  private async review(tx: Tx, id: string): Promise<void> {
    const sale = await this.sales.locked(tx, id);
    await tx.sale.update({ where: { id }, data: { needsReview: false } });
    if (!WATCHED.includes(sale.status)) return;
    const origin = { ...sale.origin, actor: 'scheduler' };
    const today = this.clock.today();
    const [listed] = await versionsOf(tx, sale.policyNumber, sale.terms.listedVersion - 1, 1);
    const next =
      (await this.views.onPolicy(tx, sale, (now) =>
        consequence(sale, found(listed, 'listed version').policy, now),
      )) ?? (sale.dueOn !== null && sale.dueOn < today ? AT_DEADLINE[sale.status] : undefined);
    if (!next) {
      await this.sales.closeBidding(tx, origin, sale);
      return;
    }
    const [status, reason] = next;
    await this.sales.move(tx, origin, sale, status, {
      reason,
      dueOn: status === 'transferred' ? addDays(today, sale.terms.rules.paymentDays) : null,
    });
  }
}
