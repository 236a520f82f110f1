import { SERVICES } from '#contracts';
import { InputError } from '#errors';
import { PostgresTransport } from '#messaging';
import { Authenticator, type Settings, Watchdog, clockFor, createLogger, isOutage } from '#platform';
import { Calculations } from './calculation/calculations.ts';
import { createHttpApp } from './http-app.ts';
import { Metrics } from './metrics.ts';
import { type OpenService, type ServiceDefinition, openSchema, openService } from './service.ts';
import { transportFor } from './transport.ts';

export interface Host {
  url: string;
  /** Finishes the requests and work in hand, and lets go of everything. */
  stop: () => Promise<void>;
}

function databaseUrlOf({ DATABASE_URL: url }: Settings): string {
  if (url === undefined) throw new InputError('Set DATABASE_URL to a Postgres connection string.');
  return url;
}

/** The failures to start that are the operator's to mend, in plain words. */
export function explainFailure(error: unknown): unknown {
  const {
    code = '',
    syscall,
    message,
    address,
    port,
  } = error as NodeJS.ErrnoException & { address?: string; port?: number };
  if (code === 'EADDRINUSE')
    return new InputError(
      `Port ${String(port)} is taken. Stop what is using it, or choose another (--port, PORT or METRICS_PORT).`,
    );
  if (syscall === 'listen')
    return new InputError(`Cannot listen on ${String(address)}:${String(port)} (${code}).`);
  const refused =
    isOutage(error) || /^(28|3D|42501)|CERT|UNABLE_TO_VERIFY/.test(code) || /\bSSL\b/.test(message);
  return refused ? new InputError(`Cannot use the database in DATABASE_URL: ${message || code}.`) : error;
}

/** Brings the services' tables up to date, as starting them would. */
export async function migrateServices(definitions: ServiceDefinition[], settings: Settings): Promise<void> {
  const log = createLogger(settings.LOG_LEVEL);
  for (const definition of definitions)
    await (await openSchema(definition, databaseUrlOf(settings), log)).end();
}

/** Runs any number of services in this process, behind one port. */
export async function startHost(
  definitions: ServiceDefinition[],
  settings: Settings,
  clock = clockFor(settings),
): Promise<Host> {
  const databaseUrl = databaseUrlOf(settings);
  const names = definitions.map(({ name }) => name);
  const log = createLogger(settings.LOG_LEVEL);
  // A rehearsal's date is read from its file each time, so a bad one is found out now.
  clock.today();
  const authenticator = new Authenticator(settings);
  if (names.length < SERVICES.length && !settings.KAFKA_BROKERS && !settings.EVENTS_DATABASE_URL)
    log.warn(
      'events reach only the services that share this DATABASE_URL. For others, set KAFKA_BROKERS or EVENTS_DATABASE_URL',
    );
  const transport = transportFor(settings, databaseUrl, `hoken-${names.join('-')}`, log);
  const watchdog = new Watchdog(databaseUrl, log);
  const calculations = new Calculations(settings.HOKEN_CALCULATOR_SECONDS);
  const services: OpenService[] = [];
  const doors: (() => unknown)[] = [];

  // Each stage stops feeding the next: requests, then jobs and relays, then consumers, then connections.
  const stop = async (): Promise<void> => {
    for (const close of doors) await close();
    await Promise.all([calculations.stop(), ...services.map((service) => service.stopWork())]);
    await transport.close();
    await Promise.all([watchdog.stop(), ...services.map((service) => service.close())]);
    log.info('stopped');
  };

  try {
    if (transport instanceof PostgresTransport) await transport.prepare();
    const surroundings = { databaseUrl, settings, transport, watchdog, calculations, clock, log };
    for (const definition of definitions) services.push(await openService(definition, surroundings));
    watchdog.start();
    const metrics = new Metrics(services.map(({ vitals }) => vitals));
    const app = await createHttpApp(services, { ...surroundings, authenticator, metrics });
    doors.push(() => app.close());
    if (settings.METRICS_PORT !== undefined)
      doors.push(await metrics.serve(settings.METRICS_PORT, settings.HOST));
    await app.listen(settings.PORT, settings.HOST);
    for (const service of services) service.listen();

    const url = await app.getUrl();
    log.info({ url, services: names }, 'serving');
    return { url, stop };
  } catch (error) {
    await stop();
    throw explainFailure(error);
  }
}
