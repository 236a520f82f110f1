import { Injectable } from '@nestjs/common';
import { InputError } from '#actuarial';
import { Products } from '#book';
import type { ImportJob, ImportRequest, ImportSummary } from '#contracts';
import { type InputFile, openRecords } from '#intake';
import {
  Background,
  Database,
  type Loop,
  type Origin,
  Problem,
  isContention,
  isOutage,
  tryLock,
  withScratchFile,
} from '#platform';
import type { Import } from '../generated/client.ts';
import { Recorder } from '../record/recorder.ts';
import type { Tx } from '../tx.ts';
import { EXTRACT_FIELDS } from './extract-fields.ts';
import { ExtractReader } from './extract-reader.ts';
import { UNFINISHED_IMPORT } from './import-job.ts';
import { Staging } from './staging.ts';
import { restoreFile } from './stored-file.ts';

interface Outcome {
  status: ImportJob['status'];
  reason?: string;
  summary?: ImportSummary;
}

/** Runs imports one at a time, each in one transaction. One that is interrupted leaves nothing, and starts again. */
@Injectable()
export class ImportWorker {
  readonly loop: Loop;

  constructor(
    private readonly database: Database<Tx>,
    private readonly products: Products,
    private readonly recorder: Recorder,
    private readonly background: Background,
  ) {
    this.loop = background.run({ name: 'imports', idleMs: 1000, step: (stopping) => this.runNext(stopping) });
  }

  private runNext(stopping: AbortSignal): Promise<boolean> {
    return this.database.transaction(async (tx) => {
      if (!(await tryLock(tx, 'imports'))) return false;
      const job = await tx.import.findFirst({ where: UNFINISHED_IMPORT, orderBy: { requestedAt: 'asc' } });
      if (!job) return false;

      await tx.$executeRaw`SAVEPOINT attempt`;
      const outcome = await withScratchFile(async (path) => {
        await restoreFile(tx, job.id, path);
        return this.run(tx, job, { name: job.fileName, path }, stopping);
      }).catch(async (error: unknown) => {
        if (stopping.aborted || isOutage(error) || isContention(error)) throw error;
        await tx.$executeRaw`ROLLBACK TO SAVEPOINT attempt`;
        return { status: 'refused', reason: this.reasonFor(error, job), rowsApplied: 0 };
      });
      await tx.importChunk.deleteMany({ where: { importId: job.id } });
      await tx.import.update({ where: { id: job.id }, data: outcome });
      return true;
    });
  }

  private async run(tx: Tx, job: Import, file: InputFile, stopping: AbortSignal): Promise<Outcome> {
    const { asAt, mapping, skipBadRows, dryRun } = job.request as ImportRequest;
    // Outside the transaction, so that it can be seen.
    const report = async (
      progress: Partial<Pick<Import, 'status' | 'rowsRead' | 'rowsApplied'>>,
    ): Promise<void> => {
      stopping.throwIfAborted();
      await this.database.client.import.updateMany({
        where: { id: job.id, ...UNFINISHED_IMPORT },
        data: progress,
      });
    };

    const records = await openRecords(file, EXTRACT_FIELDS, mapping);
    const reader = new ExtractReader(tx, this.products, records.layout, asAt);
    const staging = await Staging.open(tx, job.id);
    let rowsRead = 0;
    for await (const rows of records.batches()) {
      await staging.add(await reader.read(rows));
      await report({ status: 'reading', rowsRead: (rowsRead += rows.length), rowsApplied: 0 });
    }
    await staging.check(asAt, records.layout.columns.policyNumber);
    const summary = await staging.summary(file.name, records.layout);
    const { bad, inForce, ended } = summary.rows;
    if (bad > 0 && !skipBadRows) {
      return {
        status: 'refused',
        summary,
        reason: `${bad} ${bad === 1 ? 'row is' : 'rows are'} bad, so nothing was applied.`,
      };
    }
    if (inForce + ended === 0)
      return { status: 'refused', summary, reason: 'The file has no policy that can be used.' };
    if (dryRun) return { status: 'checked', summary };

    let rowsApplied = 0;
    for await (const changes of staging.changes()) {
      const entries = changes.map((change) => ({
        ...change,
        effectiveDate: asAt,
        transaction: { type: change.previous ? 'updated' : 'imported', importId: job.id },
      }));
      await this.recorder.record(tx, job.origin as Origin, entries);
      await report({ status: 'applying', rowsApplied: (rowsApplied += entries.length) });
    }
    return { status: 'applied', summary };
  }

  private reasonFor(error: unknown, job: Import): string {
    if (error instanceof InputError || error instanceof Problem) return error.message;
    this.background.log.error({ err: error, importId: job.id }, 'import failed');
    return `Something went wrong, and nothing was applied. The log has it under import ${job.id}.`;
  }
}
