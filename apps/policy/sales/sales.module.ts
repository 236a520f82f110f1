import { Module } from '@nestjs/common';
import { ChangesModule } from '../changes/changes.module.ts';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { SaleSteps } from './sale-steps.ts';

@Module({
  imports: [InfrastructureModule, ChangesModule],
  providers: [SaleSteps],
})
export class SalesModule {}
