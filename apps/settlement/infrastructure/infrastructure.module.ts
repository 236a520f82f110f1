import { Module } from '@nestjs/common';
import { infrastructureOf } from '#hosting';
import { CatalogueReplica, PolicyReplica } from '#replicas';
import { listedVersions } from './listed-versions.ts';

@Module(
  infrastructureOf('settlement', [CatalogueReplica, PolicyReplica], {
    transaction: 'outline',
    historyFrom: listedVersions,
  }),
)
export class InfrastructureModule {}
