import type { Type } from '@nestjs/common';
import type { PrismaPg } from '@prisma/adapter-pg';
import type { ServiceName } from '#contracts';
import type { Client } from '#platform';
import type { UnfinishedJobs } from '../health/service-health.ts';

/** What a host needs to know of a service. */
export interface ServiceDefinition {
  /** Also the name of its Postgres schema. */
  name: ServiceName;
  /** Its root module. */
  module: Type;
  /** The folders under `prisma/` whose tables it has, beside those that every service has. */
  migrations: string[];
  client: (adapter: PrismaPg) => Client;
  jobs?: UnfinishedJobs;
}
