import { Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type Readiness, type ReadinessQuery, month, readiness, readinessQuery } from '#contracts';
import type { Language } from '#errors';
import { AcceptLanguage, Route, STAFF } from '#platform';
import { PreCloseCheck } from './pre-close-check.ts';

@ApiTags('reserving')
@Controller('v1/reserving/readiness')
export class ReadinessController {
  constructor(private readonly check: PreCloseCheck) {}

  @Route('GET', ':month', {
    summary: "List what a month's valuation would lack, a part of the book at a time",
    access: STAFF,
    returns: readiness,
  })
  read(
    @Param('month', { schema: month }) wanted: string,
    @Query({ schema: readinessQuery }) query: ReadinessQuery,
    @AcceptLanguage() language: Language,
  ): Promise<Readiness> {
    return this.check.part(wanted, query, language);
  }
}
