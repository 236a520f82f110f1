import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { ProjectionResults } from './projection-results.ts';
import { ProjectionWorker } from './projection-worker.ts';
import { ProjectionsController } from './projections.controller.ts';
import { Projections } from './projections.ts';

@Module({
  imports: [InfrastructureModule],
  controllers: [ProjectionsController],
  providers: [Projections, ProjectionResults, ProjectionWorker],
})
export class ProjectionModule {}
