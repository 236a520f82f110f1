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
import type { Language } from '#errors';
import { AcceptLanguage, Route, STAFF, Write, type WriteRequest } from '#platform';
import { Periods } from './periods.ts';

@ApiTags('policy')
@Controller('v1/periods')
export class PeriodsController {
  constructor(private readonly periods: Periods) {}

  @Route('POST', '', {
    summary: 'Start closing a month',
    access: ['actuary', 'operator'],
    status: 202,
    returns: period,
  })
  close(
    @Body({ schema: closeRequest }) request: CloseRequest,
    @Write() write: WriteRequest,
    @AcceptLanguage() language: Language,
  ): Promise<Period> {
    return this.periods.close(request, write, language);
  }

  @Route('GET', '', { summary: 'List closed months, latest first', access: STAFF, returns: page(period) })
  list(
    @Query({ schema: pageQuery }) query: PageQuery,
    @AcceptLanguage() language: Language,
  ): Promise<Page<Period>> {
    return this.periods.list(query, language);
  }

  @Route('GET', ':month', { summary: 'Read a month and its control totals', access: STAFF, returns: period })
  read(
    @Param('month', { schema: month }) wanted: string,
    @AcceptLanguage() language: Language,
  ): Promise<Period> {
    return this.periods.read(wanted, language);
  }
}
