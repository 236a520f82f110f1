import { type DynamicModule, Module, type Provider, type Type } from '@nestjs/common';
import { PrismaPg } from '@prisma/adapter-pg';
import type { ServiceName } from '#contracts';
import { Inbox, Outbox, type Transport } from '#messaging';
import {
  Background,
  type Client,
  Clock,
  Database,
  type Logger,
  SETTINGS,
  type Settings,
  fingerprint,
  migrate,
  openPool,
} from '#platform';
import { calculatorControllers } from './calculators.controller.ts';
import { deadLettersController } from './dead-letters.controller.ts';
import { statusController } from './status.controller.ts';
import { Vitals } from './vitals.ts';

export interface ServiceDefinition {
  /** Also the name of its Postgres schema. */
  name: ServiceName;
  /** The folders under `prisma/` whose tables it has, beside those that every service has. */
  migrations: string[];
  client: (adapter: PrismaPg) => Client;
  controllers: Type[];
  providers: Provider[];
}

export interface Surroundings {
  databaseUrl: string;
  settings: Settings;
  transport: Transport;
  clock: Clock;
  log: Logger;
}

export interface OpenService {
  module: DynamicModule;
  /** Starts consuming. Call it once Nest has built the module, and so its handlers. */
  listen: () => void;
  vitals: Vitals;
  stopWork: () => Promise<void>;
  close: () => Promise<void>;
}

/** Only a read of one policy is prepared: it is frequent, and its plan does not depend on its values. */
const statementName = ({ sql }: { sql: string }): string =>
  /WHERE policy_number = \$1\b/.test(sql) ? fingerprint(sql).slice(0, 32) : '';

export function controllersOf({ name, controllers }: ServiceDefinition): Type[] {
  return [
    ...controllers,
    ...calculatorControllers(name),
    statusController(name),
    deadLettersController(name),
  ];
}

/** Migrates a service's schema, and wires it to a database, outbox and inbox of its own. */
export async function openService(
  service: ServiceDefinition,
  surroundings: Surroundings,
): Promise<OpenService> {
  const { name } = service;
  const { settings, transport, clock } = surroundings;
  const log = surroundings.log.child({ service: name });
  const pool = openPool(surroundings.databaseUrl, name, log);
  await migrate(pool, name, ['service', 'catalogue', ...service.migrations]).catch(async (error: unknown) => {
    await pool.end();
    throw error;
  });

  const database = new Database(
    service.client(new PrismaPg(pool, { schema: name, statementNameGenerator: statementName })),
    pool,
  );
  const background = new Background(log);
  const inbox = new Inbox(name, database, log);
  const outbox = new Outbox(`/hoken/${name}`, database, transport, clock, background);

  const vitals = new Vitals(name, { database, background, inbox, outbox, transport });

  @Module({})
  class ServiceModule {}

  const module: DynamicModule = {
    module: ServiceModule,
    controllers: controllersOf(service),
    providers: [
      { provide: SETTINGS, useValue: settings },
      { provide: Clock, useValue: clock },
      { provide: Database, useValue: database },
      { provide: Background, useValue: background },
      { provide: Inbox, useValue: inbox },
      { provide: Outbox, useValue: outbox },
      { provide: Vitals, useValue: vitals },
      ...service.providers,
    ],
  };
  return {
    module,
    listen: () => inbox.listen(transport, clock, background),
    vitals,
    stopWork: () => background.stop(),
    close: () => pool.end(),
  };
}
