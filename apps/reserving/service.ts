import type { ServiceDefinition } from '#hosting';
import { PrismaClient } from './generated/client.ts';
import { unfinishedJobs } from './jobs/unfinished-jobs.ts';
import { ReservingModule } from './reserving.module.ts';

export const reserving: ServiceDefinition = {
  name: 'reserving',
  module: ReservingModule,
  migrations: ['policy-versions', 'reserving'],
  client: (adapter) => new PrismaClient({ adapter }),
  jobs: unfinishedJobs,
};
