import { Controller, Param, Query, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import {
  type CatalogueEntry,
  type Page,
  type PublishedAnyTable,
  TABLE_KINDS,
  type SerialPageQuery,
  type VersionQuery,
  catalogueEntry,
  identifier,
  page,
  publishedAnyTable,
  serialPageQuery,
  tableImport,
  versionQuery,
} from '#contracts';
import type { Language } from '#errors';
import { LIMITS } from '#intake';
import { AcceptLanguage, Route, STAFF, TakesUpload, Write, type WriteRequest, withUpload } from '#platform';
import { Catalogue } from './catalogue.ts';
import { Tables } from './tables.ts';

const UPLOAD = { schema: tableImport, maxBytes: LIMITS.tableFileBytes };

@ApiTags('pricing')
@Controller('v1/tables')
export class TablesController {
  constructor(
    private readonly tables: Tables,
    private readonly catalogue: Catalogue,
  ) {}

  @Route('POST', '', {
    summary: 'Import a mortality table, an improvement scale or selection factors',
    access: ['actuary'],
    status: 201,
    returns: publishedAnyTable,
  })
  @TakesUpload(tableImport)
  import(
    @Req() request: FastifyRequest,
    @Write() write: WriteRequest,
    @AcceptLanguage() language: Language,
  ): Promise<PublishedAnyTable> {
    return withUpload({ request, write }, UPLOAD, (upload, uploading) =>
      this.tables.import(upload, uploading, language),
    );
  }

  @Route('GET', '', {
    summary: 'List every version of every table',
    access: STAFF,
    returns: page(catalogueEntry),
  })
  list(@Query({ schema: serialPageQuery }) query: SerialPageQuery): Promise<Page<CatalogueEntry>> {
    return this.catalogue.list(TABLE_KINDS, query);
  }

  @Route('GET', ':id', { summary: 'Read a table', access: STAFF, returns: publishedAnyTable })
  read(
    @Param('id', { schema: identifier }) id: string,
    @Query({ schema: versionQuery }) { version }: VersionQuery,
    @AcceptLanguage() language: Language,
  ): Promise<PublishedAnyTable> {
    return this.tables.read(id, version, language);
  }
}
