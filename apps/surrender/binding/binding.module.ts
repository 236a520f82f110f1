import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { ValuesModule } from '../values/values.module.ts';
import { BindingQuotesController } from './binding-quotes.controller.ts';
import { BindingQuotes } from './binding-quotes.ts';
import { BindingValues } from './binding-values.ts';
import { QuoteEvents } from './quote-events.ts';

@Module({
  imports: [InfrastructureModule, ValuesModule],
  controllers: [BindingQuotesController],
  providers: [BindingQuotes, BindingValues, QuoteEvents],
})
export class BindingModule {}
