import type { ServiceDefinition } from '#hosting';
import { CatalogueReplica, PolicyReplica, Products } from '#replicas';
import { BindingQuotesController } from './binding/binding-quotes.controller.ts';
import { BindingQuotes } from './binding/binding-quotes.ts';
import { PrismaClient } from './generated/client.ts';
import { Quoter } from './values/quoter.ts';
import { SurrenderValuesController } from './values/surrender-values.controller.ts';

export const surrender: ServiceDefinition = {
  name: 'surrender',
  migrations: ['policy-versions', 'surrender'],
  client: (adapter) => new PrismaClient({ adapter }),
  controllers: [SurrenderValuesController, BindingQuotesController],
  providers: [CatalogueReplica, PolicyReplica, Products, Quoter, BindingQuotes],
};
