import { Injectable } from '@nestjs/common';
import {
  type CloseRequest,
  type ClosedPeriod,
  PERIOD_CLOSED,
  type Page,
  type PageQuery,
  type Period,
} from '#contracts';
import type { Language } from '#errors';
import { type HistoryBatch, Republishes } from '#messaging';
import { Database, type WriteRequest, once, pageOf } from '#platform';
import type { Tx } from '../infrastructure/tx.ts';
import { PeriodCloser } from './period-closer.ts';
import { WITH_RESTATEMENTS, closedPeriodOf, periodOf, readPeriod } from './period-record.ts';

@Injectable()
export class Periods {
  constructor(
    private readonly database: Database<Tx>,
    private readonly closer: PeriodCloser,
  ) {}

  close(request: CloseRequest, write: WriteRequest, language: Language): Promise<Period> {
    return once(this.database, write, async (tx) => {
      await this.closer.request(tx, write, request);
      return periodOf(await readPeriod(tx, request.month), language);
    });
  }

  async list({ cursor, limit }: PageQuery, language: Language): Promise<Page<Period>> {
    const rows = await this.database.client.period.findMany({
      where: { month: { lt: cursor } },
      orderBy: { month: 'desc' },
      take: limit,
      include: WITH_RESTATEMENTS,
    });
    return pageOf(
      rows.map((row) => periodOf(row, language)),
      limit,
      (last) => last.month,
    );
  }

  async read(wanted: string, language: Language): Promise<Period> {
    return periodOf(await readPeriod(this.database.client, wanted), language);
  }

  @Republishes(PERIOD_CLOSED, { position: 2 })
  async closes(tx: Tx, _after?: string, only?: string[]): Promise<HistoryBatch<ClosedPeriod>> {
    const rows = only
      ? []
      : await tx.period.findMany({ where: { cataloguePosition: { not: null } }, orderBy: { month: 'asc' } });
    const events: ClosedPeriod[] = [];
    for (const { month } of rows) events.push(await closedPeriodOf(tx, month));
    return { events };
  }
}
