import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { Registers } from './registers.ts';
import { RulesController } from './rules.controller.ts';

@Module({
  imports: [InfrastructureModule],
  controllers: [RulesController],
  providers: [Registers],
})
export class JurisdictionsModule {}
