import { Module } from '@nestjs/common';
import { infrastructureOf } from '#hosting';
import { CatalogueReplica, PolicyReplica } from '#replicas';

@Module(infrastructureOf('surrender', [CatalogueReplica, PolicyReplica], { transaction: 'outline' }))
export class InfrastructureModule {}
