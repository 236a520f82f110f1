import { CodedError } from '#errors';
import { collectGarbageSooner, readSettings } from '#platform';
import { startHost } from './host.ts';
import type { ServiceDefinition } from './service/definition.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const GRACE_MS = 25_000;

/**
 * Resolves when the process is asked to stop. Repeats are ignored, since npm passes on a Ctrl-C that the
 * terminal has already sent. Whatever is still running after the grace period is abandoned.
 */
export function stopRequested(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of STOP_SIGNALS) {
      process.on(signal, () => {
        setTimeout(() => process.exit(1), GRACE_MS).unref();
        resolve();
      });
    }
  });
}

/** The whole of a service's `main`. */
export async function runService(service: ServiceDefinition): Promise<void> {
  collectGarbageSooner();
  const stopping = stopRequested();
  try {
    const host = await startHost([service], readSettings(process.env));
    await stopping;
    await host.stop();
  } catch (error) {
    if (!(error instanceof CodedError)) throw error;
    console.error(error.message);
    process.exitCode = 1;
  }
}
