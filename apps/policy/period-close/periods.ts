import { Injectable } from '@nestjs/common';
import {
  type CloseRequest,
  type ClosedPeriod,
  type ControlTotals,
  PERIOD_CLOSED,
  type Page,
  type PageQuery,
  type Period,
} from '#contracts';
import { type Language, storedSentence } from '#errors';
import { type HistoryBatch, Republishes } from '#messaging';
import { Database, type Origin, type WriteRequest, found, once, pageOf } from '#platform';
import type { Period as PeriodRow } from '../generated/client.ts';
import type { Tx } from '../infrastructure/tx.ts';
import { PeriodCloser } from './period-closer.ts';

function periodOf(row: PeriodRow, language: Language): Period {
  const { month, origin, shutAt, controlTotals, cataloguePosition } = row;
  const closedBy = (origin as Origin).actor;
  if (cataloguePosition === null)
    return { month, status: 'closing', waitingFor: storedSentence(row, 'waitingFor', language), closedBy };
  return {
    month,
    status: 'closed',
    closedBy,
    closedAt: shutAt?.toISOString(),
    controlTotals: controlTotals as ControlTotals,
    cataloguePosition,
  };
}

@Injectable()
export class Periods {
  constructor(
    private readonly database: Database<Tx>,
    private readonly closer: PeriodCloser,
  ) {}

  close(request: CloseRequest, write: WriteRequest, language: Language): Promise<Period> {
    return once(this.database, write, async (tx) =>
      periodOf(await this.closer.request(tx, write, request), language),
    );
  }

  async list({ cursor, limit }: PageQuery, language: Language): Promise<Page<Period>> {
    const rows = await this.database.client.period.findMany({
      where: { month: { lt: cursor } },
      orderBy: { month: 'desc' },
      take: limit,
    });
    return pageOf(
      rows.map((row) => periodOf(row, language)),
      limit,
      (last) => last.month,
    );
  }

  async read(wanted: string, language: Language): Promise<Period> {
    const row = await this.database.client.period.findUnique({ where: { month: wanted } });
    return periodOf(found(row, { code: 'close-not-found', month: wanted }), language);
  }

  @Republishes(PERIOD_CLOSED, { position: 2 })
  async closes(tx: Tx, _after?: string, only?: string[]): Promise<HistoryBatch<ClosedPeriod>> {
    const rows = only ? [] : await tx.period.findMany({ orderBy: { month: 'asc' } });
    const events = rows
      .map((row) => periodOf(row, 'en'))
      .flatMap(({ month, controlTotals, cataloguePosition = 0, closedBy }) =>
        controlTotals ? [{ month, controlTotals, cataloguePosition, closedBy }] : [],
      );
    return { events };
  }
}
