import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { BasesController } from './bases.controller.ts';
import { Bases } from './bases.ts';
import { ValuationRatesController } from './valuation-rates.controller.ts';
import { ValuationRateTables } from './valuation-rates.ts';

@Module({
  imports: [InfrastructureModule],
  controllers: [BasesController, ValuationRatesController],
  providers: [Bases, ValuationRateTables],
})
export class BasesModule {}
