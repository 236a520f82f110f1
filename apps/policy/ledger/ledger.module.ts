import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { AmountsOwedController } from './amounts-owed.controller.ts';
import { AmountsOwedReader } from './amounts-owed.ts';
import { JournalController } from './journal.controller.ts';
import { Journal } from './journal.ts';

@Module({
  imports: [InfrastructureModule],
  controllers: [JournalController, AmountsOwedController],
  providers: [Journal, AmountsOwedReader],
})
export class LedgerModule {}
