import { SERVICES, type ServiceName } from '#contracts';
import { SetupError } from '#errors';
import { secretOf } from '#platform/settings/secrets';
import type { GlobalOptions } from '../global-options.ts';
import { Api } from './api.ts';
import { localToken, localUser } from './credentials.ts';
import { folderInUse } from './data-folder.ts';

const TOKEN_HOURS = 24;

/** Where there is no proxy, each service can be named by itself, as in HOKEN_POLICY_URL. */
const ownUrl = (service: ServiceName): string | undefined =>
  process.env[`HOKEN_${service.toUpperCase()}_URL`];

export async function connect({
  data,
  url,
  as: user = localUser(),
  idempotencyKey,
}: GlobalOptions): Promise<Api> {
  const { HOKEN_URL, HOKEN_SIGNING_KEY_FILE } = process.env;
  const given = secretOf(process.env, 'HOKEN_TOKEN');
  const sign = (keyFile: string): Promise<string> => localToken(keyFile, user, ['admin'], TOKEN_HOURS);

  if (data === undefined && (url ?? HOKEN_URL ?? SERVICES.find(ownUrl))) {
    const token = given ?? (HOKEN_SIGNING_KEY_FILE && (await sign(HOKEN_SIGNING_KEY_FILE)));
    if (!token) throw new SetupError({ code: 'remote-token-missing' });
    return new Api((service) => url ?? ownUrl(service) ?? HOKEN_URL, token, idempotencyKey);
  }
  const folder = folderInUse(data);
  const address = folder.requireUrl();
  return new Api(() => address, given ?? (await sign(folder.keyFile)), idempotencyKey);
}
