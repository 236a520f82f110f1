import { randomUUID } from 'node:crypto';
import { Injectable, type StreamableFile } from '@nestjs/common';
import type {
  ExportQuery,
  ImportJob,
  ImportNotesQuery,
  ImportRequest,
  Page,
  PaymentsRequest,
  ProductMoveRequest,
  RowNote,
  SerialPageQuery,
  TakeOverRequest,
} from '#contracts';
import { InputError, type Language } from '#errors';
import {
  type Caller,
  Clock,
  Database,
  Problem,
  type Upload,
  type WriteRequest,
  download,
  found,
  once,
  originOf,
  pageOf,
  requireRole,
} from '#platform';
import { CatalogueReplica } from '#replicas';
import type { Import } from '../generated/client.ts';
import type { Tx } from '../infrastructure/tx.ts';
import { cancelImport } from './cancel-import.ts';
import { IMPORTERS, importJobOf } from './import-job.ts';
import { importReport, listNotes } from './import-report.ts';
import { ImportWorker } from './import-worker.ts';
import { storeFile } from './stored-file.ts';

/** Queues imports for the worker, cancels them, and reports on them. */
@Injectable()
export class Imports {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: CatalogueReplica,
    private readonly worker: ImportWorker,
    private readonly clock: Clock,
  ) {}

  async list({ cursor, limit }: SerialPageQuery, language: Language): Promise<Page<ImportJob>> {
    const rows = await this.database.client.import.findMany({
      where: { serial: { lt: cursor } },
      orderBy: { serial: 'desc' },
      take: limit,
    });
    return {
      ...pageOf(rows, limit, ({ serial }) => serial),
      items: rows.map((row) => importJobOf(row, language)),
    };
  }

  async read(id: string, language: Language): Promise<ImportJob> {
    return importJobOf(await this.find(id), language);
  }

  async notes(id: string, query: ImportNotesQuery, language: Language): Promise<Page<RowNote>> {
    await this.find(id);
    return listNotes(this.database.client, id, query, language);
  }

  async report(id: string, query: ExportQuery, language: Language): Promise<StreamableFile> {
    await this.find(id);
    return download(`import-${id}`, query, importReport(this.database.client, id, language));
  }

  async start(
    kind: ImportJob['kind'],
    write: WriteRequest,
    {
      file,
      sha256,
      options,
    }: Partial<Upload<object>> & {
      options: ImportRequest | PaymentsRequest | TakeOverRequest | ProductMoveRequest;
    },
  ): Promise<ImportJob> {
    const today = this.clock.today();
    if ('asAt' in options && options.asAt > today)
      throw new InputError({ code: 'as-at-after-today', date: options.asAt, today }, 'asAt');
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
      this.database.afterCommit(tx, () => this.worker.wake());
      // A job that has only just been queued has no sentence to word.
      return importJobOf(job, 'en');
    });
  }

  /** Cancelling again changes nothing. */
  cancel(id: string, caller: Caller, write: WriteRequest, language: Language): Promise<ImportJob> {
    return once(this.database, write, async (tx) => {
      requireRole(caller, IMPORTERS[(await this.find(id, tx)).kind as ImportJob['kind']]);
      await cancelImport(tx, id, write.actor);
      const job = importJobOf(await this.find(id, tx), language);
      if (job.cancelledBy !== undefined) return job;
      throw new Problem('conflict', {
        code: job.status === 'applied' ? 'import-not-cancellable.applied' : 'import-not-cancellable',
      });
    });
  }

  private async find(id: string, tx = this.database.client): Promise<Import> {
    return found(await tx.import.findUnique({ where: { id } }), {
      code: 'import-not-found',
      id,
    });
  }
}
