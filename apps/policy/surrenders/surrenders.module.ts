import { Module } from '@nestjs/common';
import { ChangesModule } from '../changes/changes.module.ts';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { AcceptedQuotes } from './accepted-quotes.ts';

@Module({
  imports: [InfrastructureModule, ChangesModule],
  providers: [AcceptedQuotes],
})
export class SurrendersModule {}
