import path from 'node:path';
import type { OnApplicationShutdown } from '@nestjs/common';
import { Piscina } from 'piscina';
import { PACKAGE_ROOT } from '#platform';

/** A task's garbage dies young. By default each thread would set up to 192 MB aside for it. */
const RESOURCE_LIMITS = { maxYoungGenerationSizeMb: 6 };

/** Keeps long work off the thread that answers requests. Threads start with the first task, and end when idle. */
export class TaskThreads<
  Tasks extends Record<keyof Tasks, (input: never) => unknown>,
> implements OnApplicationShutdown {
  private pool: Piscina<unknown, unknown> | undefined;

  /** `module` exports the tasks. It is a path within this service, without an extension. */
  constructor(
    private readonly module: string,
    private readonly maxThreads: number,
  ) {}

  /** The results of `count` tasks, in order. Only a few inputs are made ahead, so memory does not grow with `count`. */
  async *run<Name extends keyof Tasks & string>(
    name: Name,
    count: number,
    inputOf: (index: number) => Promise<Parameters<Tasks[Name]>[0]>,
  ): AsyncGenerator<ReturnType<Tasks[Name]>> {
    const running: Promise<unknown>[] = [];
    for (let index = 0; index < count || running.length > 0;) {
      while (index < count && running.length <= this.maxThreads) {
        const task = this.start(name, await inputOf(index++));
        // Its fault is thrown when its turn comes.
        task.catch(() => undefined);
        running.push(task);
      }
      yield (await running.shift()) as ReturnType<Tasks[Name]>;
    }
  }

  protected start(name: keyof Tasks & string, input: unknown): Promise<unknown> {
    this.pool ??= new Piscina({
      filename: path.join(PACKAGE_ROOT, `dist/apps/reserving/${this.module}.js`),
      minThreads: 0,
      maxThreads: this.maxThreads,
      idleTimeout: 30_000,
      resourceLimits: RESOURCE_LIMITS,
    });
    return this.pool.run(input, { name });
  }

  async onApplicationShutdown(): Promise<void> {
    await this.pool?.destroy();
  }
}
