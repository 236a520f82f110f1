import { Body, Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type CloseRequest,
  type Page,
  type PageQuery,
  type Period,
  type Restatement,
  type RestatementPreview,
  type RestatementPreviewRequest,
  type RestatementRequest,
  closeRequest,
  month,
  page,
  pageQuery,
  period,
  restatement,
  restatementPreview,
  restatementPreviewRequest,
  restatementRequest,
} from '#contracts';
import type { Language } from '#errors';
import { AcceptLanguage, Route, STAFF, Write, type WriteRequest } from '#platform';
import { Periods } from './periods.ts';
import { Restatements } from './restatements.ts';

@ApiTags('policy')
@Controller('v1/periods')
export class PeriodsController {
  constructor(
    private readonly periods: Periods,
    private readonly restatements: Restatements,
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
    @AcceptLanguage() language: Language,
  ): Promise<Period> {
    return this.periods.close(request, write, language);
  }

  @Route('POST', ':month/restatements/previews', {
    summary: 'Show what restating the latest month would change',
    access: ['actuary', 'operator'],
    returns: restatementPreview,
  })
  previewRestatement(
    @Param('month', { schema: month }) wanted: string,
    @Body({ schema: restatementPreviewRequest }) request: RestatementPreviewRequest,
    @Write() write: WriteRequest,
  ): Promise<RestatementPreview> {
    return this.restatements.preview(wanted, request, write);
  }

  @Route('POST', ':month/restatements', {
    summary: 'Close the latest month again, on a corrected extract',
    access: ['actuary', 'operator'],
    status: 201,
    returns: restatement,
  })
  restate(
    @Param('month', { schema: month }) wanted: string,
    @Body({ schema: restatementRequest }) request: RestatementRequest,
    @Write() write: WriteRequest,
  ): Promise<Restatement> {
    return this.restatements.restate(wanted, request, write);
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
