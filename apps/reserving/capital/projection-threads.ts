import { Inject, Injectable } from '@nestjs/common';
import type { Gains, PackedBook } from '#actuarial';
import { SETTINGS, type Settings } from '#platform';
import { TaskThreads } from '../infrastructure/task-threads.ts';
import type { ScenarioSource } from './scenario-source.ts';
import type * as tasks from './tasks.ts';

/** So that the next shard, if it is a little larger, fits too. */
const HEADROOM = 1.25;

/** The threads that project a book over scenarios. */
@Injectable()
export class ProjectionThreads extends TaskThreads<typeof tasks> {
  private spareMemory: SharedArrayBuffer | undefined;

  constructor(@Inject(SETTINGS) settings: Pick<Settings, 'HOKEN_THREADS'>) {
    super('capital/tasks', settings.HOKEN_THREADS);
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
}
