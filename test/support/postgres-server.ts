import fs from 'node:fs';
import path from 'node:path';
import { startEmbeddedPostgres } from '#platform';
import { scratchFolder } from './processes.ts';
import { query, until } from './servers.ts';

/** A durable Postgres for one test file, which may be restarted or reconfigured. The caller stops it. */
export async function startOwnPostgres() {
  const folder = scratchFolder();
  const { url, stop } = await startEmbeddedPostgres(folder);
  const data = path.join(folder, 'postgres');
  const startedAt = () =>
    query(url, 'SELECT pg_postmaster_start_time()::text AS at').then(
      ([{ at }]) => at,
      () => undefined,
    );
  return {
    url,
    data,
    stop,
    /** SIGINT shuts it down in good order, and SIGQUIT as in a crash. Embedded mode then starts it again. */
    async restart(signal) {
      const before = await until(startedAt, 'Postgres to answer');
      process.kill(Number.parseInt(fs.readFileSync(path.join(data, 'postmaster.pid'), 'utf8')), signal);
      await until(async () => ![before, undefined].includes(await startedAt()), 'Postgres to come back');
    },
  };
}
