import { Module } from '@nestjs/common';
import { infrastructureOf } from '#hosting';
import { CatalogueReplica, PolicyReplica } from '#replicas';

@Module(infrastructureOf('reserving', [CatalogueReplica, PolicyReplica], { transaction: 'none' }))
export class InfrastructureModule {}
