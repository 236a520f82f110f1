import { Module } from '@nestjs/common';
import { CatalogueModule } from '../catalogue/catalogue.module.ts';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { FiledTablesController } from './filed-tables.controller.ts';
import { FiledTables } from './filed-tables.ts';

@Module({
  imports: [InfrastructureModule, CatalogueModule],
  controllers: [FiledTablesController],
  providers: [FiledTables],
})
export class FiledTablesModule {}
