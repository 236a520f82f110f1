import { randomUUID } from 'node:crypto';
import { Body, Controller, Param, Query, Req, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import {
  type ExportQuery,
  type ImportJob,
  type ImportNotesQuery,
  type ImportRequest,
  type Page,
  type PaymentsRequest,
  type Role,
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
  serialPageQuery,
  takeOverRequest,
  uuid,
} from '#contracts';
import { InputError } from '#errors';
import { LIMITS } from '#intake';
import {
  Clock,
  Database,
  Route,
  STAFF,
  TakesUpload,
  type Upload,
  Write,
  type WriteRequest,
  download,
  found,
  once,
  originOf,
  pageOf,
  withUpload,
} from '#platform';
import { CatalogueReplica } from '#replicas';
import type { Tx } from '../tx.ts';
import { importJobOf } from './import-job.ts';
import { importReport, listNotes } from './import-report.ts';
import { ImportWorker } from './import-worker.ts';
import { storeFile } from './stored-file.ts';

const IMPORTERS: Role[] = ['operator', 'actuary'];

@ApiTags('policy')
@Controller('v1/imports')
export class ImportsController {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: CatalogueReplica,
    private readonly worker: ImportWorker,
    private readonly clock: Clock,
  ) {}

  @Route('POST', '', {
    summary: 'Start importing a book from CSV or XLSX',
    access: IMPORTERS,
    status: 202,
    returns: importJob,
  })
  @TakesUpload(importRequest)
  policies(@Req() request: FastifyRequest, @Write() write: WriteRequest): Promise<ImportJob> {
    return withUpload(
      { request, write },
      { schema: importRequest, maxBytes: LIMITS.fileBytes },
      (upload, uploading) => this.start('policies', uploading, upload),
    );
  }

  @Route('POST', 'payments', {
    summary: "Start receiving the premiums in a bank's file",
    access: ['operator'],
    status: 202,
    returns: importJob,
  })
  @TakesUpload(paymentsRequest)
  payments(@Req() request: FastifyRequest, @Write() write: WriteRequest): Promise<ImportJob> {
    return withUpload(
      { request, write },
      { schema: paymentsRequest, maxBytes: LIMITS.fileBytes },
      (upload, uploading) => this.start('payments', uploading, upload),
    );
  }

  @Route('POST', 'take-overs', {
    summary: 'Start administering mirrored policies here',
    access: IMPORTERS,
    status: 202,
    returns: importJob,
  })
  takeOver(
    @Body({ schema: takeOverRequest }) options: TakeOverRequest,
    @Write() write: WriteRequest,
  ): Promise<ImportJob> {
    return this.start('take-over', write, { options });
  }

  @Route('GET', '', { summary: 'List imports, latest first', access: STAFF, returns: page(importJob) })
  async list(
    @Query({ schema: serialPageQuery }) { cursor, limit }: SerialPageQuery,
  ): Promise<Page<ImportJob>> {
    const rows = await this.database.client.import.findMany({
      where: { serial: { lt: cursor } },
      orderBy: { serial: 'desc' },
      take: limit,
    });
    return { ...pageOf(rows, limit, ({ serial }) => serial), items: rows.map(importJobOf) };
  }

  @Route('GET', ':id', {
    summary: 'Read the progress or outcome of an import',
    access: STAFF,
    returns: importJob,
  })
  async read(@Param('id', { schema: uuid }) id: string): Promise<ImportJob> {
    return importJobOf(
      found(await this.database.client.import.findUnique({ where: { id } }), `import ${id}`),
    );
  }

  @Route('GET', ':id/notes', {
    summary: 'List the rows of an import that need attention',
    access: STAFF,
    returns: page(importNote),
  })
  async notes(
    @Param('id', { schema: uuid }) id: string,
    @Query({ schema: importNotesQuery }) query: ImportNotesQuery,
  ): Promise<Page<RowNote>> {
    await this.read(id);
    return listNotes(this.database.client, id, query);
  }

  @Route('GET', ':id/report', {
    summary: 'Download every row of an import that needs attention',
    access: STAFF,
    returns: 'file',
  })
  async report(
    @Param('id', { schema: uuid }) id: string,
    @Query({ schema: exportQuery }) query: ExportQuery,
  ): Promise<StreamableFile> {
    await this.read(id);
    return download(`import-${id}`, query, importReport(this.database.client, id));
  }

  private async start(
    kind: ImportJob['kind'],
    write: WriteRequest,
    {
      file,
      sha256,
      options,
    }: Partial<Upload<object>> & { options: ImportRequest | PaymentsRequest | TakeOverRequest },
  ): Promise<ImportJob> {
    const today = this.clock.today();
    if ('asAt' in options && options.asAt > today)
      throw new InputError(`The date ${options.asAt} is after today, ${today}.`, 'asAt');
    await this.catalogue.reach(options.minCataloguePosition);
    return once(this.database, write, async (tx) => {
      const job = await tx.import.create({
        data: {
          id: randomUUID(),
          kind,
          fileName: file?.name,
          sha256,
          request: options,
          origin: originOf(write),
          requestedAt: this.clock.now(),
          status: 'reading',
        },
      });
      if (file) await storeFile(tx, job.id, file.path);
      this.database.afterCommit(tx, () => this.worker.loop.wake());
      return importJobOf(job);
    });
  }
}
