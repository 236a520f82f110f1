import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { RecordModule } from '../record/record.module.ts';
import { Repricer } from './repricer.ts';

@Module({
  imports: [InfrastructureModule, RecordModule],
  providers: [Repricer],
})
export class RepricingModule {}
