import { InputError, type Message, type Variable } from '#errors';

/** A file's name, or a message that names a part of the file. */
export type Place = string | Message;

/** `policies.csv row 214, 契約日`. Row 0 stands for a header that the file does not have. */
export function place(source: Place, row: number, column?: Place): Message {
  if (row === 0) return { code: 'place-within', parts: [source, ...(column ? [column] : [])] };
  if (!column) return { code: 'place-row', source, row };
  return {
    code: 'place-cell',
    source,
    row,
    column: typeof column === 'string' ? column.replace(/\p{Cc}+/gu, ' ') : column,
  };
}

export function refusal(where: Place, reason: Message): InputError {
  return new InputError({ code: 'fault-at', place: where, reason });
}

/** A file's own text, made short and safe to print. */
export function excerpt(text: string): string {
  const short = text.replace(/^(.{60}).+$/su, '$1…');
  return short.replace(/\p{Cc}/gu, (control) => encodeURIComponent(control).replaceAll('%', '\\x'));
}

export const quote = (text: string): Message => ({ code: 'quoted', text: excerpt(text) });

export function quoteAll(texts: readonly string[]): Variable[] {
  return [...texts.slice(0, 30).map(quote), ...(texts.length > 30 ? ['…'] : [])];
}
