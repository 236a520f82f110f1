import type { Message } from '#errors';
import { ZIP_SIGNATURE, bytesFrom, checkUnpacks } from './bytes.ts';
import { type TextEncoding, decode, detectEncoding } from './encoding.ts';
import { type InputFile, type ReadOptions, checkSize } from './input-file.ts';
import { refusal } from './refusal.ts';

export interface TextContent extends TextEncoding {
  format: 'csv' | 'xml';
  /** The start of the text. */
  head: string;
}

export type Content = TextContent | { format: 'xlsx' };

/** By their first bytes in hex. */
const OTHER_FORMATS: [signature: string, advice: Message][] = [
  ['d0cf11e0', { code: 'file-is-xls' }],
  ['25504446', { code: 'file-is-pdf' }],
  ['1f8b', { code: 'file-is-archive' }],
  ['377abcaf', { code: 'file-is-archive' }],
  ['52617221', { code: 'file-is-archive' }],
  ['fd377a58', { code: 'file-is-archive' }],
  ['28b52ffd', { code: 'file-is-archive' }],
  ['fffe0000', { code: 'file-is-utf-32' }],
  ['0000feff', { code: 'file-is-utf-32' }],
];

/** Tells the format from the content, since an extension is often wrong. */
export async function inspect(file: InputFile, options: ReadOptions, limitBytes: number): Promise<Content> {
  await checkSize(file, limitBytes);
  await checkUnpacks(file, limitBytes);
  const first = await bytesFrom(file, 512);
  const start = first.toString('hex', 0, 4);
  if (start === ZIP_SIGNATURE) return { format: 'xlsx' };
  const other = OTHER_FORMATS.find(([signature]) => start.startsWith(signature));
  if (other) throw refusal(file.name, other[1]);
  if (/^.{257}ustar[\0 ]/s.test(first.toString('latin1')))
    throw refusal(file.name, { code: 'file-is-archive' });

  const { encoding, toldBy } = await detectEncoding(file, options.encoding);
  let head = '';
  for await (head of decode(file, encoding)) break;
  if (head.includes('\x1b$B')) throw refusal(file.name, { code: 'file-is-jis' });
  if (head.replace(/\P{Cc}|\s/gu, '').length > Math.max(8, head.length / 20))
    throw refusal(file.name, { code: 'file-is-binary' });
  if (/^\s*<(!doctype html|html|table)\b/i.test(head)) throw refusal(file.name, { code: 'file-is-web-page' });
  return { format: /^\s*<(\?xml|!|(\w+:)?xtbml)/i.test(head) ? 'xml' : 'csv', encoding, toldBy, head };
}
