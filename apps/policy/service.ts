import type { ServiceDefinition } from '#hosting';
import { PrismaClient } from './generated/client.ts';
import { PolicyModule } from './policy.module.ts';
import { unfinishedJobs } from './summary/unfinished-jobs.ts';

export const policy: ServiceDefinition = {
  name: 'policy',
  module: PolicyModule,
  migrations: ['policy-versions', 'policy'],
  client: (adapter) => new PrismaClient({ adapter }),
  jobs: unfinishedJobs,
};
