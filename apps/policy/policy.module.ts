import { Module } from '@nestjs/common';
import { ChangesModule } from './changes/changes.module.ts';
import { ImportsModule } from './imports/imports.module.ts';
import { IssueModule } from './issue/issue.module.ts';
import { LedgerModule } from './ledger/ledger.module.ts';
import { PendingModule } from './pending/pending.module.ts';
import { PeriodCloseModule } from './period-close/period-close.module.ts';
import { RecordModule } from './record/record.module.ts';
import { RepricingModule } from './repricing/repricing.module.ts';
import { SalesModule } from './sales/sales.module.ts';
import { ScheduleModule } from './schedule/schedule.module.ts';
import { SummaryModule } from './summary/summary.module.ts';
import { SurrendersModule } from './surrenders/surrenders.module.ts';

@Module({
  imports: [
    IssueModule,
    RecordModule,
    SummaryModule,
    ChangesModule,
    PendingModule,
    ScheduleModule,
    RepricingModule,
    SurrendersModule,
    SalesModule,
    ImportsModule,
    PeriodCloseModule,
    LedgerModule,
  ],
})
export class PolicyModule {}
