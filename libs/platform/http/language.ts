import { type ExecutionContext, createParamDecorator } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import type { Language } from '#errors';

export function languageOf({ headers }: Pick<FastifyRequest, 'headers'>): Language {
  return headers['accept-language']?.startsWith('ja') ? 'ja' : 'en';
}

/** Injects the language in which the caller wants its sentences. */
export const AcceptLanguage = createParamDecorator((_data: unknown, context: ExecutionContext) =>
  languageOf(context.switchToHttp().getRequest<FastifyRequest>()),
);
