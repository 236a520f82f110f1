import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { SalesModule } from '../sales/sales.module.ts';
import { ListingsController } from './listings.controller.ts';
import { Listings } from './listings.ts';

@Module({
  imports: [InfrastructureModule, SalesModule],
  controllers: [ListingsController],
  providers: [Listings],
})
export class AuctionModule {}
