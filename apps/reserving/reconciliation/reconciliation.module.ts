import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { RunsModule } from '../runs/runs.module.ts';
import { OldFiguresReceiver } from './old-figures.ts';
import { ReconciliationWorker } from './reconciliation-worker.ts';
import { ReconciliationsController } from './reconciliations.controller.ts';
import { Reconciliations } from './reconciliations.ts';

@Module({
  imports: [InfrastructureModule, RunsModule],
  controllers: [ReconciliationsController],
  providers: [OldFiguresReceiver, Reconciliations, ReconciliationWorker],
})
export class ReconciliationModule {}
