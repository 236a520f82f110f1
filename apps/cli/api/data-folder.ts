import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { SetupError } from '#errors';

/** The demo has a folder of its own, so that its policies never mix with a real book. */
export const DEFAULT_FOLDERS = { real: '.hoken/data', demo: '.hoken/demo' };

function isAlive(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** What an embedded server leaves beside its database, for the local CLI to find. */
export class DataFolder {
  readonly keyFile: string;
  private readonly addressFile: string;

  constructor(readonly path: string) {
    this.keyFile = this.file('signing-key');
    this.addressFile = this.file('server.json');
  }

  file(name: string): string {
    return path.resolve(this.path, name);
  }

  /** Written whole or not at all, and for its owner's eyes only. */
  write(file: string, content: string): void {
    fs.writeFileSync(`${file}.new`, content, { mode: 0o600, flush: true });
    fs.renameSync(`${file}.new`, file);
  }

  ensureKey(): void {
    if (!fs.existsSync(this.keyFile)) this.write(this.keyFile, randomBytes(32).toString('hex'));
  }

  announce(url: string): void {
    this.write(this.addressFile, JSON.stringify({ url, pid: process.pid }));
  }

  withdraw(): void {
    fs.rmSync(this.addressFile, { force: true });
  }

  requireUrl(): string {
    const url = this.url();
    if (url) return url;
    throw new SetupError({ code: 'server-not-running', folder: this.path });
  }

  /** The address of the server that is running on this folder, if one is. */
  url(): string | undefined {
    try {
      const { url, pid } = JSON.parse(fs.readFileSync(this.addressFile, 'utf8')) as {
        url: string;
        pid: number;
      };
      return isAlive(pid) ? url : undefined;
    } catch {
      return undefined;
    }
  }
}

export const realFolder = (named = process.env.HOKEN_DATA): DataFolder =>
  new DataFolder(named ?? DEFAULT_FOLDERS.real);

/** The folder that was named, or else the default one that has a server running. */
export function folderInUse(named = process.env.HOKEN_DATA): DataFolder {
  if (named) return new DataFolder(named);
  const [running, another] = Object.values(DEFAULT_FOLDERS)
    .map((folder) => new DataFolder(folder))
    .filter((folder) => folder.url());
  if (running && another)
    throw new SetupError({ code: 'server-ambiguous', folder: running.path, other: another.path });
  if (running?.path === DEFAULT_FOLDERS.demo) console.error('(demo server)');
  return running ?? new DataFolder(DEFAULT_FOLDERS.real);
}
