import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { PoliciesController } from './policies.controller.ts';
import { PolicyReader } from './policy-reader.ts';
import { Recorder } from './recorder.ts';
import { VersionHistory } from './version-history.ts';

@Module({
  imports: [InfrastructureModule],
  controllers: [PoliciesController],
  providers: [Recorder, PolicyReader, VersionHistory],
  exports: [Recorder],
})
export class RecordModule {}
