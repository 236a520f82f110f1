import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { RunsModule } from '../runs/runs.module.ts';
import { ResultsController } from './results.controller.ts';
import { Results } from './results.ts';

@Module({
  imports: [InfrastructureModule, RunsModule],
  controllers: [ResultsController],
  providers: [Results],
})
export class ResultsModule {}
