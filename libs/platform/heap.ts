import v8 from 'node:v8';

const GROWING_PERCENT = 50;

/**
 * On a machine with memory to spare, V8 lets the heap grow to four times its live data before it collects. This has
 * every thread collect sooner, unless Node was given its own figure. It sets no limit, so it cannot make work fail.
 */
export function collectGarbageSooner(): void {
  if (!process.execArgv.some((flag) => /^--heap[-_]growing[-_]percent/.test(flag)))
    v8.setFlagsFromString(`--heap-growing-percent=${GROWING_PERCENT}`);
}
