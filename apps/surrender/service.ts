import { CatalogueReplica, PolicyReplica, Products } from '#book';
import type { ServiceDefinition } from '#hosting';
import { PrismaClient } from './generated/client.ts';
import { SurrenderValuesController } from './values/surrender-values.controller.ts';

export const surrender: ServiceDefinition = {
  name: 'surrender',
  migrations: ['policy-versions'],
  client: (adapter) => new PrismaClient({ adapter }),
  controllers: [SurrenderValuesController],
  providers: [CatalogueReplica, PolicyReplica, Products],
};
