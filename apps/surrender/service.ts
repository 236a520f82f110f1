import type { ServiceDefinition } from '#hosting';
import { PrismaClient } from './generated/client.ts';
import { SurrenderModule } from './surrender.module.ts';

export const surrender: ServiceDefinition = {
  name: 'surrender',
  module: SurrenderModule,
  migrations: ['policy-versions', 'surrender'],
  client: (adapter) => new PrismaClient({ adapter }),
};
