import { type JWTPayload, createRemoteJWKSet, errors, jwtVerify } from 'jose';
import { LRUCache } from 'lru-cache';
import { ROLES, type Role } from '#contracts';
import { type Message, SetupError } from '#errors';
import { Problem } from '../problem.ts';
import type { Settings } from '../settings/environment.ts';
import { readSecretFile } from '../settings/secrets.ts';
import { LOCAL_ISSUER, signingKey } from './local-tokens.ts';

export interface Caller {
  subject: string;
  roles: Role[];
}

type Verify = (token: string) => Promise<{ payload: JWTPayload }>;

const requiredClaims = ['sub', 'exp'];

/** Bounds how long a token outlives the withdrawal of its key. */
const REMEMBER_MS = 60_000;

function verifierFor(settings: Settings): Verify {
  const {
    OIDC_ISSUER: issuer,
    OIDC_AUDIENCE: audience,
    OIDC_JWKS_URL: jwks,
    HOKEN_SIGNING_KEY_FILE: keyFile,
  } = settings;
  if (issuer && audience && jwks) {
    const keys = createRemoteJWKSet(new URL(jwks));
    return (token) => jwtVerify(token, keys, { issuer, audience, requiredClaims });
  }
  if (keyFile) {
    const key = signingKey(readSecretFile(keyFile));
    return (token) =>
      jwtVerify(token, key, {
        issuer: LOCAL_ISSUER,
        audience: LOCAL_ISSUER,
        algorithms: ['HS256'],
        requiredClaims,
      });
  }
  throw new SetupError({ code: 'token-verifier-unset' });
}

function tokenFault(error: errors.JOSEError): Message {
  if (error instanceof errors.JWTExpired) return { code: 'token-refused.expired' };
  if (error instanceof errors.JWTClaimValidationFailed)
    return { code: 'token-refused.claim', claim: error.claim };
  if (error instanceof errors.JWSInvalid || error instanceof errors.JWTInvalid)
    return { code: 'token-refused.malformed' };
  return { code: 'token-refused.signature' };
}

function refusal(error: unknown): Problem {
  const keysUnreachable =
    !(error instanceof errors.JOSEError) ||
    error instanceof errors.JWKSTimeout ||
    error.code === 'ERR_JOSE_GENERIC';
  return keysUnreachable
    ? new Problem('unavailable', { code: 'identity-provider-unavailable' })
    : new Problem('unauthenticated', tokenFault(error));
}

/** A claim's name may have dots of its own. If there is none by that name, they lead into nested claims. */
function claimOf(payload: JWTPayload, name: string): unknown {
  return (
    payload[name] ??
    name.split('.').reduce<unknown>((claim, part) => (claim as JWTPayload | undefined)?.[part], payload)
  );
}

export class Authenticator {
  private readonly verify: Verify;
  private readonly verified = new LRUCache<string, Caller>({ max: 10_000 });

  constructor(private readonly settings: Settings) {
    this.verify = verifierFor(settings);
  }

  async callerOf(authorization: string | undefined): Promise<Caller> {
    const token = /^Bearer +(\S+)$/i.exec(authorization ?? '')?.[1];
    if (!token) throw new Problem('unauthenticated', { code: 'token-missing' });
    const known = this.verified.get(token);
    if (known) return known;

    const { payload } = await this.verify(token).catch((error: unknown) => {
      throw refusal(error);
    });
    const claimed = [claimOf(payload, this.settings.OIDC_ROLES_CLAIM)].flat();
    const caller = { subject: String(payload.sub), roles: ROLES.filter((role) => claimed.includes(role)) };
    const ttl = Math.min(REMEMBER_MS, Math.floor(1000 * Number(payload.exp) - Date.now()));
    if (ttl > 0) this.verified.set(token, caller, { ttl });
    return caller;
  }
}
