import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import type { ImportRequest, PaymentsRequest, ProductMoveRequest, TakeOverRequest } from '#contracts';
import { CodedError, type Message, messageOf } from '#errors';
import { previewRecords } from '#intake';
import { Outbox } from '#messaging';
import {
  Background,
  Clock,
  Database,
  LOCKED_ELSEWHERE,
  type Loop,
  type Origin,
  type StepResult,
  isFaultOfWork,
  lock,
  tryLock,
  withScratchFile,
} from '#platform';
import { CatalogueReplica } from '#replicas';
import type { Import } from '../generated/client.ts';
import type { Tx } from '../infrastructure/tx.ts';
import { Recorder } from '../record/recorder.ts';
import { EXTRACT_FIELDS } from './extracts/extract-fields.ts';
import { importExtract } from './extracts/import-extract.ts';
import { takeOver } from './extracts/take-over.ts';
import { UNFINISHED_IMPORT, endImport, importLock } from './import-job.ts';
import { offerMappings } from './mappings/offer-mappings.ts';
import { importPayments } from './payments/import-payments.ts';
import { PAYMENT_FIELDS } from './payments/payment-fields.ts';
import { moveProduct } from './product-moves/move-product.ts';
import type { ImportOutcome, ImportRun } from './staging/import-run.ts';
import { discardFile, restoreFile } from './stored-file.ts';

class Cancelled extends Error {}

/** Runs imports one at a time, each in one transaction. One that is interrupted leaves nothing, and starts again. */
@Injectable()
export class ImportWorker implements OnApplicationBootstrap {
  private loop: Loop | undefined;

  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: CatalogueReplica,
    private readonly recorder: Recorder,
    private readonly outbox: Outbox,
    private readonly clock: Clock,
    private readonly background: Background,
  ) {}

  onApplicationBootstrap(): void {
    this.loop = this.background.run({
      name: 'imports',
      afterChangeMs: 1000,
      step: (stopping) => this.runNext(stopping),
    });
  }

  wake(): void {
    this.loop?.wake();
  }

  private async runNext(stopping: AbortSignal): Promise<StepResult> {
    let id: string | undefined;
    try {
      return await this.database.quietly(async (tx) => {
        if (!(await tryLock(tx, 'imports'))) return LOCKED_ELSEWHERE;
        const job = await tx.import.findFirst({ where: UNFINISHED_IMPORT, orderBy: { serial: 'asc' } });
        id = job?.id;
        if (job) await this.runToEnd(tx, job, stopping);
        return job !== null;
      });
    } catch (error) {
      if (id === undefined || !(await this.isCancelled(id))) throw error;
      await this.database.client.importNote.deleteMany({ where: { importId: id } });
      return true;
    }
  }

  private async runToEnd(tx: Tx, job: Import, stopping: AbortSignal): Promise<void> {
    await lock(tx, importLock(job.id));
    // A cancellation that came before the lock found no session to end.
    if (await this.isCancelled(job.id)) return;
    await this.database.client.importNote.deleteMany({ where: { importId: job.id } });
    await tx.$executeRaw`SAVEPOINT attempt`;
    const outcome = await withScratchFile((path) => this.run(tx, job, path, stopping)).catch(
      async (error: unknown): Promise<ImportOutcome> => {
        if (stopping.aborted || error instanceof Cancelled || !isFaultOfWork(error)) throw error;
        await tx.$executeRaw`ROLLBACK TO SAVEPOINT attempt`;
        return { status: 'refused', reason: this.reasonFor(error, job) };
      },
    );
    if (!(await endImport(tx, job.id, outcome))) throw new Cancelled();
    await discardFile(tx, job.id);
  }

  /** Waits for a cancellation that is about to commit. */
  private async isCancelled(id: string): Promise<boolean> {
    const [job] = await this.database.client.$queryRaw<{ cancelled: boolean }[]>`
      SELECT cancelled_by IS NOT NULL AS cancelled FROM imports WHERE id = ${id}::uuid FOR SHARE`;
    return job?.cancelled === true;
  }

  private async run(
    tx: Tx,
    { id, kind, fileName, origin, request }: Import,
    path: string,
    stopping: AbortSignal,
  ): Promise<ImportOutcome> {
    const { client } = this.database;
    await restoreFile(tx, id, path);
    const run: ImportRun = {
      tx,
      client,
      id,
      origin: origin as Origin,
      today: this.clock.today(),
      file: { name: fileName ?? '', path },
      source: fileName ?? { code: 'mirrored-book' },
      catalogue: this.catalogue.loader(tx),
      recorder: this.recorder,
      outbox: this.outbox,
      report: async (progress) => {
        stopping.throwIfAborted();
        const { count } = await client.import.updateMany({
          where: { id, ...UNFINISHED_IMPORT },
          data: progress,
        });
        if (count === 0) throw new Cancelled();
      },
    };
    const { dryRun, mapping } = request as PaymentsRequest;
    const hasFile = kind === 'policies' || kind === 'payments';
    if (hasFile) await offerMappings(run, kind, mapping);
    if (hasFile && dryRun) {
      const preview = await previewRecords(
        run.file,
        kind === 'payments' ? PAYMENT_FIELDS : EXTRACT_FIELDS,
        mapping,
      );
      await client.import.update({ where: { id }, data: { preview: preview && { ...preview } } });
    }
    if (kind === 'payments') return importPayments(run, request as PaymentsRequest);
    if (kind === 'product-move') return moveProduct(run, request as ProductMoveRequest);
    return kind === 'take-over'
      ? takeOver(run, request as TakeOverRequest)
      : importExtract(run, request as ImportRequest);
  }

  private reasonFor(error: unknown, job: Import): Message {
    if (error instanceof CodedError) return messageOf(error);
    this.background.log.error({ err: error, importId: job.id }, 'import failed');
    return { code: 'import-defect', id: job.id };
  }
}
