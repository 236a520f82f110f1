import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { RunsModule } from '../runs/runs.module.ts';
import { PreCloseCheck } from './pre-close-check.ts';
import { ReadinessController } from './readiness.controller.ts';

@Module({
  imports: [InfrastructureModule, RunsModule],
  controllers: [ReadinessController],
  providers: [PreCloseCheck],
})
export class PreCloseModule {}
