import { type ExecutionContext, createParamDecorator } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { LANGUAGES, type Language } from '#errors';

/**
 * The language that an `Accept-Language` header weighs highest, or the first that it names among equals.
 * `ja-JP` counts as `ja`, and `*` as each language that is not named. English stands where it accepts neither.
 */
export function preferredLanguage(header = ''): Language {
  const ranges = header.split(',').map((item) => {
    const [tag = '', weight = 'q=1'] = item.toLowerCase().replace(/\s/g, '').split(';');
    return { language: tag.split('-')[0], weight: Number(weight.replace('q=', '')) };
  });
  const unnamed = LANGUAGES.filter((known) => !ranges.some(({ language }) => language === known));
  const accepted = ranges
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => b.weight - a.weight)
    .flatMap(({ language }) =>
      language === '*' ? unnamed : LANGUAGES.filter((known) => known === language),
    );
  return accepted[0] ?? 'en';
}

/** Chooses the language of a reply, and says so in its headers. */
export function negotiateLanguage(reply: FastifyReply): Language {
  const language = preferredLanguage(reply.request.headers['accept-language']);
  reply.headers({ 'content-language': language, vary: 'Accept-Language' });
  return language;
}

/** Injects the language in which the caller wants its sentences. */
export const AcceptLanguage = createParamDecorator((_data: unknown, context: ExecutionContext) =>
  negotiateLanguage(context.switchToHttp().getResponse<FastifyReply>()),
);
