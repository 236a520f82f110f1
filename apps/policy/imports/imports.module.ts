import { Module } from '@nestjs/common';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { RecordModule } from '../record/record.module.ts';
import { ConfirmationHistory } from './extracts/confirmations.ts';
import { OldFiguresHistory } from './extracts/old-figures.ts';
import { ImportWorker } from './import-worker.ts';
import { ImportsController } from './imports.controller.ts';
import { Imports } from './imports.ts';
import { MappingsController } from './mappings/mappings.controller.ts';
import { SavedMappings } from './mappings/saved-mappings.ts';

@Module({
  imports: [InfrastructureModule, RecordModule],
  controllers: [ImportsController, MappingsController],
  providers: [Imports, ImportWorker, ConfirmationHistory, OldFiguresHistory, SavedMappings],
})
export class ImportsModule {}
