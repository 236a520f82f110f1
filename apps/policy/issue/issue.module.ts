import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { RecordModule } from '../record/record.module.ts';
import { IssueController } from './issue.controller.ts';
import { PolicyIssuer } from './policy-issuer.ts';

@Module({
  imports: [InfrastructureModule, RecordModule],
  controllers: [IssueController],
  providers: [PolicyIssuer],
  exports: [PolicyIssuer],
})
export class IssueModule {}
