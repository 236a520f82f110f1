import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { CatalogueHistory } from './catalogue-history.ts';
import { CatalogueController } from './catalogue.controller.ts';
import { Catalogue } from './catalogue.ts';
import { ProductPublisher } from './product-publisher.ts';
import { ProductsController } from './products.controller.ts';
import { TablesController } from './tables.controller.ts';
import { Tables } from './tables.ts';

@Module({
  imports: [InfrastructureModule],
  controllers: [CatalogueController, TablesController, ProductsController],
  providers: [Catalogue, CatalogueHistory, Tables, ProductPublisher],
  exports: [Catalogue],
})
export class CatalogueModule {}
