import { decode, detectEncoding } from './encoding.ts';
import { bytesAt, checkSize, type Encoding, type InputFile, type ReadOptions } from './input-file.ts';
import { refusal } from './refusal.ts';

export interface TextContent {
  format: 'csv' | 'xml';
  encoding: Encoding;
  /** The start of the text. */
  head: string;
}

export type Content = TextContent | { format: 'xlsx' };

/** By their first bytes in hex. */
const OTHER_FORMATS: [signature: string, advice: string][] = [
  ['d0cf11e0', 'This is an old .xls workbook, or one with a password. Save it as XLSX without a password.'],
  ['25504446', 'This is a PDF. Use the CSV or XLSX form of the data.'],
  ['1f8b', 'This is a gzip archive. Unpack it first.'],
  ['fffe0000', 'This is UTF-32 text. Save it as UTF-8.'],
  ['0000feff', 'This is UTF-32 text. Save it as UTF-8.'],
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
    throw refusal(file.name, 'This is neither text nor a workbook. Save the data as CSV or XLSX.');
  if (/^\s*<(!doctype html|html|table)\b/i.test(head))
    throw refusal(file.name, 'This is a web page. Download the data itself, as CSV or XLSX.');
  return { format: /^\s*<(\?xml|!|(\w+:)?xtbml)/i.test(head) ? 'xml' : 'csv', encoding, head };
}
