import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { ApprovalController } from './approval.controller.ts';
import { Approvals } from './approval.ts';

@Module({
  imports: [InfrastructureModule],
  controllers: [ApprovalController],
  providers: [Approvals],
})
export class ApprovalModule {}
