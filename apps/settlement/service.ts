import type { ServiceDefinition } from '#hosting';
import { PrismaClient } from './generated/client.ts';
import { SettlementModule } from './settlement.module.ts';

export const settlement: ServiceDefinition = {
  name: 'settlement',
  module: SettlementModule,
  migrations: ['policy-versions', 'settlement'],
  client: (adapter) => new PrismaClient({ adapter }),
};
