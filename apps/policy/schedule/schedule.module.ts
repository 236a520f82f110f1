import { Module } from '@nestjs/common';
import { ChangesModule } from '../changes/changes.module.ts';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { IssueModule } from '../issue/issue.module.ts';
import { RecordModule } from '../record/record.module.ts';
import { Scheduler } from './scheduler.ts';

@Module({
  imports: [InfrastructureModule, RecordModule, ChangesModule, IssueModule],
  providers: [Scheduler],
  exports: [Scheduler],
})
export class ScheduleModule {}
