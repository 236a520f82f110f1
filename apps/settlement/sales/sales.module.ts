import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { SaleLifecycle } from './sale-lifecycle.ts';
import { SaleProgress } from './sale-progress.ts';
import { SaleViews } from './sale-views.ts';
import { SalesController } from './sales.controller.ts';
import { Sales } from './sales.ts';

@Module({
  imports: [InfrastructureModule],
  controllers: [SalesController],
  providers: [Sales, SaleLifecycle, SaleViews, SaleProgress],
  exports: [SaleLifecycle, SaleViews],
})
export class SalesModule {}
