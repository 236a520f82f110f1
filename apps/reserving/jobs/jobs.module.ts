import { Module } from '@nestjs/common';
import { UnfinishedShards } from './unfinished-shards.ts';

@Module({
  providers: [UnfinishedShards],
})
export class JobsModule {}
