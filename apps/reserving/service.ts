import type { ServiceDefinition } from '#hosting';
import { CatalogueReplica, PolicyReplica, Products } from '#replicas';
import { ApprovalController } from './approval/approval.controller.ts';
import { BasesController } from './bases/bases.controller.ts';
import { ValuationRatesController } from './bases/valuation-rates.controller.ts';
import { CapitalRunsController } from './capital/capital-runs.controller.ts';
import { CapitalWorker } from './capital/capital-worker.ts';
import { ScenariosController } from './capital/scenarios.controller.ts';
import { Threads } from './capital/threads.ts';
import { PrismaClient } from './generated/client.ts';
import { UnfinishedShards, unfinishedJobs } from './jobs.ts';
import { Valuers } from './runs/valuers.ts';
import { ResultsController } from './results/results.controller.ts';
import { ClosedPeriods } from './runs/closed-periods.ts';
import { Planner } from './runs/planner.ts';
import { ShardWorker } from './runs/shard-worker.ts';
import { ValuationsController } from './runs/valuations.controller.ts';

export const reserving: ServiceDefinition = {
  name: 'reserving',
  migrations: ['policy-versions', 'reserving'],
  client: (adapter) => new PrismaClient({ adapter }),
  controllers: [
    BasesController,
    ValuationsController,
    ResultsController,
    ApprovalController,
    ValuationRatesController,
    CapitalRunsController,
    ScenariosController,
  ],
  providers: [
    CatalogueReplica,
    PolicyReplica,
    Products,
    ClosedPeriods,
    Planner,
    Valuers,
    ShardWorker,
    Threads,
    CapitalWorker,
    UnfinishedShards,
  ],
  jobs: unfinishedJobs,
};
