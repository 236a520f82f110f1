import { SERVICES } from '#contracts';
import { type Host, startHost } from '#hosting';
import { type Settings, startEmbeddedPostgres } from '#platform';
import type { DataFolder } from '../api/data-folder.ts';
import { loadServices } from './services.ts';

/** Every service, on a Postgres and a signing key that live in `folder`, with events going through that Postgres. */
export async function startEmbedded(folder: DataFolder, settings: Settings): Promise<Host> {
  const postgres = await startEmbeddedPostgres(folder.path);
  try {
    folder.ensureKey();
    const host = await startHost(await loadServices(SERVICES), {
      ...settings,
      DATABASE_URL: postgres.url,
      EVENTS_DATABASE_URL: undefined,
      KAFKA_BROKERS: undefined,
      HOKEN_SIGNING_KEY_FILE: folder.keyFile,
    });
    folder.announce(host.url);
    return {
      url: host.url,
      stop: async () => {
        folder.withdraw();
        await host.stop();
        await postgres.stop();
      },
    };
  } catch (error) {
    await postgres.stop();
    throw error;
  }
}
