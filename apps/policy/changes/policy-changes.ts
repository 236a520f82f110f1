import { Injectable } from '@nestjs/common';
import { Amount, type CalendarDate, ZERO, formatAmounts } from '#actuarial';
import type { Change, ChangeOutcome, PolicyVersion } from '#contracts';
import { type Origin, type Sql, found } from '#platform';
import { type CatalogueLoader, CatalogueReplica } from '#replicas';
import { type CatalogueView, type Dated, type Plan, Timeline, needsToChange, planChange } from '#rules';
import type { Tx } from '../infrastructure/tx.ts';
import { type Entry, type Head, Recorder, entryOf, lockHeads, owedOf } from '../record/recorder.ts';
import { historyFor } from './histories.ts';
import { type Receipt, forgetReceipt, receiptOf, receiveOnce } from './received-payments.ts';

/** An outcome whose reasons are not yet in words. */
export type Outcome = Omit<ChangeOutcome, 'dropped'> & Pick<Plan, 'dropped'>;

export interface PlannedChange {
  entry: Entry;
  outcome: Outcome;
  /** Whether it brings back a transaction that was dropped. */
  restores: boolean;
  received?: Receipt;
  /** A payment that bounced, and so may be presented again. */
  bounced?: Receipt;
}

export function outcomeOf(
  { policyNumber, version, policy: { currency, status } }: Head,
  plan?: Plan,
): Outcome {
  const { timeline, dropped = [], restored = [], correction = ZERO, owedBack = ZERO } = plan ?? {};
  return {
    policyNumber,
    currency,
    version,
    status: timeline?.policy.status ?? status,
    steps: timeline?.steps.map(({ effectiveDate, transaction }) => ({ effectiveDate, transaction })) ?? [],
    dropped,
    ...formatAmounts(
      { refund: Amount.max(0, correction), toRecover: Amount.max(0, correction.negated()) },
      currency,
    ),
    needsConfirming: dropped.length + restored.length > 0 || !correction.equals(owedBack),
  };
}

/** `catalogue` must have loaded `needsToChange`. */
export function planOn(
  catalogue: CatalogueView,
  head: Head,
  history: PolicyVersion[],
  dated: Dated,
  today: CalendarDate,
): PlannedChange {
  const plan = planChange(new Timeline(head.policy, head.asOf, catalogue), dated, {
    history,
    owed: owedOf(head),
    today,
  });
  const receipt = (date = '', change?: Dated['change']): Receipt | undefined =>
    change?.type === 'premium' ? receiptOf(head.policyNumber, date, change) : undefined;
  return {
    entry: entryOf(head.policyNumber, head, plan.timeline),
    outcome: outcomeOf(head, plan),
    restores: plan.restored.length > 0,
    received: receipt(dated.date, dated.change),
    bounced: receipt(plan.voided?.effectiveDate, plan.voided?.transaction.request as Change | undefined),
  };
}

export async function planFor(
  sql: Sql,
  loader: CatalogueLoader,
  head: Head,
  dated: Dated,
  today: CalendarDate,
): Promise<PlannedChange> {
  const history = await historyFor(sql, { head, dated, today });
  return planOn(await loader.load(needsToChange(head, history, dated, today)), head, history, dated, today);
}

/** Plans a change by the pure rules, and commits it to the record. */
@Injectable()
export class PolicyChanges {
  constructor(
    private readonly catalogue: CatalogueReplica,
    private readonly recorder: Recorder,
  ) {}

  async lock(tx: Tx, policyNumber: string): Promise<Head> {
    const [head] = await lockHeads(tx, [policyNumber]);
    return found(head, { code: 'policy-not-found', policyNumber });
  }

  plan(tx: Tx, head: Head, dated: Dated, today: CalendarDate): Promise<PlannedChange> {
    return planFor(tx, this.catalogue.loader(tx), head, dated, today);
  }

  async commit(
    tx: Tx,
    origin: Origin,
    { entry, outcome, received, bounced }: PlannedChange,
  ): Promise<Outcome> {
    if (received) await receiveOnce(tx, received);
    if (bounced) await forgetReceipt(tx, bounced);
    await this.recorder.record(tx, origin, [entry]);
    return { ...outcome, version: outcome.version + entry.steps.length };
  }
}
