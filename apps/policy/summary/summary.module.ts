import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { BookSummaryReader } from './book-summary.ts';
import { SummaryController } from './summary.controller.ts';

@Module({
  imports: [InfrastructureModule],
  controllers: [SummaryController],
  providers: [BookSummaryReader],
})
export class SummaryModule {}
