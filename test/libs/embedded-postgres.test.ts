import { type ChildProcess, type SpawnOptions, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { SetupError } from '#errors';
import { type EmbeddedPostgres, startEmbeddedPostgres } from '../../libs/platform/embedded/postgres.ts';
import { query, until } from '../support/servers.ts';

const BUILT = pathToFileURL(path.join(import.meta.dirname, '../../dist/libs/platform/embedded/postgres.js'));

/** Prints its URL. On Ctrl-C it writes a last row, as a draining service would, and stops. */
const HOST = `
  import pg from 'pg';
  import { startEmbeddedPostgres } from '${BUILT.href}';
  const postgres = await startEmbeddedPostgres(process.argv[1]);
  process.once('SIGINT', async () => {
    const client = new pg.Client(postgres.url);
    await client.connect();
    await client.query("INSERT INTO notes VALUES ('drained')");
    await client.end();
    await postgres.stop();
  });
  console.log(postgres.url);`;

// Only its owner can traverse a temporary folder, so a run as root also covers data under /root.
let parent: string;
let folder: string;
const started: EmbeddedPostgres[] = [];

beforeEach(() => {
  parent = fs.mkdtempSync(path.join(os.tmpdir(), 'hoken-embedded-'));
  folder = path.join(parent, '保険 data');
});

afterEach(async () => {
  await Promise.all(started.splice(0).map((postgres) => postgres.stop()));
  fs.rmSync(parent, { recursive: true, maxRetries: 10 });
});

async function start(where = folder): Promise<EmbeddedPostgres> {
  const postgres = await startEmbeddedPostgres(where);
  started.push(postgres);
  return postgres;
}

function spawnHost(): ChildProcess {
  const options: SpawnOptions = { detached: true, stdio: ['ignore', 'pipe', 'inherit'], timeout: 60_000 };
  return spawn(process.execPath, ['--input-type=module', '-e', HOST, folder], options);
}

async function hostWithNote(): Promise<{ host: ChildProcess; url: string }> {
  const host = spawnHost();
  const url = String(await once(host.stdout!, 'data')).trim();
  await writeNote(url);
  return { host, url };
}

async function kill(host: ChildProcess): Promise<void> {
  host.kill('SIGKILL');
  await once(host, 'exit');
}

const writeNote = (url: string) => query(url, `CREATE TABLE notes AS SELECT '終身保険' AS note`);
const notes = async (url: string) => (await query(url, 'SELECT note FROM notes')).map((row) => row.note);
const pidFile = () => path.join(folder, 'postgres/postmaster.pid');
const serverPid = () => parseInt(fs.readFileSync(pidFile(), 'utf8'));

it('keeps its data across a restart', async () => {
  const first = await start();
  await writeNote(first.url);
  await first.stop();
  await expect(notes(first.url)).rejects.toThrow('ECONNREFUSED');
  expect(await notes((await start()).url)).toEqual(['終身保険']);
});

it('is durable, and open only on loopback to a holder of the password', async () => {
  const { url } = await start();
  const settings = await query(url, 'SELECT name, setting FROM pg_settings');
  expect(Object.fromEntries(settings.map((row) => [row.name, row.setting]))).toMatchObject({
    fsync: 'on',
    listen_addresses: '127.0.0.1',
    unix_socket_directories: '',
    server_encoding: 'UTF8',
    max_connections: '200',
  });
  await expect(query(url.replace(/:\w+@/, ':wrong@'), 'SELECT')).rejects.toThrow('password');
  expect(fs.statSync(path.join(folder, 'postgres/hoken.password')).mode & 0o777).toBe(0o600);
  expect(fs.statSync(parent).mode & 0o777).toBe(0o700);
});

it('adopts the server that a killed process left behind', async () => {
  const { host, url } = await hostWithNote();
  await kill(host);
  const adopted = await start();
  expect(adopted.url).toBe(url);
  expect(await notes(url)).toEqual(['終身保険']);
  await adopted.stop();
  expect(fs.existsSync(pidFile())).toBe(false);
});

it('recovers when the server was killed too, and spares a process that has since taken its pid', async () => {
  const { host } = await hostWithNote();
  await kill(host);
  process.kill(serverPid(), 'SIGKILL');
  const { uid, gid } = fs.statSync(pidFile());
  const bystander = spawn('sleep', ['60'], { uid, gid });
  fs.writeFileSync(pidFile(), fs.readFileSync(pidFile(), 'utf8').replace(/^\d+/, String(bystander.pid)));

  const postgres = await start();
  expect(await notes(postgres.url)).toEqual(['終身保険']);
  await postgres.stop();
  expect(bystander.signalCode).toBeNull();
  await kill(bystander);
});

it('comes back at the same address when its server dies', async () => {
  const { url } = await start();
  await writeNote(url);
  const [pid] = fs.readFileSync(pidFile(), 'utf8').split('\n');
  process.kill(Number(pid), 'SIGKILL');
  await until(
    () => fs.existsSync(pidFile()) && !fs.readFileSync(pidFile(), 'utf8').startsWith(`${pid}\n`),
    'another server',
  );
  expect(await until(() => notes(url).catch(() => false), 'the server to answer')).toEqual(['終身保険']);
});

it('starts afresh after a first start was killed half-way', async () => {
  const host = spawnHost();
  const begun = (draft: string) => fs.existsSync(path.join(folder, draft, 'data/PG_VERSION'));
  await until(() => fs.existsSync(folder) && fs.readdirSync(folder).some(begun), 'initdb to begin');
  await kill(host);
  expect(fs.existsSync(path.join(folder, 'postgres'))).toBe(false);

  const postgres = await start();
  expect(await query(postgres.url, 'SELECT 1 AS one')).toEqual([{ one: 1 }]);
  await postgres.stop();
  await start(); // The orphaned initdb may have outlasted the start before.
  expect(fs.readdirSync(folder).sort()).toEqual(['postgres', 'postgres.log']);
});

it('stays up through Ctrl-C until it is stopped', async () => {
  const { host } = await hostWithNote();
  process.kill(-host.pid!, 'SIGINT');
  expect(await once(host, 'exit')).toEqual([0, null]);
  expect(fs.existsSync(pidFile())).toBe(false);
  expect(await notes((await start()).url)).toEqual(['終身保険', 'drained']);
});

it('refuses a folder in use, even after the lock was cut, and leaves its user alone', async () => {
  const { url } = await start();
  await writeNote(url);
  const holder = `FROM pg_locks WHERE locktype = 'advisory'`;
  await query(url, `SELECT pg_terminate_backend(pid, 5000) ${holder}`);
  await until(async () => (await query(url, `SELECT ${holder}`)).length, 'the lock to be retaken');

  const second = start();
  await expect(second).rejects.toThrow(SetupError);
  await expect(second).rejects.toThrow(`Another Hoken process is using the data folder ${folder}.`);
  expect(await notes(url)).toEqual(['終身保険']);
});

it('lets exactly one of several simultaneous first starts have the folder', async () => {
  const outcomes = await Promise.allSettled([start(), start(), start()]);
  const refusals = outcomes.flatMap((outcome) => (outcome.status === 'rejected' ? [outcome.reason] : []));
  expect(refusals).toEqual([expect.any(SetupError), expect.any(SetupError)]);
  expect(await query(started[0]!.url, 'SELECT 1 AS one')).toEqual([{ one: 1 }]);
});

it('does not mistake a copy of a folder in use for the original', async () => {
  const original = await start();
  await writeNote(original.url);
  await query(original.url, 'CHECKPOINT');
  await once(spawn('cp', ['-R', folder, path.join(parent, 'copy')]), 'exit');

  const copy = await start(path.join(parent, 'copy'));
  await query(copy.url, 'DELETE FROM notes');
  await copy.stop();
  expect(await notes(original.url)).toEqual(['終身保険']);
});

it('says plainly when the folder cannot be written', async () => {
  fs.writeFileSync(folder, '');
  const attempt = start();
  await expect(attempt).rejects.toThrow(SetupError);
  await expect(attempt).rejects.toThrow(`Cannot use the data folder ${folder}: a file is in the way`);
});
