import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { AdequacyBookings } from './adequacy-bookings.ts';
import { CapitalRunsController } from './capital-runs.controller.ts';
import { CapitalRuns } from './capital-runs.ts';
import { CapitalWorker } from './capital-worker.ts';
import { ProjectionThreads } from './projection-threads.ts';

@Module({
  imports: [InfrastructureModule],
  controllers: [CapitalRunsController],
  providers: [AdequacyBookings, CapitalRuns, CapitalWorker, ProjectionThreads],
})
export class CapitalModule {}
