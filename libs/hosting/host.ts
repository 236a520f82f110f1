import { InputError } from '#actuarial';
import { KafkaTransport, PostgresTransport, type Transport } from '#messaging';
import { Authenticator, type Logger, type Settings, clockFor, createLogger, isOutage } from '#platform';
import { createHttpApp } from './http-app.ts';
import { type OpenService, type ServiceDefinition, openService } from './service.ts';

export interface Host {
  url: string;
  /** Finishes the requests and work in hand, and lets go of everything. */
  stop: () => Promise<void>;
}

function transportFor(settings: Settings, databaseUrl: string, clientId: string, log: Logger): Transport {
  if (settings.KAFKA_BROKERS === undefined)
    return new PostgresTransport({ url: settings.EVENTS_DATABASE_URL ?? databaseUrl, log });
  return new KafkaTransport({
    brokers: settings.KAFKA_BROKERS.split(',').map((broker) => broker.trim()),
    clientId,
    topicPrefix: settings.KAFKA_TOPIC_PREFIX,
    sessionTimeoutMs: settings.KAFKA_SESSION_TIMEOUT_MS,
    log,
  });
}

/** The failures to start that are the operator's to mend, in plain words. */
function explain(error: unknown, { HOST, PORT }: Settings): unknown {
  const { code, syscall, message } = error as NodeJS.ErrnoException;
  if (code === 'EADDRINUSE')
    return new InputError(
      `Port ${PORT} is taken. Stop what is using it, or choose another with --port or PORT.`,
    );
  if (syscall === 'listen') return new InputError(`Cannot listen on ${HOST}:${PORT} (${String(code)}).`);
  const refused = isOutage(error) || /^(28|3D|42501)/.test(code ?? '');
  return refused
    ? new InputError(`Cannot use the database in DATABASE_URL: ${message || String(code)}.`)
    : error;
}

/** Runs any number of services in this process, behind one port. */
export async function startHost(
  definitions: ServiceDefinition[],
  settings: Settings,
  clock = clockFor(settings),
): Promise<Host> {
  const { DATABASE_URL: databaseUrl } = settings;
  if (databaseUrl === undefined) throw new InputError('Set DATABASE_URL to a Postgres connection string.');
  const names = definitions.map(({ name }) => name);
  const log = createLogger(settings.LOG_LEVEL);
  const authenticator = new Authenticator(settings);
  const transport = transportFor(settings, databaseUrl, `hoken-${names.join('-')}`, log);
  const services: OpenService[] = [];
  let closeHttp = (): Promise<void> => Promise.resolve();

  // Each stage stops feeding the next: requests, then jobs and relays, then consumers, then connections.
  const stop = async (): Promise<void> => {
    await closeHttp();
    await Promise.all(services.map((service) => service.stopWork()));
    await transport.close();
    await Promise.all(services.map((service) => service.close()));
    log.info('stopped');
  };
  try {
    if (transport instanceof PostgresTransport) await transport.prepare();
    for (const definition of definitions) {
      services.push(await openService(definition, { databaseUrl, settings, transport, clock, log }));
    }
    const app = await createHttpApp(services, { authenticator, settings, clock, log });
    closeHttp = () => app.close();
    await app.listen(settings.PORT, settings.HOST);
    for (const service of services) service.listen();
    const url = await app.getUrl();
    log.info({ url, services: names }, 'serving');
    return { url, stop };
  } catch (error) {
    await stop();
    throw explain(error, settings);
  }
}
