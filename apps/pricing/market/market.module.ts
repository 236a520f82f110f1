import { Module } from '@nestjs/common';
import { CatalogueModule } from '../catalogue/catalogue.module.ts';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { MarketData } from './market-data.ts';
import { MarketController } from './market.controller.ts';

@Module({
  imports: [InfrastructureModule, CatalogueModule],
  controllers: [MarketController],
  providers: [MarketData],
})
export class MarketModule {}
