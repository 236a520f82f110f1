import { Controller, Param, Query, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import {
  type CatalogueEntry,
  type Page,
  type Published,
  type SerialPageQuery,
  type VersionQuery,
  catalogueEntry,
  identifier,
  page,
  publishedTable,
  serialPageQuery,
  table,
  tableImport,
  validate,
  versionQuery,
} from '#contracts';
import { sentence } from '#errors';
import { LIMITS, chooseTable, readTables } from '#intake';
import { Database, Route, STAFF, TakesUpload, Write, type WriteRequest, once, withUpload } from '#platform';
import type { Tx } from '../tx.ts';
import { Catalogue } from './catalogue.ts';

const UPLOAD = { schema: tableImport, maxBytes: LIMITS.tableFileBytes };

@ApiTags('pricing')
@Controller('v1/tables')
export class TablesController {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: Catalogue,
  ) {}

  @Route('POST', '', {
    summary: 'Import a mortality table or an improvement scale',
    access: ['actuary'],
    status: 201,
    returns: publishedTable,
  })
  @TakesUpload(tableImport)
  import(@Req() request: FastifyRequest, @Write() write: WriteRequest): Promise<Published<'table'>> {
    return withUpload({ request, write }, UPLOAD, async ({ file, sha256, options }, upload) => {
      const kind = options.improvement ? 'improvement' : 'mortality';
      const chosen = chooseTable(await readTables(file, options), file.name, kind, options.table);
      const source = { fileName: file.name, sha256 };
      const content = validate(table, {
        kind,
        ...chosen.table,
        name: chosen.name,
        source,
        warnings: chosen.warnings.map((warning) => sentence(warning, 'en')),
      });
      return once(this.database, upload, (tx) =>
        this.catalogue.publish(tx, upload, 'table', options.id, content),
      );
    });
  }

  @Route('GET', '', {
    summary: 'List every version of every table',
    access: STAFF,
    returns: page(catalogueEntry),
  })
  list(@Query({ schema: serialPageQuery }) query: SerialPageQuery): Promise<Page<CatalogueEntry>> {
    return this.catalogue.list('table', query);
  }

  @Route('GET', ':id', { summary: 'Read a table', access: STAFF, returns: publishedTable })
  read(
    @Param('id', { schema: identifier }) id: string,
    @Query({ schema: versionQuery }) { version }: VersionQuery,
  ): Promise<Published<'table'>> {
    return this.catalogue.read('table', id, version);
  }
}
