import type { ServiceDefinition } from '#hosting';
import { CatalogueReplica, Products } from '#replicas';
import { AcceptedQuotes } from './changes/accepted-quotes.ts';
import { Administrator } from './changes/administrator.ts';
import { ChangesController } from './changes/changes.controller.ts';
import { PrismaClient } from './generated/client.ts';
import { ImportWorker } from './imports/import-worker.ts';
import { ImportsController } from './imports/imports.controller.ts';
import { IssueController } from './issue/issue.controller.ts';
import { unfinishedJobs } from './jobs.ts';
import { JournalController } from './ledger/journal.controller.ts';
import { CloseSchedule } from './period-close/close-schedule.ts';
import { PeriodCloser } from './period-close/period-closer.ts';
import { PeriodsController } from './period-close/periods.controller.ts';
import { PoliciesController } from './record/policies.controller.ts';
import { RecordHistory } from './record/record-history.ts';
import { Recorder } from './record/recorder.ts';
import { SummaryController } from './record/summary.controller.ts';
import { SaleSteps } from './sales/sale-steps.ts';
import { PendingController } from './schedule/pending.controller.ts';
import { Scheduler } from './schedule/scheduler.ts';

export const policy: ServiceDefinition = {
  name: 'policy',
  migrations: ['policy-versions', 'policy'],
  client: (adapter) => new PrismaClient({ adapter }),
  controllers: [
    IssueController,
    PoliciesController,
    SummaryController,
    ChangesController,
    PendingController,
    ImportsController,
    PeriodsController,
    JournalController,
  ],
  providers: [
    CatalogueReplica,
    Products,
    Recorder,
    Administrator,
    AcceptedQuotes,
    SaleSteps,
    Scheduler,
    ImportWorker,
    PeriodCloser,
    CloseSchedule,
    RecordHistory,
  ],
  jobs: unfinishedJobs,
};
