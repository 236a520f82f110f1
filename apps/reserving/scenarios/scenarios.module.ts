import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { ScenariosController } from './scenarios.controller.ts';
import { Scenarios } from './scenarios.ts';

@Module({
  imports: [InfrastructureModule],
  controllers: [ScenariosController],
  providers: [Scenarios],
})
export class ScenariosModule {}
