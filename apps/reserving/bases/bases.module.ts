import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { BasesController } from './bases.controller.ts';
import { Bases } from './bases.ts';
import { StandardRateTables } from './standard-rate-tables.ts';
import { StandardRatesController } from './standard-rates.controller.ts';
import { ValuationRatesController } from './valuation-rates.controller.ts';
import { ValuationRateTables } from './valuation-rates.ts';

@Module({
  imports: [InfrastructureModule],
  controllers: [BasesController, StandardRatesController, ValuationRatesController],
  providers: [Bases, StandardRateTables, ValuationRateTables],
})
export class BasesModule {}
