import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { RecordModule } from '../record/record.module.ts';
import { ScheduleModule } from '../schedule/schedule.module.ts';
import { CloseSchedule } from './close-schedule.ts';
import { PeriodCloser } from './period-closer.ts';
import { PeriodsController } from './periods.controller.ts';
import { Periods } from './periods.ts';
import { Restatements } from './restatements.ts';

@Module({
  imports: [InfrastructureModule, RecordModule, ScheduleModule],
  controllers: [PeriodsController],
  providers: [PeriodCloser, CloseSchedule, Periods, Restatements],
})
export class PeriodCloseModule {}
