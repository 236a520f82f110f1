import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { ClosedPeriods } from './closed-periods.ts';
import { ShardWorker } from './shard-worker.ts';
import { ValuationPlanner } from './valuation-planner.ts';
import { ValuationsController } from './valuations.controller.ts';
import { Valuations } from './valuations.ts';
import { Valuers } from './valuers.ts';

@Module({
  imports: [InfrastructureModule],
  controllers: [ValuationsController],
  providers: [Valuations, ClosedPeriods, ValuationPlanner, ShardWorker, Valuers],
  exports: [Valuers],
})
export class RunsModule {}
