import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { addDays } from '#actuarial';
import {
  POLICY_CHANGED,
  type PolicyState,
  type PolicyVersion,
  REQUEST_REFUSED,
  type RefusedRequest,
  type SaleStatus,
  refusalMessage,
} from '#contracts';
import type { Message } from '#errors';
import { OnEvent, type Received } from '#messaging';
import { Background, Clock, Database, type StepResult, bulk } from '#platform';
import { requireVersion } from '#replicas';
import { type PolicyOnDate, changeInPriceTerms } from '#rules';
import type { Tx } from '../infrastructure/tx.ts';
import { SaleLifecycle } from './sale-lifecycle.ts';
import type { SaleRecord } from './sale-record.ts';
import { SaleViews } from './sale-views.ts';

const WATCHED: SaleStatus[] = ['bidding', 'deciding', 'awarded', 'transferred', 'paid', 'final'];

const AT_DEADLINE: Partial<Record<SaleStatus, [SaleStatus, reason?: Message]>> = {
  deciding: ['unsold', { code: 'sale-ended.undecided' }],
  transferred: ['unpaid', { code: 'sale-ended.unpaid' }],
  paid: ['final'],
};

/** What the policy's own history does to a sale, if anything. */
function consequence(
  { id, status, rescissionEndsOn }: SaleRecord,
  listed: PolicyState,
  onDate: PolicyOnDate,
): [SaleStatus, reason?: Message] | undefined {
  const { sale, endedOn } = onDate.record;
  if (status === 'bidding' || status === 'deciding') {
    const change = changeInPriceTerms(listed, onDate);
    return change ? ['cancelled', { code: 'policy-unchanged.since-listing', change }] : undefined;
  }
  if (status === 'awarded') return sale?.id === id ? ['transferred'] : undefined;
  const diedOn = sale?.id === id ? sale.diedOn : onDate.record.status === 'died' ? endedOn : undefined;
  if (diedOn && diedOn <= (rescissionEndsOn ?? diedOn))
    return ['rescinded', { code: 'sale-ended.death', diedOn }];
  return undefined;
}

/** Moves sales on when a deadline passes or their policy changes. It keeps nothing in memory, and any replica can do it. */
@Injectable()
export class SaleProgress implements OnApplicationBootstrap {
  constructor(
    private readonly database: Database<Tx>,
    private readonly lifecycle: SaleLifecycle,
    private readonly views: SaleViews,
    private readonly clock: Clock,
    private readonly background: Background,
  ) {}

  onApplicationBootstrap(): void {
    this.background.run({ name: 'sale deadlines', afterChangeMs: 250, step: () => this.reviewAll() });
  }

  @OnEvent(POLICY_CHANGED)
  async markForReview(tx: Tx, events: Received<PolicyVersion>[]): Promise<void> {
    const numbers = events.map(({ data }) => data.policyNumber);
    await bulk(tx)
      .$executeRaw`UPDATE sales SET needs_review = true WHERE policy_number = ANY (${numbers}::text[]) AND status = ANY (${WATCHED}::text[])`;
  }

  @OnEvent(REQUEST_REFUSED)
  async cancelRefusedAwards(tx: Tx, events: Received<RefusedRequest>[]): Promise<void> {
    for (const { data, origin } of events) {
      const id = /^(.+)\/awarded$/.exec(data.requestId)?.[1];
      const sale = id === undefined ? undefined : await this.lifecycle.locked(tx, id);
      if (sale?.status === 'awarded')
        await this.lifecycle.move(tx, origin, sale, 'cancelled', { reason: refusalMessage(data) });
    }
  }

  private async reviewAll(): Promise<StepResult> {
    const due = await this.database.client.$queryRaw<{ id: string }[]>`
      SELECT id FROM sales WHERE needs_review OR due_on < ${this.clock.today()} OR status = 'bidding' AND closes_at <= now()`;
    const outcomes = [];
    // One sale's fault must not hold up the others' deadlines.
    for (const { id } of due)
      outcomes.push(...(await Promise.allSettled([this.database.transaction((tx) => this.review(tx, id))])));
    const failure = outcomes.find((outcome) => outcome.status === 'rejected');
    if (failure) throw failure.reason;
    return due.length > 0 || this.untilBiddingCloses();
  }

  /** The other deadlines are days, and a new day wakes the loop. */
  private async untilBiddingCloses(): Promise<StepResult> {
    const [next] = await this.database.client.$queryRaw<{ againInMs: number }[]>`
      SELECT 1000 * extract(epoch FROM closes_at - now())::float8 AS "againInMs" FROM sales
      WHERE status = 'bidding' ORDER BY closes_at LIMIT 1`;
    return next ?? false;
  }

  private async review(tx: Tx, id: string): Promise<void> {
    const sale = await this.lifecycle.locked(tx, id);
    await tx.sale.update({ where: { id }, data: { needsReview: false } });
    if (!WATCHED.includes(sale.status)) return;
    const origin = { ...sale.origin, actor: 'scheduler' };
    const today = this.clock.today();
    const listed = await requireVersion(tx, sale.policyNumber, sale.terms.listedVersion);
    const next =
      (await this.views.onPolicy(tx, sale, (onDate) => consequence(sale, listed.policy, onDate))) ??
      (sale.dueOn !== null && sale.dueOn < today ? AT_DEADLINE[sale.status] : undefined);
    if (!next) {
      await this.lifecycle.closeBidding(tx, origin, sale);
      return;
    }
    const [status, reason] = next;
    await this.lifecycle.move(tx, origin, sale, status, {
      reason,
      dueOn: status === 'transferred' ? addDays(today, sale.terms.rules.paymentDays) : null,
    });
  }
}
