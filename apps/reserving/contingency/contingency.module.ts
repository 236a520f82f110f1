import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { ContingencyRuleVersions } from './contingency-rules.ts';
import { ContingencyYears } from './contingency-years.ts';
import { ContingencyController } from './contingency.controller.ts';

@Module({
  imports: [InfrastructureModule],
  controllers: [ContingencyController],
  providers: [ContingencyRuleVersions, ContingencyYears],
})
export class ContingencyModule {}
