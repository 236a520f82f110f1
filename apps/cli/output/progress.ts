import { setTimeout as sleep } from 'node:timers/promises';

/** A log gets a line this often, where a terminal redraws one line. */
const LOG_EVERY_MS = 2000;

/** Polls until `describe` has nothing more to say, showing what it says on standard error. */
export async function follow<State>(
  read: () => Promise<State>,
  describe: (state: State) => string | undefined,
): Promise<State> {
  const { stderr } = process;
  let shown: string | undefined;
  let shownAt = performance.now();
  try {
    for (let pauseMs = 25; ; pauseMs = Math.min(2 * pauseMs, 400)) {
      const state = await read();
      const line = describe(state);
      if (line === undefined) return state;
      if (line !== shown && (stderr.isTTY || performance.now() - shownAt > LOG_EVERY_MS)) {
        const fits = stderr.isTTY && line.length < stderr.columns;
        stderr.write(`${stderr.isTTY ? '\r\x1b[K' : ''}${line}${fits ? '' : '\n'}`);
        [shown, shownAt] = [line, performance.now()];
      }
      await sleep(pauseMs);
    }
  } finally {
    if (stderr.isTTY) stderr.write('\r\x1b[K');
  }
}
