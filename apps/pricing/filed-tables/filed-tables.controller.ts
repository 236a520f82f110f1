import { Controller, Param, Query, Req, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import {
  type CatalogueEntry,
  type Page,
  type Published,
  type SerialPageQuery,
  type VersionQuery,
  catalogueEntry,
  filedTableImport,
  identifier,
  page,
  publishedFiledTable,
  serialPageQuery,
  versionQuery,
} from '#contracts';
import type { Language } from '#errors';
import { LIMITS } from '#intake';
import { AcceptLanguage, Route, STAFF, TakesUpload, Write, type WriteRequest, withUpload } from '#platform';
import { Catalogue } from '../catalogue/catalogue.ts';
import { FiledTables } from './filed-tables.ts';

const UPLOAD = { schema: filedTableImport, maxBytes: LIMITS.tableFileBytes };

@ApiTags('pricing')
@Controller('v1')
export class FiledTablesController {
  constructor(
    private readonly tables: FiledTables,
    private readonly catalogue: Catalogue,
  ) {}

  @Route('POST', 'filed-tables', {
    summary: 'Import a filed table of premium rates or cash values',
    access: ['actuary'],
    status: 201,
    returns: publishedFiledTable,
  })
  @TakesUpload(filedTableImport)
  import(
    @Req() request: FastifyRequest,
    @Write() write: WriteRequest,
    @AcceptLanguage() language: Language,
  ): Promise<Published<'filed-table'>> {
    return withUpload({ request, write }, UPLOAD, (upload, uploading) =>
      this.tables.import(upload, uploading, language),
    );
  }

  @Route('GET', 'filed-tables', {
    summary: 'List every version of every filed table',
    access: STAFF,
    returns: page(catalogueEntry),
  })
  list(@Query({ schema: serialPageQuery }) query: SerialPageQuery): Promise<Page<CatalogueEntry>> {
    return this.catalogue.list('filed-table', query);
  }

  @Route('GET', 'filed-tables/:id', {
    summary: 'Read a filed table',
    access: STAFF,
    returns: publishedFiledTable,
  })
  read(
    @Param('id', { schema: identifier }) id: string,
    @Query({ schema: versionQuery }) { version }: VersionQuery,
  ): Promise<Published<'filed-table'>> {
    return this.catalogue.read('filed-table', id, version);
  }

  @Route('GET', 'products/:id/filed-comparison', {
    summary: "Download each figure of a product's filed tables beside its formula's, as XLSX",
    access: STAFF,
    returns: 'file',
  })
  comparison(
    @Param('id', { schema: identifier }) id: string,
    @Query({ schema: versionQuery }) { version }: VersionQuery,
    @AcceptLanguage() language: Language,
  ): Promise<StreamableFile> {
    return this.tables.comparison(id, version, language);
  }
}
