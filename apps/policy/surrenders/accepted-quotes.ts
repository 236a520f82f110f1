import { Injectable } from '@nestjs/common';
import { type AcceptedQuote, QUOTE_ACCEPTED } from '#contracts';
import { Refusal } from '#errors';
import { OnEvent, type Received } from '#messaging';
import { Clock } from '#platform';
import { CatalogueReplica, versionsOf } from '#replicas';
import { isTimeAlone, refuseIfCorrected } from '#rules';
import { type PlannedChange, PolicyChanges } from '../changes/policy-changes.ts';
import { RequestAnswers } from '../changes/request-answers.ts';
import type { Tx } from '../infrastructure/tx.ts';
import { lockHeads } from '../record/recorder.ts';

/** Ends each accepted quote in one payout or one refusal, however often its event comes. */
@Injectable()
export class AcceptedQuotes {
  constructor(
    private readonly catalogue: CatalogueReplica,
    private readonly changes: PolicyChanges,
    private readonly answers: RequestAnswers,
    private readonly clock: Clock,
  ) {}

  @OnEvent(QUOTE_ACCEPTED, { batchSize: 20 })
  async receive(tx: Tx, events: Received<AcceptedQuote>[]): Promise<void> {
    for (const { data: quote, origin: cause } of events) {
      const origin = { ...cause, actor: quote.acceptedBy };
      const request = { policyNumber: quote.value.policyNumber, requestId: quote.quoteId, origin };
      await this.answers.answerOnce(tx, request, async () =>
        this.changes.commit(tx, origin, await this.plan(tx, quote)),
      );
    }
  }

  /** The record works the payout out for itself, on the quote's day and from its market data. What time has brought since is undone. */
  private async plan(tx: Tx, { quoteId, value }: AcceptedQuote): Promise<PlannedChange> {
    const { policyNumber, change, date, versions } = value;
    const [head] = await lockHeads(tx, [policyNumber]);
    const changed = new Refusal({ code: 'policy-unchanged.since-quote' });
    if (
      !head ||
      head.version < versions.policy ||
      !isTimeAlone(await versionsOf(tx, policyNumber, versions.policy))
    )
      throw changed;
    refuseIfCorrected(await this.catalogue.loader(tx).load(versions.market ?? []), versions.market);

    const planned = await this.changes.plan(
      tx,
      head,
      { change, date, links: { quoteId, market: versions.market } },
      this.clock.today(),
    );
    const payment = planned.outcome.steps.find(({ transaction }) => transaction.quoteId === quoteId);
    if (payment?.transaction.amounts?.payout !== value.payout) throw changed;
    return planned;
  }
}
