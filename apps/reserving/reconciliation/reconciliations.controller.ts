import { Body, Controller, Param, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type Reconciliation,
  type ReconciliationRequest,
  reconciliation,
  reconciliationRequest,
  uuid,
} from '#contracts';
import type { Language } from '#errors';
import { AcceptLanguage, Route, STAFF, Write, type WriteRequest } from '#platform';
import { Reconciliations } from './reconciliations.ts';

@ApiTags('reserving')
@Controller('v1/reconciliations')
export class ReconciliationsController {
  constructor(private readonly reconciliations: Reconciliations) {}

  @Route('POST', '', {
    summary: "Start comparing a valuation with the old system's figures",
    access: ['operator', 'actuary'],
    status: 202,
    returns: reconciliation,
  })
  start(
    @Body({ schema: reconciliationRequest }) request: ReconciliationRequest,
    @Write() write: WriteRequest,
    @AcceptLanguage() language: Language,
  ): Promise<Reconciliation> {
    return this.reconciliations.start(request, write, language);
  }

  @Route('GET', ':id', {
    summary: 'Read the progress and sums of a reconciliation',
    access: STAFF,
    returns: reconciliation,
  })
  read(
    @Param('id', { schema: uuid }) id: string,
    @AcceptLanguage() language: Language,
  ): Promise<Reconciliation> {
    return this.reconciliations.read(id, language);
  }

  @Route('GET', ':id/report', {
    summary: "Download a reconciliation's workbook",
    access: STAFF,
    returns: 'file',
  })
  report(
    @Param('id', { schema: uuid }) id: string,
    @AcceptLanguage() language: Language,
  ): Promise<StreamableFile> {
    return this.reconciliations.workbook(id, language);
  }
}
