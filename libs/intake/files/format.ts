import type { Message } from '#errors';
import { decode, detectEncoding } from './encoding.ts';
import { type Encoding, type InputFile, type ReadOptions, bytesAt, checkSize } from './input-file.ts';
import { refusal } from './refusal.ts';

export interface TextContent {
  format: 'csv' | 'xml';
  encoding: Encoding;
  /** The start of the text. */
  head: string;
}

export type Content = TextContent | { format: 'xlsx' };

/** By their first bytes in hex. */
const OTHER_FORMATS: [signature: string, advice: Message][] = [
  ['d0cf11e0', { code: 'file-is-xls' }],
  ['25504446', { code: 'file-is-pdf' }],
  ['1f8b', { code: 'file-is-gzip' }],
  ['fffe0000', { code: 'file-is-utf-32' }],
  ['0000feff', { code: 'file-is-utf-32' }],
];

/** Tells the format from the content, since an extension is often wrong. */
export async function inspect(file: InputFile, options: ReadOptions, limitBytes: number): Promise<Content> {
  await checkSize(file, limitBytes);
  const start = (await bytesAt(file, 0, 4)).toString('hex');
  if (start === '504b0304') return { format: 'xlsx' };
  const other = OTHER_FORMATS.find(([signature]) => start.startsWith(signature));
  if (other) throw refusal(file.name, other[1]);

  const encoding = await detectEncoding(file, options.encoding);
  let head = '';
  for await (head of decode(file, encoding)) break;
  if (head.replace(/\P{Cc}|\s/gu, '').length > Math.max(8, head.length / 20))
    throw refusal(file.name, { code: 'file-is-binary' });
  if (/^\s*<(!doctype html|html|table)\b/i.test(head)) throw refusal(file.name, { code: 'file-is-web-page' });
  return { format: /^\s*<(\?xml|!|(\w+:)?xtbml)/i.test(head) ? 'xml' : 'csv', encoding, head };
}
