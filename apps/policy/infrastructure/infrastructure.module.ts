import { Module } from '@nestjs/common';
import { infrastructureOf } from '#hosting';
import { CatalogueReplica } from '#replicas';

@Module(infrastructureOf('policy', [CatalogueReplica]))
export class InfrastructureModule {}
