import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { handOver, run } from './programs.ts';

const USER = 'hoken';
const PASSWORD_FILE = 'hoken.password';
const DRAFT_PREFIX = 'postgres.draft-';

/** The files of one Postgres server, in `<folder>/postgres`. */
export class Cluster {
  readonly path: string;
  readonly logFile: string;
  private readonly pidFile: string;

  constructor(readonly folder: string) {
    this.path = path.join(folder, 'postgres');
    this.logFile = path.join(folder, 'postgres.log');
    this.pidFile = path.join(this.path, 'postmaster.pid');
  }

  /** Tells this cluster from a copy of it, which has the same password and pid file. */
  get name(): string {
    const { dev, ino } = fs.statSync(this.path, { bigint: true });
    return `hoken-${dev.toString()}-${ino.toString()}`;
  }

  /** Where the server listens, or last listened if it did not stop cleanly. */
  get port(): number | undefined {
    try {
      return Number(fs.readFileSync(this.pidFile, 'utf8').split('\n')[3]) || undefined;
    } catch {
      return undefined;
    }
  }

  url(port: number, database: string): string {
    const password = fs.readFileSync(path.join(this.path, PASSWORD_FILE), 'utf8');
    return `postgresql://${USER}:${password}@127.0.0.1:${port}/${database}?sslmode=disable`;
  }

  async prepare(): Promise<void> {
    fs.mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    fs.accessSync(this.folder, fs.constants.W_OK);
    if (!fs.existsSync(this.path)) await this.create();
    fs.accessSync(this.path, fs.constants.W_OK);
    handOver(this.path);
  }

  removePidFile(): void {
    fs.rmSync(this.pidFile, { force: true });
  }

  /** Clears up after first starts that were killed. */
  removeDrafts(): void {
    for (const name of fs.readdirSync(this.folder)) {
      if (name.startsWith(DRAFT_PREFIX)) discard(path.join(this.folder, name));
    }
  }

  /** Builds the cluster aside and renames it into place, so that it exists whole or not at all. */
  private async create(): Promise<void> {
    const draft = fs.mkdtempSync(path.join(this.folder, DRAFT_PREFIX));
    const data = path.join(draft, 'data');
    const password = path.join(draft, PASSWORD_FILE);
    try {
      fs.mkdirSync(data, { mode: 0o700 });
      fs.writeFileSync(password, randomBytes(24).toString('hex'), { mode: 0o600, flush: true });
      handOver(draft);
      await run('initdb', data, [
        `--username=${USER}`,
        `--pwfile=../${PASSWORD_FILE}`,
        '--auth=scram-sha-256',
        '--encoding=UTF8',
        '--locale=C',
      ]);
      fs.renameSync(password, path.join(data, PASSWORD_FILE));
      fs.renameSync(data, this.path);
    } catch (error) {
      const anotherProcessWon = fs.existsSync(this.path);
      if (!anotherProcessWon) throw error;
    } finally {
      discard(draft);
    }
  }
}

function discard(draft: string): void {
  try {
    fs.rmSync(draft, { recursive: true, force: true });
  } catch {
    // An initdb is still writing there. The next start will remove it.
  }
}
