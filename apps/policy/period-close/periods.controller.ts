import { Body, Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type CloseRequest,
  type Page,
  type PageQuery,
  type Period,
  closeRequest,
  month,
  page,
  pageQuery,
  period,
} from '#contracts';
import { Database, Route, STAFF, Write, type WriteRequest, found, once, pageOf } from '#platform';
import type { Tx } from '../tx.ts';
import { PeriodCloser, periodOf } from './period-closer.ts';

@ApiTags('policy')
@Controller('v1/periods')
export class PeriodsController {
  constructor(
    private readonly database: Database<Tx>,
    private readonly closer: PeriodCloser,
  ) {}

  @Route('POST', '', {
    summary: 'Start closing a month',
    access: ['actuary', 'operator'],
    status: 202,
    returns: period,
  })
  close(
    @Body({ schema: closeRequest }) request: CloseRequest,
    @Write() write: WriteRequest,
  ): Promise<Period> {
    return once(this.database, write, (tx) => this.closer.request(tx, write, request));
  }

  @Route('GET', '', { summary: 'List closed months, latest first', access: STAFF, returns: page(period) })
  async list(@Query({ schema: pageQuery }) { cursor, limit }: PageQuery): Promise<Page<Period>> {
    const rows = await this.database.client.period.findMany({
      where: { month: { lt: cursor } },
      orderBy: { month: 'desc' },
      take: limit,
    });
    return pageOf(rows.map(periodOf), limit, (last) => last.month);
  }

  @Route('GET', ':month', { summary: 'Read a month and its control totals', access: STAFF, returns: period })
  async read(@Param('month', { schema: month }) wanted: string): Promise<Period> {
    const row = await this.database.client.period.findUnique({ where: { month: wanted } });
    return periodOf(found(row, `close of ${wanted}`));
  }
}
