import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, type Message } from '#errors';

/** A log gets a line this often, where a terminal redraws one line. */
const LOG_EVERY_MS = 2000;

/** Gives `work` the way to say how far it has got, on standard error. */
export async function showingProgress<Result>(
  work: (say: (line: string) => void) => Promise<Result>,
): Promise<Result> {
  const { stderr } = process;
  let shown: string | undefined;
  let shownAt = performance.now();
  try {
    return await work((line) => {
      if (line === shown || (!stderr.isTTY && performance.now() - shownAt <= LOG_EVERY_MS)) return;
      const fits = stderr.isTTY && line.length < stderr.columns;
      stderr.write(`${stderr.isTTY ? '\r\x1b[K' : ''}${line}${fits ? '' : '\n'}`);
      [shown, shownAt] = [line, performance.now()];
    });
  } finally {
    if (stderr.isTTY) stderr.write('\r\x1b[K');
  }
}

const SHORTEST_PAUSE_MS = 25;

/** Of the time waited so far. It bounds how late the end of any work is seen. */
const PAUSE_SHARE = 0.05;

/** Polls until `describe` has nothing more to say, showing what it says. */
export function follow<State>(
  read: () => Promise<State>,
  describe: (state: State) => string | undefined,
  longestPauseMs = 400,
): Promise<State> {
  return showingProgress(async (say) => {
    const started = performance.now();
    for (;;) {
      const state = await read();
      const line = describe(state);
      if (line === undefined) return state;
      say(line);
      await sleep(Math.min(SHORTEST_PAUSE_MS + PAUSE_SHARE * (performance.now() - started), longestPauseMs));
    }
  });
}

/** How long a command waits for work that says it is held up, unless `--timeout` says otherwise. */
export const PATIENCE_SECONDS = 20;

/** Work that gives no reason may only be slow, so it gets this many times as long. */
const WITHOUT_REASON = 15;

/** Follows as `follow` does, and throws `giveUp`'s error once the line has stayed the same for too long. */
export function followWhileMoving<State>(
  read: () => Promise<State>,
  describe: (state: State) => string | undefined,
  {
    seconds,
    reasonOf,
    giveUp,
  }: {
    seconds: number;
    reasonOf: (state: State) => string | Message | undefined;
    giveUp: (reason: string | Message) => Message;
  },
): Promise<State> {
  let shown: string | undefined;
  let since = 0;
  return follow(read, (state) => {
    const line = describe(state);
    if (line !== shown) [shown, since] = [line, performance.now()];
    const reason = reasonOf(state);
    const limit = reason === undefined ? WITHOUT_REASON * seconds : seconds;
    if (line !== undefined && performance.now() - since > 1000 * limit)
      throw new InputError(giveUp(reason ?? { code: 'work-not-moving', seconds: limit }));
    return line;
  });
}
