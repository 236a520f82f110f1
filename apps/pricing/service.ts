import type { ServiceDefinition } from '#hosting';
import { PrismaClient } from './generated/client.ts';
import { PricingModule } from './pricing.module.ts';

export const pricing: ServiceDefinition = {
  name: 'pricing',
  module: PricingModule,
  migrations: ['pricing'],
  client: (adapter) => new PrismaClient({ adapter }),
};
