import { setTimeout as sleep } from 'node:timers/promises';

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

/** Polls until `describe` has nothing more to say, showing what it says. */
export function follow<State>(
  read: () => Promise<State>,
  describe: (state: State) => string | undefined,
): Promise<State> {
  return showingProgress(async (say) => {
    for (let pauseMs = 25; ; pauseMs = Math.min(2 * pauseMs, 400)) {
      const state = await read();
      const line = describe(state);
      if (line === undefined) return state;
      say(line);
      await sleep(pauseMs);
    }
  });
}
