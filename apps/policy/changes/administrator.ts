import { Injectable } from '@nestjs/common';
import { Amount, type CalendarDate, ZERO, formatAmounts } from '#actuarial';
import {
  type Change,
  type ChangeOutcome,
  type IssueRequest,
  type PolicyVersion,
  REQUEST_REFUSED,
  refusalOf,
} from '#contracts';
import { InputError, sentence } from '#errors';
import { Outbox } from '#messaging';
import { type Origin, type Sql, found } from '#platform';
import { type CatalogueLoader, CatalogueReplica, versionsOf } from '#replicas';
import {
  type Dated,
  type Plan,
  Timeline,
  needToIssue,
  needsToChange,
  planChange,
  planIssue,
  rewritesHistory,
} from '#rules';
import { type Receipt, receiptOf, receiveOnce } from './received-payments.ts';
import { type Entry, type Head, Recorder, entryOf, lockHeads } from '../record/recorder.ts';
import type { Tx } from '../tx.ts';

export interface Planned {
  entry: Entry;
  outcome: ChangeOutcome;
  received?: Receipt;
  /** A payment that bounced, and so may be presented again. */
  bounced?: Receipt;
}

export function outcomeOf(
  { policyNumber, version, policy: { currency, status } }: Head,
  plan?: Plan,
): ChangeOutcome {
  const { timeline, dropped = [], correction = ZERO } = plan ?? {};
  return {
    policyNumber,
    currency,
    version,
    status: timeline?.policy.status ?? status,
    steps: timeline?.steps.map(({ effectiveDate, transaction }) => ({ effectiveDate, transaction })) ?? [],
    dropped: dropped.map((one) => ({ ...one, reason: sentence(one.reason, 'en') })),
    ...formatAmounts(
      { refund: Amount.max(0, correction), toRecover: Amount.max(0, correction.negated()) },
      currency,
    ),
    needsConfirming: dropped.length > 0 || !correction.isZero(),
  };
}

export async function planFor(
  sql: Sql,
  loader: CatalogueLoader,
  head: Head,
  dated: Dated,
  today: CalendarDate,
): Promise<Planned> {
  const history = rewritesHistory(dated, head.asOf) ? await versionsOf(sql, head.policyNumber) : [];
  const catalogue = await loader.load(needsToChange(head, history, dated, today));
  const plan = planChange(new Timeline(head.policy, head.asOf, catalogue), history, dated, today);
  const receipt = (date = '', change?: Dated['change']): Receipt | undefined =>
    change?.type === 'premium' ? receiptOf(head.policyNumber, date, change) : undefined;
  return {
    entry: entryOf(head.policyNumber, head, plan.timeline),
    outcome: outcomeOf(head, plan),
    received: receipt(dated.date, dated.change),
    bounced: receipt(plan.voided?.effectiveDate, plan.voided?.transaction.request as Change | undefined),
  };
}

/** Joins the pure rules to the record. */
@Injectable()
export class Administrator {
  constructor(
    private readonly catalogue: CatalogueReplica,
    private readonly recorder: Recorder,
    private readonly outbox: Outbox,
  ) {}

  async lock(tx: Tx, policyNumber: string): Promise<Head> {
    const [head] = await lockHeads(tx, [policyNumber]);
    return found(head, `policy ${policyNumber}`);
  }

  plan(tx: Tx, head: Head, dated: Dated, today: CalendarDate): Promise<Planned> {
    return planFor(tx, this.catalogue.loader(tx), head, dated, today);
  }

  async commit(
    tx: Tx,
    origin: Origin,
    { entry, outcome, received, bounced }: Planned,
  ): Promise<ChangeOutcome> {
    if (received) await receiveOnce(tx, received);
    if (bounced) await tx.receipt.deleteMany({ where: bounced });
    await this.recorder.record(tx, origin, [entry]);
    return { ...outcome, version: outcome.version + entry.steps.length };
  }

  /** Gives another service's request its one answer, however often it comes: the change, or an event that refuses it. */
  async answerOnce(
    tx: Tx,
    { policyNumber, requestId, origin }: { policyNumber: string; requestId: string; origin: Origin },
    work: () => Promise<unknown>,
  ): Promise<void> {
    const { count } = await tx.handledRequest.createMany({ data: { id: requestId }, skipDuplicates: true });
    if (count === 0) return;
    try {
      await work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const refusal = { policyNumber, requestId, ...refusalOf(error) };
      await tx.handledRequest.update({ where: { id: requestId }, data: { refusal } });
      await this.outbox.publish(tx, origin, REQUEST_REFUSED, [refusal]);
    }
  }

  async issue(
    tx: Tx,
    origin: Origin,
    policyNumber: string,
    request: IssueRequest,
    issueDate: CalendarDate,
    today: CalendarDate,
  ): Promise<PolicyVersion> {
    const catalogue = await this.catalogue.loader(tx).load([needToIssue(request, issueDate, today)]);
    const entry = entryOf(policyNumber, null, planIssue(catalogue, request, issueDate, today));
    return found((await this.recorder.record(tx, origin, [entry])).at(-1), 'version');
  }
}
