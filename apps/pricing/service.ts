import type { ServiceDefinition } from '#hosting';
import { Products } from '#replicas';
import { CatalogueHistory } from './catalogue/catalogue-history.ts';
import { CatalogueController } from './catalogue/catalogue.controller.ts';
import { Catalogue } from './catalogue/catalogue.ts';
import { ProductsController } from './catalogue/products.controller.ts';
import { TablesController } from './catalogue/tables.controller.ts';
import { PrismaClient } from './generated/client.ts';
import { MarketController } from './market/market.controller.ts';
import { PremiumQuotesController } from './quotes/premium-quotes.controller.ts';
import { RateBookController } from './rate-book/rate-book.controller.ts';

export const pricing: ServiceDefinition = {
  name: 'pricing',
  migrations: [],
  client: (adapter) => new PrismaClient({ adapter }),
  controllers: [
    CatalogueController,
    TablesController,
    ProductsController,
    RateBookController,
    MarketController,
    PremiumQuotesController,
  ],
  providers: [Catalogue, CatalogueHistory, Products],
};
