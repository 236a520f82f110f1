import { type DynamicModule, Module, type Provider, type Type } from '@nestjs/common';
import { PrismaPg } from '@prisma/adapter-pg';
import type pg from 'pg';
import type { Job, ServiceName } from '#contracts';
import { Inbox, Outbox, Republisher, type Transport } from '#messaging';
import {
  Background,
  type Client,
  Clock,
  Database,
  type Logger,
  SETTINGS,
  type Settings,
  type Sql,
  type Watchdog,
  fingerprint,
  migrate,
  openPool,
  pruneKeys,
} from '#platform';
import { Calculations } from './calculation/calculations.ts';
import { calculatorControllers } from './routes/calculators.controller.ts';
import { deadLettersController } from './routes/dead-letters.controller.ts';
import { replicasController } from './routes/replicas.controller.ts';
import { statusController } from './routes/status.controller.ts';
import { Vitals } from './vitals.ts';

export interface ServiceDefinition {
  /** Also the name of its Postgres schema. */
  name: ServiceName;
  /** The folders under `prisma/` whose tables it has, beside those that every service has. */
  migrations: string[];
  client: (adapter: PrismaPg) => Client;
  controllers: Type[];
  providers: Provider[];
  /** Its long work that has not ended. */
  jobs?: (sql: Sql) => Promise<Job[]>;
}

export interface Surroundings {
  databaseUrl: string;
  settings: Settings;
  transport: Transport;
  watchdog: Watchdog;
  calculations: Calculations;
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
    replicasController(name),
  ];
}

const PRUNE_EVERY_MS = 3_600_000;

/** Connections to a service's schema, once it is up to date. */
export async function openSchema(
  { name, migrations }: ServiceDefinition,
  url: string,
  log: Logger,
): Promise<pg.Pool> {
  const pool = openPool(url, name, log);
  await migrate(pool, name, ['service', 'catalogue', ...migrations]).catch(async (error: unknown) => {
    await pool.end();
    throw error;
  });
  return pool;
}

/** Wires a service to a database, outbox and inbox of its own. */
export async function openService(
  service: ServiceDefinition,
  surroundings: Surroundings,
): Promise<OpenService> {
  const { name, jobs } = service;
  const { settings, transport, watchdog, calculations, clock } = surroundings;
  const log = surroundings.log.child({ service: name });
  const pool = await openSchema(service, surroundings.databaseUrl, log);
  watchdog.guard(pool);

  const database = new Database(
    service.client(new PrismaPg(pool, { schema: name, statementNameGenerator: statementName })),
    pool,
  );
  const background = new Background(log);
  const inbox = new Inbox(name, database, log);
  const outbox = new Outbox(`/hoken/${name}`, database, transport, clock, background);

  const republisher = new Republisher(database, outbox);
  const vitals = new Vitals(name, { database, watchdog, background, inbox, outbox, jobs });
  background.run({
    name: 'pruning idempotency keys',
    idleMs: PRUNE_EVERY_MS,
    step: () => pruneKeys(database.client, settings.HOKEN_IDEMPOTENCY_DAYS),
  });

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
      { provide: Republisher, useValue: republisher },
      { provide: Calculations, useValue: calculations },
      { provide: Vitals, useValue: vitals },
      ...service.providers,
    ],
  };
  return {
    module,
    listen() {
      inbox.listen(transport, background);
      republisher.start(background);
    },
    vitals,
    stopWork: () => background.stop(),
    close: () => pool.end(),
  };
}
