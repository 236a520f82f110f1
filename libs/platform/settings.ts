import fs from 'node:fs';
import { availableParallelism } from 'node:os';
import { z } from 'zod';
import { InputError } from '#actuarial';
import { validate } from '#contracts';

function isTimeZone(timeZone: string): boolean {
  try {
    new Intl.DateTimeFormat('en', { timeZone });
    return true;
  } catch {
    return false;
  }
}

const environment = z.object({
  HOST: z.string().default('127.0.0.1'),
  PORT: z.coerce.number().int().min(0).max(65535).default(4600),
  LOG_LEVEL: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
  HOKEN_TIME_ZONE: z
    .string()
    .refine(isTimeZone, 'Expected a time zone like Asia/Tokyo.')
    .default(() => new Intl.DateTimeFormat().resolvedOptions().timeZone),
  HOKEN_TODAY_FILE: z.string().optional(),
  DATABASE_URL: z.string().optional(),
  EVENTS_DATABASE_URL: z.string().optional(),
  KAFKA_BROKERS: z.string().optional(),
  KAFKA_TOPIC_PREFIX: z
    .string()
    .regex(/^[\w.-]*$/)
    .default(''),
  KAFKA_SESSION_TIMEOUT_MS: z.coerce.number().int().min(1000).default(30_000),
  HOKEN_SIGNING_KEY_FILE: z.string().optional(),
  OIDC_ISSUER: z.string().optional(),
  OIDC_AUDIENCE: z.string().optional(),
  OIDC_JWKS_URL: z.url().optional(),
  OIDC_CLIENT_ID: z.string().optional(),
  OIDC_SCOPE: z.string().default('openid'),
  OIDC_ROLES_CLAIM: z.string().default('roles'),
  HOKEN_CLOSE_DAY: z.coerce.number().int().min(1).max(28).optional(),
  HOKEN_QUOTE_HOURS: z.coerce
    .number()
    .positive()
    .max(24 * 90)
    .default(24),
  HOKEN_SHARD_SIZE: z.coerce.number().int().min(1).max(50_000).default(2000),
  HOKEN_THREADS: z.coerce.number().int().min(1).max(256).default(availableParallelism),
});

/** Settings by the names of their environment variables. */
export type Settings = z.infer<typeof environment>;

/** The injection token of `Settings`. */
export const SETTINGS = Symbol('settings');

export function readSettings(variables: Record<string, string | undefined>): Settings {
  return validate(environment, Object.fromEntries(Object.entries(variables).filter(([, value]) => value)));
}

export function readSecretFile(path: string): string {
  try {
    return fs.readFileSync(path, 'utf8').trim();
  } catch (error) {
    throw new InputError(
      `Cannot read ${path} (${(error as NodeJS.ErrnoException).code ?? 'unknown cause'}).`,
    );
  }
}
