import { Module } from '@nestjs/common';
import { infrastructureOf } from '#hosting';

@Module(infrastructureOf('pricing'))
export class InfrastructureModule {}
