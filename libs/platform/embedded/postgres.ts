import path from 'node:path';
import { SetupError } from '#errors';
import { Cluster } from './cluster.ts';
import type { Lock } from './lock.ts';
import { run } from './programs.ts';
import { lockServer } from './server.ts';

const DATABASE = 'hoken';

const FOLDER_FAULTS = {
  EACCES: 'data-folder-unusable.not-writable',
  EPERM: 'data-folder-unusable.not-permitted',
  EROFS: 'data-folder-unusable.read-only',
  ENOSPC: 'data-folder-unusable.full',
  ENOENT: 'data-folder-unusable.not-creatable',
  EEXIST: 'data-folder-unusable.file-in-the-way',
  ENOTDIR: 'data-folder-unusable.file-in-the-way',
} as const;

export interface EmbeddedPostgres {
  url: string;
  /** Shuts the server down, and resolves once it has. */
  stop(): Promise<void>;
}

/** Runs a durable Postgres on loopback from `folder`, which one process may use at a time. */
export async function startEmbeddedPostgres(folder: string): Promise<EmbeddedPostgres> {
  const cluster = new Cluster(path.resolve(folder));
  await cluster.prepare().catch((error: unknown) => {
    const { code = '', path: file = cluster.folder } = error as NodeJS.ErrnoException;
    if (!(code in FOLDER_FAULTS)) throw error;
    throw new SetupError({
      code: FOLDER_FAULTS[code as keyof typeof FOLDER_FAULTS],
      folder: cluster.folder,
      file,
    });
  });

  const lock = await lockServer(cluster);
  const stop = holdUntilStopped(cluster, lock);
  try {
    cluster.removeDrafts();
    const { rowCount } = await lock.connection.query('SELECT FROM pg_database WHERE datname = $1', [
      DATABASE,
    ]);
    if (rowCount === 0) await lock.connection.query(`CREATE DATABASE ${DATABASE}`);
  } catch (error) {
    await stop();
    throw error;
  }
  return { url: cluster.url(lock.port, DATABASE), stop };
}

/** The database of a folder whose server another process is running. */
export function runningDatabaseUrl(folder: string): string | undefined {
  const cluster = new Cluster(path.resolve(folder));
  const { port } = cluster;
  return port === undefined ? undefined : cluster.url(port, DATABASE);
}

/** Takes the lock again whenever its connection is cut, relaunching a server that has died. Returns the way to stop the server. */
function holdUntilStopped(cluster: Cluster, first: Lock): () => Promise<void> {
  let stopped: Promise<void> | undefined;
  let held = Promise.resolve<Lock | undefined>(watch(first));

  function watch(lock: Lock): Lock {
    lock.connection.once('end', () => {
      if (!stopped) held = retake();
    });
    return lock;
  }

  async function retake(): Promise<Lock | undefined> {
    const found = await lockServer(cluster, first.port).catch(() => undefined);
    return found && watch(found);
  }

  async function stop(): Promise<void> {
    // Only a live lock proves that the pid file names this folder's server, and that it is ours to stop.
    const lock = await held;
    if (!lock) return;
    try {
      await lock.connection.query('SELECT');
    } catch {
      held = retake();
      return stop();
    }
    try {
      await run('pg_ctl', cluster.path, ['stop', '--mode=fast', '--timeout=600']);
    } finally {
      await lock.connection.end();
    }
  }

  return () => (stopped ??= stop());
}
