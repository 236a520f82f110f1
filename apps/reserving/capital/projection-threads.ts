import path from 'node:path';
import { Inject, Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Piscina } from 'piscina';
import { PACKAGE_ROOT, SETTINGS, type Settings } from '#platform';
import type * as tasks from './tasks.ts';

type Tasks = typeof tasks;

/** Keeps projections off the thread that answers requests. Threads start with the first task, and end when idle. */
@Injectable()
export class ProjectionThreads implements OnApplicationShutdown {
  private pool: Piscina<unknown, unknown> | undefined;

  constructor(@Inject(SETTINGS) private readonly settings: Pick<Settings, 'HOKEN_THREADS'>) {}

  /** The results of `count` tasks, in order. Only a few inputs are made ahead, so memory does not grow with `count`. */
  async *run<Name extends keyof Tasks>(
    name: Name,
    count: number,
    inputOf: (index: number) => Promise<Parameters<Tasks[Name]>[0]>,
  ): AsyncGenerator<ReturnType<Tasks[Name]>> {
    const maxThreads = this.settings.HOKEN_THREADS;
    const filename = path.join(PACKAGE_ROOT, 'dist/apps/reserving/capital/tasks.js');
    const pool = (this.pool ??= new Piscina({ filename, minThreads: 0, maxThreads, idleTimeout: 30_000 }));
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

  async onApplicationShutdown(): Promise<void> {
    await this.pool?.destroy();
  }
}
