import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { PendingChanges } from './pending-changes.ts';
import { PendingController } from './pending.controller.ts';

@Module({
  imports: [InfrastructureModule],
  controllers: [PendingController],
  providers: [PendingChanges],
})
export class PendingModule {}
