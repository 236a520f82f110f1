import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { PremiumQuotesController } from './premium-quotes.controller.ts';
import { PremiumQuotes } from './premium-quotes.ts';

@Module({
  imports: [InfrastructureModule],
  controllers: [PremiumQuotesController],
  providers: [PremiumQuotes],
})
export class QuotesModule {}
