import path from 'node:path';
import { Inject, Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Piscina } from 'piscina';
import type { Gains, PackedBook } from '#actuarial';
import { PACKAGE_ROOT, SETTINGS, type Settings } from '#platform';
import type { ScenarioSource } from './scenario-source.ts';
import type * as tasks from './tasks.ts';

type Tasks = typeof tasks;

/** A task's garbage dies young. By default each thread would set up to 192 MB aside for it. */
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 6 };

/** So that the next shard, if it is a little larger, fits too. */
const HEADROOM = 1.25;

/** Keeps projections off the thread that answers requests. Threads start with the first task, and end when idle. */
@Injectable()
export class ProjectionThreads implements OnApplicationShutdown {
  private pool: Piscina<unknown, unknown> | undefined;
  private spareMemory: SharedArrayBuffer | undefined;

  constructor(@Inject(SETTINGS) private readonly settings: Pick<Settings, 'HOKEN_THREADS'>) {}

  /** The results of `count` tasks, in order. Only a few inputs are made ahead, so memory does not grow with `count`. */
  async *run<Name extends keyof Tasks>(
    name: Name,
    count: number,
    inputOf: (index: number) => Promise<Parameters<Tasks[Name]>[0]>,
  ): AsyncGenerator<ReturnType<Tasks[Name]>> {
    const maxThreads = this.settings.HOKEN_THREADS;
    const filename = path.join(PACKAGE_ROOT, 'dist/apps/reserving/capital/tasks.js');
    const pool = (this.pool ??= new Piscina({
      filename,
      minThreads: 0,
      maxThreads,
      idleTimeout: 30_000,
      resourceLimits: RESOURCE_LIMITS,
    }));
    const running: Promise<unknown>[] = [];
    for (let index = 0; index < count || running.length > 0;) {
      while (index < count && running.length <= maxThreads) {
        const task = pool.run(await inputOf(index++), { name });
        // Its fault is thrown when its turn comes.
        task.catch(() => undefined);
        running.push(task);
      }
      yield (await running.shift()) as ReturnType<Tasks[Name]>;
    }
  }

  /** The threads read the book in shared memory, which is used again for the next. Otherwise each task would copy it. */
  async *gains({ bytes, ...rest }: PackedBook, { blocks, block }: ScenarioSource): AsyncGenerator<Gains> {
    const spare = this.spareMemory;
    const memory =
      spare && spare.byteLength >= bytes.length
        ? spare
        : new SharedArrayBuffer(Math.ceil(HEADROOM * bytes.length));
    this.spareMemory = undefined;
    const book = { ...rest, bytes: new Uint8Array(memory, 0, bytes.length) };
    book.bytes.set(bytes);
    yield* this.run('gainsOf', blocks, async (index) => ({ book, block: await block(index) }));
    // Not after a fault, when a thread may still be reading it.
    this.spareMemory = memory;
  }

  async onApplicationShutdown(): Promise<void> {
    await this.pool?.destroy();
  }
}
