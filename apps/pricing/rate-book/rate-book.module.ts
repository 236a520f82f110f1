import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { RateBookExport } from './rate-book-export.ts';
import { RateBookController } from './rate-book.controller.ts';

@Module({
  imports: [InfrastructureModule],
  controllers: [RateBookController],
  providers: [RateBookExport],
})
export class RateBookModule {}
