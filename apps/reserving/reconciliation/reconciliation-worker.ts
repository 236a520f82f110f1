import { Injectable, type OnApplicationBootstrap } from '@nestjs/common';
import { Background, Database, LOCKED_ELSEWHERE, type Loop, type StepResult, tryLock } from '#platform';
import { CatalogueReplica } from '#replicas';
import type { Tolerances } from '#rules';
import type { Tx } from '../infrastructure/tx.ts';
import { readRun } from '../runs/run-record.ts';
import { Valuers, loggingDefects } from '../runs/valuers.ts';
import { compareBatch } from './compare-batch.ts';
import { storeBatch } from './store-batch.ts';

/** Takes reconciliations one at a time, a batch to a transaction, so memory is bounded and a restart loses nothing. */
@Injectable()
export class ReconciliationWorker implements OnApplicationBootstrap {
  private loop: Loop | undefined;

  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: CatalogueReplica,
    private readonly valuers: Valuers,
    private readonly background: Background,
  ) {}

  onApplicationBootstrap(): void {
    this.loop = this.background.run({
      name: 'reconciliations',
      step: () => this.database.quietly((tx) => this.step(tx)),
    });
  }

  wake(): void {
    this.loop?.wake();
  }

  private async step(tx: Tx): Promise<StepResult> {
    if (!(await tryLock(tx, 'reconciliations'))) return LOCKED_ELSEWHERE;
    const job = await tx.reconciliation.findFirst({
      where: { status: 'running' },
      orderBy: { serial: 'asc' },
    });
    if (!job) return false;
    const run = await readRun(tx, job.valuationId);
    const comparing = {
      run,
      valuer: await this.valuers.of(tx, run),
      loader: this.catalogue.loader(tx, Number(run.cataloguePosition)),
      tolerances: job.terms as Tolerances,
      onDefect: loggingDefects(this.background.log),
    };
    const outcomes = await compareBatch(tx, comparing, job.lastPolicy);
    if (outcomes.length > 0) await storeBatch(tx, job.serial, outcomes);
    else await tx.reconciliation.update({ where: { serial: job.serial }, data: { status: 'completed' } });
    return true;
  }
}
