import { Module } from '@nestjs/common';
import { CatalogueModule } from '../catalogue/catalogue.module.ts';
import { InfrastructureModule } from '../infrastructure/infrastructure.module.ts';
import { DeclarationsController } from './declarations.controller.ts';
import { ProductDeclarations } from './declarations.ts';

@Module({
  imports: [InfrastructureModule, CatalogueModule],
  controllers: [DeclarationsController],
  providers: [ProductDeclarations],
})
export class DeclarationsModule {}
