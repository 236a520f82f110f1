import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { SalesModule } from '../sales/sales.module.ts';
import { PortfolioController } from './portfolio.controller.ts';
import { Portfolio } from './portfolio.ts';

@Module({
  imports: [InfrastructureModule, SalesModule],
  controllers: [PortfolioController],
  providers: [Portfolio],
})
export class PortfolioModule {}
