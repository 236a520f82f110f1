import { type Logger, destination, pino, stdSerializers, stdTimeFunctions } from 'pino';

export type { Logger };

/** JSON lines on standard error, which leaves standard output to results. */
export function createLogger(level: string): Logger {
  return pino(
    {
      level,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: stdSerializers.err },
    },
    destination({ dest: 2, sync: true }),
  );
}
