import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { type CalendarDate, addDays } from '#actuarial';
import { SERVICES } from '#contracts';
import { stopRequested } from '#hosting';
import { PACKAGE_ROOT, readSecretFile, signToken, startEmbeddedPostgres } from '#platform';
import { Api } from '../apps/cli/api/api.ts';
import { DataFolder } from '../apps/cli/api/data-folder.ts';
import { readDocument } from '../apps/cli/documents.ts';
import { carryMarketForward } from '../apps/cli/serve/example-market.ts';
import { AS_AT } from './book.ts';
import { type EventLog, kafkaLog, postgresLog } from './event-log.ts';

export const secondsSince = (start: number): number => (performance.now() - start) / 1000;

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return secondsSince(start);
}

export async function waitFor<Found>(look: () => Promise<Found | false | undefined>): Promise<Found> {
  for (;;) {
    const found = await look();
    if (found) return found;
    await sleep(100);
  }
}

/** Each service in a process of its own and reserving in two, on a durable Postgres in a temporary folder. */
export class Cluster {
  readonly api: Api;
  readonly urls: Record<string, string> = {};
  private readonly children: ChildProcess[] = [];

  private constructor(
    readonly folder: DataFolder,
    private readonly postgres: Awaited<ReturnType<typeof startEmbeddedPostgres>>,
    readonly sql: pg.Client,
    readonly token: string,
    private readonly eventLog: EventLog,
  ) {
    this.api = new Api((service) => this.urls[service], token, undefined);
  }

  /** It has market data for the book's first month-end, and for so many `months` after it. */
  static async run<Result>(
    months: number,
    onKafka: boolean,
    work: (cluster: Cluster) => Promise<Result>,
  ): Promise<Result> {
    const folder = new DataFolder(fs.mkdtempSync(path.join(os.tmpdir(), 'hoken-bench-')));
    const postgres = await startEmbeddedPostgres(folder.path);
    folder.ensureKey();
    const sql = new pg.Client(postgres.url);
    await sql.connect();
    const eventLog = onKafka ? await kafkaLog(sql) : postgresLog(sql);
    const cluster = new Cluster(
      folder,
      postgres,
      sql,
      await signToken(readSecretFile(folder.keyFile), 'bench', ['admin'], 12),
      eventLog,
    );
    const interrupted = stopRequested().then(() => Promise.reject(new Error('Interrupted.')));
    try {
      return await Promise.race([cluster.startServices(months).then(() => work(cluster)), interrupted]);
    } finally {
      await cluster.stop();
    }
  }

  /** Starts a built `main`, and keeps its address under `name`. */
  async start(name: string, main: string): Promise<void> {
    const env = {
      ...process.env,
      DATABASE_URL: this.postgres.url,
      KAFKA_BROKERS: this.eventLog.brokers,
      HOKEN_SIGNING_KEY_FILE: this.folder.keyFile,
      HOKEN_TODAY_FILE: this.folder.file('today'),
      LOG_LEVEL: 'info',
      PORT: '0',
    };
    const log = this.folder.file(`${name}-${this.children.length}.log`);
    const child = spawn(process.execPath, [...process.execArgv, path.join(PACKAGE_ROOT, 'dist', main)], {
      env,
      stdio: ['ignore', 'inherit', fs.openSync(log, 'a')],
    });
    this.children.push(child);
    this.urls[name] = await waitFor(async () => {
      const text = await fs.promises.readFile(log, 'utf8');
      if (child.exitCode !== null) throw new Error(text);
      return /"url":"([^"]+)"/.exec(text)?.[1];
    });
  }

  setToday(date: CalendarDate): void {
    this.folder.write(this.folder.file('today'), date);
  }

  /** Until every event has been published and consumed. */
  async settled(): Promise<void> {
    await waitFor(this.eventLog.isDrained);
  }

  /** Lets Postgres finish with what came before, so that it is charged to neither a figure nor its baseline. */
  async rest(): Promise<void> {
    await this.settled();
    await this.sql.query('VACUUM ANALYZE');
    await this.sql.query('CHECKPOINT');
  }

  /** The most that any one service has held. It reads /proc, so it needs Linux. */
  peakRssMb(): number {
    const peaks = this.children.map(({ pid }) =>
      Number(/VmHWM:\s+(\d+)/.exec(fs.readFileSync(`/proc/${String(pid)}/status`, 'utf8'))?.[1]),
    );
    return Math.round(Math.max(...peaks) / 1024);
  }

  /** Forgets the peaks so far, so that `peakRssMb` is of what follows. */
  resetPeaks(): void {
    for (const { pid } of this.children) fs.writeFileSync(`/proc/${String(pid)}/clear_refs`, '5');
  }

  private async startServices(months: number): Promise<void> {
    this.setToday(AS_AT);
    await Promise.all(
      [...SERVICES, 'reserving'].map((service) => this.start(service, `apps/${service}/main.js`)),
    );
    const example = (...names: string[]): string => path.join(PACKAGE_ROOT, 'examples', ...names);
    for (const id of ['illustrative-male', 'illustrative-female'])
      await this.api.upload('tables', example('tables', `${id}.csv`), { id });
    await carryMarketForward(
      this.api,
      this.folder,
      Array.from({ length: 31 * months + 1 }, (_, days) => addDays(AS_AT, days)),
    );
    for (const name of fs.readdirSync(example('products')))
      await this.api.post('products', await readDocument(example('products', name)));
    await this.settled();
    await this.api.post('valuation-bases', await readDocument(example('valuation-basis.yaml')));
  }

  private async stop(): Promise<void> {
    const running = this.children.filter(
      ({ exitCode, signalCode }) => exitCode === null && signalCode === null,
    );
    await Promise.all(
      running.map((child) => {
        child.kill();
        return once(child, 'exit');
      }),
    );
    await this.eventLog.stop();
    await this.sql.end();
    await this.postgres.stop();
    fs.rmSync(this.folder.path, { recursive: true, force: true });
  }
}
