import type { ServiceDefinition } from '#hosting';
import { CatalogueReplica, PolicyReplica, Products } from '#replicas';
import { ListingsController } from './auction/listings.controller.ts';
import { PrismaClient } from './generated/client.ts';
import { PortfolioController } from './portfolio/portfolio.controller.ts';
import { RulesController } from './rules/rules.controller.ts';
import { SaleProgress } from './sales/sale-progress.ts';
import { SaleViews } from './sales/sale-views.ts';
import { SalesController } from './sales/sales.controller.ts';
import { Sales } from './sales/sales.ts';

export const settlement: ServiceDefinition = {
  name: 'settlement',
  migrations: ['policy-versions', 'settlement'],
  client: (adapter) => new PrismaClient({ adapter }),
  controllers: [RulesController, SalesController, ListingsController, PortfolioController],
  providers: [CatalogueReplica, PolicyReplica, Products, Sales, SaleViews, SaleProgress],
};
