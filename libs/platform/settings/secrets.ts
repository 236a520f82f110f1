import fs from 'node:fs';
import { SetupError, systemCause } from '#errors';

export type Variables = Record<string, string | undefined>;

/** Each can instead be in a file, which the same name with `_FILE` gives. */
const SECRETS = ['DATABASE_URL', 'DATABASE_PASSWORD', 'EVENTS_DATABASE_URL', 'KAFKA_PASSWORD'];

export function readSecretFile(path: string, setting?: string): string {
  try {
    return fs.readFileSync(path, 'utf8').trim();
  } catch (error) {
    const file = setting ? [setting, path] : path;
    throw new SetupError({ code: 'file-unreadable', file, cause: systemCause(error) });
  }
}

export function secretOf(variables: Variables, name: string): string | undefined {
  const { [name]: value, [`${name}_FILE`]: file } = variables;
  if (value && file) throw new SetupError({ code: 'setting-given-twice', name });
  const secret = file ? readSecretFile(file, `${name}_FILE`) : value;
  if (file && !secret) throw new SetupError({ code: 'setting-file-empty', name, file });
  return secret === '' ? undefined : secret;
}

/** The variables that are not empty, with the secrets read from their files. */
export function withSecrets(variables: Variables): Variables {
  const secrets = SECRETS.map((name) => [name, secretOf(variables, name)] as const);
  return Object.fromEntries(
    Object.entries({ ...variables, ...Object.fromEntries(secrets) }).filter(([, value]) => value),
  );
}
