import { randomUUID } from 'node:crypto';
import { Controller, Param, Query, Req, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyRequest } from 'fastify';
import { InputError } from '#actuarial';
import { CatalogueReplica } from '#book';
import { type ExportQuery, type ImportJob, exportQuery, importJob, importRequest, uuid } from '#contracts';
import { LIMITS } from '#intake';
import {
  Clock,
  Database,
  Route,
  STAFF,
  TakesUpload,
  Write,
  type WriteRequest,
  download,
  found,
  once,
  originOf,
  withUpload,
} from '#platform';
import type { Tx } from '../tx.ts';
import { importJobOf } from './import-job.ts';
import { importReport } from './import-report.ts';
import { ImportWorker } from './import-worker.ts';
import { storeFile } from './stored-file.ts';

const UPLOAD = { schema: importRequest, maxBytes: LIMITS.fileBytes };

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
    access: ['operator', 'actuary'],
    status: 202,
    returns: importJob,
  })
  @TakesUpload(importRequest)
  start(@Req() request: FastifyRequest, @Write() write: WriteRequest): Promise<ImportJob> {
    return withUpload({ request, write }, UPLOAD, async ({ file, sha256, options }, upload) => {
      const today = this.clock.today();
      if (options.asAt > today)
        throw new InputError(`The extract's date ${options.asAt} is after today, ${today}.`, 'asAt');
      await this.catalogue.reach(options.minCataloguePosition);
      return once(this.database, upload, async (tx) => {
        const job = await tx.import.create({
          data: {
            id: randomUUID(),
            fileName: file.name,
            sha256,
            request: options,
            origin: originOf(upload),
            requestedAt: this.clock.now(),
            status: 'reading',
          },
        });
        await storeFile(tx, job.id, file.path);
        this.database.afterCommit(tx, () => this.worker.loop.wake());
        return importJobOf(job);
      });
    });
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

  @Route('GET', ':id/report', {
    summary: 'Download every bad, ended and ignored row of an import',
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
}
