import { InputError } from '#errors';

/** `policies.csv row 214, 契約日` */
export function place(source: string, row: number, column?: string): string {
  return `${source} row ${row}${column ? `, ${column.replace(/\p{Cc}+/gu, ' ')}` : ''}`;
}

export function refusal(where: string, message: string): InputError {
  return new InputError(`${where}: ${message}`);
}

/** Names an option for callers of the API and of the CLI alike. */
export function option(name: string): string {
  return `the ${name} option (--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)})`;
}

/** A file's own text, made short and safe to print. */
export function quote(text: string): string {
  const short = text.replace(/^(.{60}).+$/su, '$1…');
  return `"${short.replace(/\p{Cc}/gu, (control) => encodeURIComponent(control).replaceAll('%', '\\x'))}"`;
}

export function quoteAll(texts: readonly string[]): string {
  return texts.slice(0, 30).map(quote).join(', ') + (texts.length > 30 ? ', …' : '');
}

export const DAMAGED_TEXT =
  'has damaged characters (\uFFFD), as when a file is opened or saved in the wrong encoding. ' +
  `Use the original file, or set ${option('encoding')}.`;
