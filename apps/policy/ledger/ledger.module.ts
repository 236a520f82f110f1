import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { JournalController } from './journal.controller.ts';
import { Journal } from './journal.ts';

@Module({
  imports: [InfrastructureModule],
  controllers: [JournalController],
  providers: [Journal],
})
export class LedgerModule {}
