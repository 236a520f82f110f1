import { Body, Controller, Param, Query, Req, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import {
  type ExportQuery,
  type ImportJob,
  type ImportNotesQuery,
  type Page,
  type ProductMoveRequest,
  type RowNote,
  type SerialPageQuery,
  type TakeOverRequest,
  exportQuery,
  importJob,
  importNote,
  importNotesQuery,
  importRequest,
  page,
  paymentsRequest,
  productMoveRequest,
  serialPageQuery,
  takeOverRequest,
  uuid,
} from '#contracts';
import type { Language } from '#errors';
import { LIMITS } from '#intake';
import {
  AcceptLanguage,
  type Caller,
  Route,
  STAFF,
  TakesUpload,
  Who,
  Write,
  type WriteRequest,
  withUpload,
} from '#platform';
import { IMPORTERS } from './import-job.ts';
import { Imports } from './imports.ts';

@ApiTags('policy')
@Controller('v1/imports')
export class ImportsController {
  constructor(private readonly imports: Imports) {}

  @Route('POST', '', {
    summary: 'Start importing a book from CSV or XLSX',
    access: IMPORTERS.policies,
    status: 202,
    returns: importJob,
  })
  @TakesUpload(importRequest)
  policies(@Req() request: FastifyRequest, @Write() write: WriteRequest): Promise<ImportJob> {
    return withUpload(
      { request, write },
      { schema: importRequest, maxBytes: LIMITS.fileBytes },
      (upload, uploading) => this.imports.start('policies', uploading, upload),
    );
  }

  @Route('POST', 'payments', {
    summary: "Start receiving the premiums in a bank's file",
    access: IMPORTERS.payments,
    status: 202,
    returns: importJob,
  })
  @TakesUpload(paymentsRequest)
  payments(@Req() request: FastifyRequest, @Write() write: WriteRequest): Promise<ImportJob> {
    return withUpload(
      { request, write },
      { schema: paymentsRequest, maxBytes: LIMITS.fileBytes },
      (upload, uploading) => this.imports.start('payments', uploading, upload),
    );
  }

  @Route('POST', 'take-overs', {
    summary: 'Start administering mirrored policies here',
    access: IMPORTERS['take-over'],
    status: 202,
    returns: importJob,
  })
  takeOver(
    @Body({ schema: takeOverRequest }) options: TakeOverRequest,
    @Write() write: WriteRequest,
  ): Promise<ImportJob> {
    return this.imports.start('take-over', write, { options });
  }

  @Route('POST', 'product-moves', {
    summary: 'Start moving policies off a product version that was published wrongly',
    access: IMPORTERS['product-move'],
    status: 202,
    returns: importJob,
  })
  moveProduct(
    @Body({ schema: productMoveRequest }) options: ProductMoveRequest,
    @Write() write: WriteRequest,
  ): Promise<ImportJob> {
    return this.imports.start('product-move', write, { options });
  }

  @Route('POST', ':id/cancellation', {
    summary: 'Cancel an import that has not ended',
    access: [...new Set(Object.values(IMPORTERS).flat())],
    status: 200,
    returns: importJob,
  })
  cancel(
    @Param('id', { schema: uuid }) id: string,
    @Who() caller: Caller,
    @Write() write: WriteRequest,
    @AcceptLanguage() language: Language,
  ): Promise<ImportJob> {
    return this.imports.cancel(id, caller, write, language);
  }

  @Route('GET', '', { summary: 'List imports, latest first', access: STAFF, returns: page(importJob) })
  list(
    @Query({ schema: serialPageQuery }) query: SerialPageQuery,
    @AcceptLanguage() language: Language,
  ): Promise<Page<ImportJob>> {
    return this.imports.list(query, language);
  }

  @Route('GET', ':id', {
    summary: 'Read the progress or outcome of an import',
    access: STAFF,
    returns: importJob,
  })
  read(@Param('id', { schema: uuid }) id: string, @AcceptLanguage() language: Language): Promise<ImportJob> {
    return this.imports.read(id, language);
  }

  @Route('GET', ':id/notes', {
    summary: 'List the rows of an import that need attention',
    access: STAFF,
    returns: page(importNote),
  })
  notes(
    @Param('id', { schema: uuid }) id: string,
    @Query({ schema: importNotesQuery }) query: ImportNotesQuery,
    @AcceptLanguage() language: Language,
  ): Promise<Page<RowNote>> {
    return this.imports.notes(id, query, language);
  }

  @Route('GET', ':id/report', {
    summary: 'Download every row of an import that needs attention',
    access: STAFF,
    returns: 'file',
  })
  report(
    @Param('id', { schema: uuid }) id: string,
    @Query({ schema: exportQuery }) query: ExportQuery,
    @AcceptLanguage() language: Language,
  ): Promise<StreamableFile> {
    return this.imports.report(id, query, language);
  }
}
