import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { RecordModule } from '../record/record.module.ts';
import { ChangeRequests } from './change-requests.ts';
import { ChangesController } from './changes.controller.ts';
import { PolicyChanges } from './policy-changes.ts';
import { RequestAnswers } from './request-answers.ts';

@Module({
  imports: [InfrastructureModule, RecordModule],
  controllers: [ChangesController],
  providers: [PolicyChanges, ChangeRequests, RequestAnswers],
  exports: [PolicyChanges, RequestAnswers],
})
export class ChangesModule {}
