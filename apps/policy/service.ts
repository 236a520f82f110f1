import { CatalogueReplica, Products } from '#book';
import type { ServiceDefinition } from '#hosting';
import { PrismaClient } from './generated/client.ts';
import { ImportWorker } from './imports/import-worker.ts';
import { ImportsController } from './imports/imports.controller.ts';
import { IssueController } from './issue/issue.controller.ts';
import { PeriodCloser } from './period-close/period-closer.ts';
import { PeriodsController } from './period-close/periods.controller.ts';
import { PoliciesController } from './record/policies.controller.ts';
import { Recorder } from './record/recorder.ts';

export const policy: ServiceDefinition = {
  name: 'policy',
  migrations: ['policy-versions', 'policy'],
  client: (adapter) => new PrismaClient({ adapter }),
  controllers: [IssueController, PoliciesController, ImportsController, PeriodsController],
  providers: [CatalogueReplica, Products, Recorder, ImportWorker, PeriodCloser],
};
