import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { SetupError } from '#errors';
import type { Cluster } from './cluster.ts';
import { type Lock, tryLock } from './lock.ts';
import { launch } from './programs.ts';

const POLL_MS = 25;
const RELAUNCH_MS = 500;
const MOST_LAUNCHES = 8;
const LAUNCHES_TRUSTING_PID_FILE = 3;

const SETTINGS = {
  listen_addresses: '127.0.0.1',
  unix_socket_directories: '',
  max_connections: 200,
  shared_buffers: '256MB',
  max_wal_size: '2GB',
  log_checkpoints: 'off',
  // Otherwise an error's context would put rows, and so names, into the log.
  log_error_verbosity: 'terse',
  log_min_error_statement: 'panic',
};

async function freePort(): Promise<number> {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as net.AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Resolves when the server exits. It may outlive this process, for the next one to adopt. */
async function serve(cluster: Cluster, port: number | undefined): Promise<void> {
  const settings = { ...SETTINGS, port: port ?? (await freePort()), cluster_name: cluster.name };
  const args = Object.entries(settings).map(([name, value]) => `--${name}=${value}`);
  const log = fs.openSync(cluster.logFile, 'a', 0o600);
  const server = launch('postgres', cluster.path, args, log);
  fs.closeSync(log);
  server.unref();
  await once(server, 'exit');
}

/** Locks a server that was just launched, unless it exits first. */
async function lockOnceUp(cluster: Cluster, exited: Promise<void>): Promise<Lock | undefined> {
  while (await Promise.race([exited, sleep(POLL_MS, true)])) {
    const found = await tryLock(cluster);
    if (typeof found === 'object') return found;
  }
  return undefined;
}

/** Locks the running server, if there is one, after waiting out a start, recovery or stop. */
async function lockRunningServer(cluster: Cluster): Promise<Lock | 'absent' | 'silent'> {
  for (;;) {
    const found = await tryLock(cluster);
    if (found !== 'changing') return found;
    await sleep(POLL_MS);
  }
}

/**
 * Locks the cluster's server, adopting an orphan or else launching one.
 * Launching is always safe: Postgres itself refuses to run twice on a cluster.
 */
export async function lockServer(cluster: Cluster, port?: number): Promise<Lock> {
  for (let launches = 0; launches < MOST_LAUNCHES; launches++) {
    const found = await lockRunningServer(cluster);
    if (typeof found === 'object') return found;
    // Postgres believes a pid file while any process has that pid, as one may after a reboot.
    if (found === 'absent' && launches === LAUNCHES_TRUSTING_PID_FILE) cluster.removePidFile();
    const lock = await lockOnceUp(cluster, serve(cluster, port));
    if (lock) return lock;
    await sleep(RELAUNCH_MS);
  }
  const lastLines = fs.readFileSync(cluster.logFile, 'utf8').trim().split('\n').slice(-3);
  throw new SetupError({ code: 'embedded-postgres-not-started', log: cluster.logFile, lines: lastLines });
}
