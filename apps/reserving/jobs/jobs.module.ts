import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { DeadShards } from './dead-shards.ts';
import { UnfinishedShards } from './unfinished-shards.ts';

@Module({
  imports: [InfrastructureModule],
  providers: [UnfinishedShards, DeadShards],
})
export class JobsModule {}
