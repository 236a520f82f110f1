import { HttpException } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { Message } from '#errors';
import { Problem } from '../problem.ts';
import { JSON_LIMITS } from './json-limits.ts';

const FAULTS: Partial<Record<string, Message>> = {
  FST_ERR_CTP_BODY_TOO_LARGE: { code: 'body-too-large', mebibytes: JSON_LIMITS.bytes / 2 ** 20 },
  FST_ERR_CTP_EMPTY_JSON_BODY: { code: 'body-empty' },
  FST_ERR_CTP_INVALID_JSON_BODY: { code: 'body-not-json' },
  FST_ERR_CTP_INVALID_MEDIA_TYPE: { code: 'content-type-unsupported' },
  FST_ERR_CTP_INVALID_CONTENT_LENGTH: { code: 'body-cut-short' },
  FST_MP_PREMATURE_CLOSE: { code: 'body-cut-short' },
  FST_ERR_BAD_URL: { code: 'url-malformed' },
  FST_ERR_MAX_PARAM_LENGTH: { code: 'url-too-long' },
  FST_FILES_LIMIT: { code: 'upload-malformed' },
  FST_FIELDS_LIMIT: { code: 'upload-malformed' },
  FST_PARTS_LIMIT: { code: 'upload-malformed' },
  FST_PROTO_VIOLATION: { code: 'upload-malformed' },
  FST_INVALID_JSON_FIELD_ERROR: { code: 'upload-options-not-json' },
};

function statusOf(error: Error): number {
  if (error instanceof HttpException) return error.getStatus();
  return 'statusCode' in error && typeof error.statusCode === 'number' ? error.statusCode : 500;
}

/** Hoken's own words for a request that Nest, Fastify or a plugin refused. Any other error gives none. */
export function frameworkProblem(error: Error, { method, url }: FastifyRequest): Problem | undefined {
  const status = statusOf(error);
  if (status >= 500) return undefined;
  if (status === 404) return new Problem('not-found', { code: 'route-not-found', method, url });
  // Nest wraps Fastify's errors.
  const { code = '' } = (error.cause ?? error) as { code?: string };
  const type = status === 413 ? 'too-large' : 'malformed-request';
  return new Problem(type, FAULTS[code] ?? { code: 'request-unreadable' });
}
