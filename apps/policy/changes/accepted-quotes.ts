import { Injectable } from '@nestjs/common';
import { type AcceptedQuote, QUOTE_ACCEPTED } from '#contracts';
import { Refusal } from '#errors';
import { Inbox, type Received } from '#messaging';
import { Clock } from '#platform';
import { CatalogueReplica } from '#replicas';
import { refuseIfCorrected } from '#rules';
import { lockHeads } from '../record/recorder.ts';
import type { Tx } from '../tx.ts';
import { Administrator, type Planned } from './administrator.ts';

/** Ends each accepted quote in one payout or one refusal, however often its event comes. */
@Injectable()
export class AcceptedQuotes {
  constructor(
    private readonly catalogue: CatalogueReplica,
    private readonly administrator: Administrator,
    private readonly clock: Clock,
    inbox: Inbox<Tx>,
  ) {
    inbox.on(
      QUOTE_ACCEPTED,
      async (tx, events) => {
        for (const event of events) await this.receive(tx, event);
      },
      { batchSize: 20 },
    );
  }

  private async receive(tx: Tx, { data: quote, origin: cause }: Received<AcceptedQuote>): Promise<void> {
    const origin = { ...cause, actor: quote.acceptedBy };
    const request = { policyNumber: quote.value.policyNumber, requestId: quote.quoteId, origin };
    await this.administrator.answerOnce(tx, request, async () =>
      this.administrator.commit(tx, origin, await this.plan(tx, quote)),
    );
  }

  /** The record works the payout out for itself, from the market data that the quote used. */
  private async plan(tx: Tx, { quoteId, value }: AcceptedQuote): Promise<Planned> {
    const { policyNumber, change, date, versions } = value;
    const [head] = await lockHeads(tx, [policyNumber]);
    const changed = new Refusal('policy-unchanged', 'The policy has changed since the quote. Quote again.');
    if (head?.version !== versions.policy) throw changed;
    refuseIfCorrected(await this.catalogue.loader(tx).load(versions.market ?? []), versions.market);

    const planned = await this.administrator.plan(
      tx,
      head,
      { change, date, links: { quoteId, market: versions.market } },
      this.clock.today(),
    );
    const first = planned.outcome.steps[0]?.transaction;
    if (first?.quoteId !== quoteId || first.amounts?.payout !== value.payout) throw changed;
    return planned;
  }
}
