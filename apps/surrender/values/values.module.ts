import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { ExtractDates } from './extract-dates.ts';
import { Quoter } from './quoter.ts';
import { SurrenderValuesController } from './surrender-values.controller.ts';

@Module({
  imports: [InfrastructureModule],
  controllers: [SurrenderValuesController],
  providers: [Quoter, ExtractDates],
  exports: [Quoter],
})
export class ValuesModule {}
