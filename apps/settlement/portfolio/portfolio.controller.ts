import { Controller, Param, Query, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import {
  type ExportQuery,
  type HealthContact,
  type InvestorPool,
  type UnderwriterRecord,
  exportQuery,
  faultMessage,
  healthContact,
  identifier,
  pool,
  underwriterRecord,
} from '#contracts';
import { type Caller, Route, STAFF, Who, Write, type WriteRequest } from '#platform';
import { Portfolio } from './portfolio.ts';

@ApiTags('settlement')
@Controller('v1')
export class PortfolioController {
  constructor(private readonly portfolio: Portfolio) {}

  @Route('GET', 'pool', {
    summary: 'Read the policies that you have bought: premiums due, value and yield',
    access: ['bidder'],
    returns: pool,
  })
  pool(@Who() caller: Caller): Promise<InvestorPool> {
    return this.portfolio.pool(caller);
  }

  @Route('POST', 'pool/:id/contacts', {
    summary: "Record that you are asking after the insured's health, if it is not too soon",
    access: ['bidder'],
    status: 201,
    returns: healthContact,
  })
  contact(
    @Param('id', { schema: identifier }) id: string,
    @Write() write: WriteRequest,
  ): Promise<HealthContact> {
    return this.portfolio.recordContact(id, write);
  }

  @Route('GET', 'settlement/underwriters', {
    summary: 'Compare actual with predicted deaths, by underwriter',
    access: STAFF,
    returns: underwriterRecord,
  })
  underwriters(): Promise<UnderwriterRecord> {
    return this.portfolio.underwriters();
  }

  @Route('GET', 'settlement/annual-reports/:year', {
    summary: "Download a year's report of sales and deaths",
    access: STAFF,
    returns: 'file',
  })
  report(
    @Param('year', { schema: z.string().regex(/^\d{4}$/, faultMessage({ code: 'expected-year' })) })
    year: string,
    @Query({ schema: exportQuery }) query: ExportQuery,
  ): Promise<StreamableFile> {
    return this.portfolio.downloadAnnualReport(year, query);
  }
}
