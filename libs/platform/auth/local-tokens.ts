import { SignJWT } from 'jose/jwt/sign';
import type { Role } from '#contracts';
import { SetupError } from '#errors';

/** Both the issuer and the audience of tokens that are signed with a local key. */
export const LOCAL_ISSUER = 'hoken';

const SHORTEST_KEY = 32;

export function signingKey(secret: string): Uint8Array {
  if (secret.length < SHORTEST_KEY)
    throw new SetupError({ code: 'signing-key-too-short', least: SHORTEST_KEY });
  return new TextEncoder().encode(secret);
}

export async function signToken(
  secret: string,
  subject: string,
  roles: Role[],
  lifeHours: number,
): Promise<string> {
  return new SignJWT({ roles })
    .setProtectedHeader({ alg: 'HS256' })
    .setIssuer(LOCAL_ISSUER)
    .setAudience(LOCAL_ISSUER)
    .setSubject(subject)
    .setIssuedAt()
    .setExpirationTime(`${lifeHours} hours`)
    .sign(signingKey(secret));
}
