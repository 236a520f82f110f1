import { type ExecutionContext, createParamDecorator } from '@nestjs/common';
import { ApiHeader } from '@nestjs/swagger';
import { label, validate } from '#contracts';
import type { AuthenticatedRequest } from '../auth/access-guard.ts';
import type { Database, Sql } from '../database/database.ts';
import { fingerprint } from '../fingerprint.ts';
import { Problem } from '../problem.ts';

/** Who or what set a change going. */
export type Origin = Record<'actor' | 'correlationId' | 'causationId', string>;

/** Only the origin, to be stored with a job whose events come later. */
export function originOf({ actor, correlationId, causationId }: Origin): Origin {
  return { actor, correlationId, causationId };
}

export interface WriteRequest extends Origin {
  idempotencyKey: string | undefined;
  /** All that makes two requests the same. */
  content: unknown;
}

const HEADER = 'Idempotency-Key';

function writeRequest(_data: unknown, context: ExecutionContext): WriteRequest {
  const { caller, id, headers, url, body } = context.switchToHttp().getRequest<AuthenticatedRequest>();
  // How long the caller will wait for a replica is no part of what it asks for.
  const { minCataloguePosition, ...asked } = (body ?? {}) as Record<string, unknown>;
  return {
    actor: caller.subject,
    correlationId: id,
    causationId: id,
    idempotencyKey: validate(label.optional(), headers[HEADER.toLowerCase()], HEADER),
    content: [url, asked],
  };
}

const documentHeader: ParameterDecorator = (target, method = '') => {
  const header = ApiHeader({
    name: HEADER,
    required: false,
    description: 'Repeating a request under its key replays the response.',
  });
  header(target, method, Object.getOwnPropertyDescriptor(target, method) ?? {});
};

/** Injects the `WriteRequest` that `once` needs. */
export const Write = createParamDecorator(writeRequest, [documentHeader]);

/**
 * Runs a write and stores its response in one transaction, so that a repeat under the same key replays it.
 * A concurrent repeat waits on the first one's row. A refused request leaves its key unused.
 */
export async function once<Tx extends Sql, Response>(
  database: Database<Tx>,
  { actor, idempotencyKey: key, content }: WriteRequest,
  work: (tx: Tx) => Promise<Response>,
): Promise<Response> {
  if (key === undefined) return database.transaction(work);
  const digest = fingerprint(content);
  return database.transaction(async (tx) => {
    const claimed = await tx.$executeRaw`
      INSERT INTO idempotency_keys (actor, key, fingerprint) VALUES (${actor}, ${key}, ${digest}) ON CONFLICT DO NOTHING`;
    if (claimed === 1) {
      const response = await work(tx);
      await tx.$executeRaw`
        UPDATE idempotency_keys SET response = ${JSON.stringify(response)} WHERE actor = ${actor} AND key = ${key}`;
      return response;
    }
    const [earlier] = await tx.$queryRaw<{ fingerprint: string; response: string }[]>`
      SELECT fingerprint, response FROM idempotency_keys WHERE actor = ${actor} AND key = ${key}`;
    if (earlier?.fingerprint === digest) return JSON.parse(earlier.response) as Response;
    throw new Problem(
      'idempotency-key-reused',
      `${HEADER} "${key}" was used for a different request. Use a new key.`,
    );
  });
}
