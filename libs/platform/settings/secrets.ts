import fs from 'node:fs';
import { InputError } from '#errors';

export type Variables = Record<string, string | undefined>;

/** Each can instead be in a file, which the same name with `_FILE` gives. */
const SECRETS = ['DATABASE_URL', 'DATABASE_PASSWORD', 'EVENTS_DATABASE_URL', 'KAFKA_PASSWORD'];

export function readSecretFile(path: string, setting?: string): string {
  try {
    return fs.readFileSync(path, 'utf8').trim();
  } catch (error) {
    throw new InputError(
      `Cannot read ${setting ? `${setting}, ` : ''}${path} (${(error as NodeJS.ErrnoException).code ?? 'unknown cause'}).`,
    );
  }
}

export function secretOf(variables: Variables, name: string): string | undefined {
  const { [name]: value, [`${name}_FILE`]: file } = variables;
  if (value && file) throw new InputError(`Set ${name} or ${name}_FILE, not both.`);
  const secret = file ? readSecretFile(file, `${name}_FILE`) : value;
  if (file && !secret) throw new InputError(`${name}_FILE names ${file}, which is empty.`);
  return secret === '' ? undefined : secret;
}

/** The variables that are not empty, with the secrets read from their files. */
export function withSecrets(variables: Variables): Variables {
  const secrets = SECRETS.map((name) => [name, secretOf(variables, name)] as const);
  return Object.fromEntries(
    Object.entries({ ...variables, ...Object.fromEntries(secrets) }).filter(([, value]) => value),
  );
}
