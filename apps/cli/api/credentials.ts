import fs from 'node:fs';
import os from 'node:os';
import type { Role } from '#contracts';
import { SetupError } from '#errors';
import { signToken } from '#platform/auth/local-tokens';

/** Whom changes are recorded against. */
export function localUser(): string {
  try {
    return process.env.HOKEN_USER ?? os.userInfo().username;
  } catch {
    return 'local-user';
  }
}

export async function localToken(
  keyFile: string,
  subject: string,
  roles: Role[],
  lifeHours: number,
): Promise<string> {
  const secret = await fs.promises.readFile(keyFile, 'utf8').catch(() => {
    throw new SetupError({ code: 'signing-key-unreadable', file: keyFile });
  });
  return signToken(secret.trim(), subject, roles, lifeHours);
}

/** The token is in the fragment, which a browser never sends. */
export function consoleLink(server: string, token: string): string {
  return `${new URL('/console/', server).href}#token=${token}`;
}
