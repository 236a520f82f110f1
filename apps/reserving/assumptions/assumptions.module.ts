import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { AssumptionsController } from './assumptions.controller.ts';
import { Assumptions } from './assumptions.ts';
import { Experience } from './experience.ts';

@Module({
  imports: [InfrastructureModule],
  controllers: [AssumptionsController],
  providers: [Assumptions, Experience],
})
export class AssumptionsModule {}
