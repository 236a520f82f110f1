import { Injectable } from '@nestjs/common';
import type { DeadLetter, DiscardOutcome, Page, ReplayOutcome, SerialPageQuery } from '#contracts';
import type { Language } from '#errors';
import { Inbox, listDeadLetters } from '#messaging';
import { Database, type WriteRequest, once } from '#platform';

/** What an operator can do with the messages that a service has set aside. */
@Injectable()
export class DeadLetters {
  constructor(
    private readonly database: Database,
    private readonly inbox: Inbox,
  ) {}

  list(query: SerialPageQuery, language: Language): Promise<Page<DeadLetter>> {
    return listDeadLetters(this.database.client, query, language);
  }

  discard(id: number, write: WriteRequest): Promise<DiscardOutcome> {
    return once(this.database, write, async (tx) => {
      await this.inbox.discard(tx, id, write);
      return { discarded: 1 };
    });
  }

  replay(): Promise<ReplayOutcome> {
    return this.inbox.replay();
  }
}
