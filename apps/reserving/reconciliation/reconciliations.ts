import { randomUUID } from 'node:crypto';
import { Injectable, type StreamableFile } from '@nestjs/common';
import { NOT_COMPARED, type Reconciliation, type ReconciliationRequest } from '#contracts';
import { type Language, sentence } from '#errors';
import { Clock, Database, Problem, type WriteRequest, download, found, once } from '#platform';
import type { Tolerances } from '#rules';
import type { Reconciliation as Job } from '../generated/client.ts';
import type { Tx } from '../infrastructure/tx.ts';
import { HAS_RESULTS, readRun } from '../runs/run-record.ts';
import { ReconciliationWorker } from './reconciliation-worker.ts';
import { causeInWords, sumsBy } from './sums.ts';
import { reconciliationSheets } from './workbook.ts';

/** Its sums are given only once they are whole. */
async function reconciliationOf(tx: Tx, job: Job, language: Language): Promise<Reconciliation> {
  const { id, serial, agreed, differing, notCompared } = job;
  const { month, valued, exceptions } = await readRun(tx, job.valuationId);
  const isDone = job.status === 'completed';
  const omissions = isDone ? await tx.reconciledOmission.findMany({ where: { reconciliation: serial } }) : [];
  const byCause = isDone ? await sumsBy(tx, serial, 'cause') : [];
  return {
    id,
    valuation: job.valuationId,
    month,
    ...(job.terms as Tolerances),
    status: isDone ? 'completed' : 'running',
    policies: { inForce: valued + exceptions, agreed, differing, notCompared },
    notCompared: NOT_COMPARED.flatMap((reason) =>
      omissions
        .filter((one) => one.reason === reason)
        .map(({ count }) => ({
          reason,
          meaning: sentence({ code: `not-compared.${reason}` }, language),
          count,
        })),
    ),
    byProduct: isDone ? await sumsBy(tx, serial, 'product') : [],
    byCause: byCause.map((sums) => ({ ...sums, meaning: causeInWords(sums.cause, language) })),
    requestedAt: job.requestedAt.toISOString(),
    requestedBy: job.requestedBy,
  };
}

@Injectable()
export class Reconciliations {
  constructor(
    private readonly database: Database<Tx>,
    private readonly worker: ReconciliationWorker,
    private readonly clock: Clock,
  ) {}

  start(
    { valuation, ...terms }: ReconciliationRequest,
    write: WriteRequest,
    language: Language,
  ): Promise<Reconciliation> {
    return once(this.database, write, async (tx) => {
      const { status } = await readRun(tx, valuation);
      if (!HAS_RESULTS.includes(status))
        throw new Problem('conflict', { code: 'valuation-without-results', status });
      const job = await tx.reconciliation.create({
        data: {
          id: randomUUID(),
          valuationId: valuation,
          terms,
          requestedAt: this.clock.now(),
          requestedBy: write.actor,
          status: 'running',
        },
      });
      this.database.afterCommit(tx, () => this.worker.wake());
      return reconciliationOf(tx, job, language);
    });
  }

  async read(id: string, language: Language): Promise<Reconciliation> {
    return reconciliationOf(this.database.client, await this.find(id), language);
  }

  async workbook(id: string, language: Language): Promise<StreamableFile> {
    const { client } = this.database;
    const job = await this.find(id);
    if (job.status !== 'completed') throw new Problem('conflict', { code: 'reconciliation-running' });
    const done = await reconciliationOf(client, job, language);
    return download(
      `reconciliation-${done.month}`,
      { format: 'xlsx' },
      await reconciliationSheets(client, job.serial, done, language),
    );
  }

  private async find(id: string): Promise<Job> {
    return found(await this.database.client.reconciliation.findUnique({ where: { id } }), {
      code: 'reconciliation-not-found',
      id,
    });
  }
}
