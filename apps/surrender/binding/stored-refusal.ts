import type { BindingQuote } from '#contracts';
import { type Language, type Message, sentenceColumns, storedSentence } from '#errors';
import type { Quote } from '../generated/client.ts';

interface StoredRefusal {
  rule: string;
  reason: string;
  reasonCoded: unknown;
}

export function storedRefusal(rule: string, reason: Message): object {
  return { rule, ...sentenceColumns('reason', reason) } satisfies StoredRefusal;
}

export function refusalIn(quote: Quote, language: Language): BindingQuote['refusal'] {
  const refusal = quote.refusal as StoredRefusal | null;
  return refusal ? { rule: refusal.rule, reason: storedSentence(refusal, 'reason', language) } : undefined;
}
