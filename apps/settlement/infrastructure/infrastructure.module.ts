import { Module } from '@nestjs/common';
import { infrastructureOf } from '#hosting';
import { CatalogueReplica, PolicyReplica } from '#replicas';

@Module(infrastructureOf('settlement', [CatalogueReplica, PolicyReplica]))
export class InfrastructureModule {}
