import { Module } from '@nestjs/common';
import { ApprovalModule } from './approval/approval.module.ts';
import { AssumptionsModule } from './assumptions/assumptions.module.ts';
import { BasesModule } from './bases/bases.module.ts';
import { CapitalModule } from './capital/capital.module.ts';
import { ContingencyModule } from './contingency/contingency.module.ts';
import { JobsModule } from './jobs/jobs.module.ts';
import { PreCloseModule } from './pre-close/pre-close.module.ts';
import { ProjectionModule } from './projection/projection.module.ts';
import { ReconciliationModule } from './reconciliation/reconciliation.module.ts';
import { ResultsModule } from './results/results.module.ts';
import { RunsModule } from './runs/runs.module.ts';
import { ScenariosModule } from './scenarios/scenarios.module.ts';

@Module({
  imports: [
    BasesModule,
    RunsModule,
    PreCloseModule,
    ResultsModule,
    ReconciliationModule,
    ApprovalModule,
    ContingencyModule,
    CapitalModule,
    ScenariosModule,
    AssumptionsModule,
    ProjectionModule,
    JobsModule,
  ],
})
export class ReservingModule {}
