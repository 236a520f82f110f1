import { Injectable } from '@nestjs/common';
import {
  type AcceptedQuote,
  QUOTE_ACCEPTED,
  REQUEST_REFUSED,
  type RefusedRequest,
  type SurrenderValue,
  refusalMessage,
  uuid,
} from '#contracts';
import { type HistoryBatch, OnEvent, type Received, Republishes } from '#messaging';
import type { Tx } from '../infrastructure/tx.ts';
import { storedRefusal } from './stored-refusal.ts';

/** What passes between this service and the record: acceptances one way, and refusals the other. */
@Injectable()
export class QuoteEvents {
  @OnEvent(REQUEST_REFUSED)
  async noteRefusals(tx: Tx, events: Received<RefusedRequest>[]): Promise<void> {
    for (const { data } of events) {
      if (!uuid.safeParse(data.requestId).success) continue;
      const refusal = storedRefusal(data.rule, refusalMessage(data));
      await tx.quote.updateMany({ where: { id: data.requestId }, data: { refusal } });
    }
  }

  @Republishes(QUOTE_ACCEPTED, { position: 0 })
  async acceptances(tx: Tx, after?: string): Promise<HistoryBatch<AcceptedQuote>> {
    const rows = await tx.quote.findMany({
      where: { id: { gt: after }, acceptedBy: { not: null } },
      orderBy: { id: 'asc' },
      take: 500,
    });
    const events = rows
      .filter(({ refusal }) => refusal === null)
      .map(({ id, acceptedBy, value }) => ({
        quoteId: id,
        acceptedBy: String(acceptedBy),
        value: value as SurrenderValue,
      }));
    return { events, last: rows.at(-1)?.id };
  }
}
