import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { access, constants, stat } from 'node:fs/promises';
import type { Message } from '#errors';
import { refusal } from './refusal.ts';

export interface InputFile {
  /** What the user calls it, for messages. */
  name: string;
  path: string;
}

export type Encoding =
  'utf-8' | 'utf-16le' | 'utf-16be' | 'shift_jis' | 'euc-jp' | 'gbk' | 'big5' | 'euc-kr' | 'windows-1252';
export type DateOrder = 'day-first' | 'month-first';
export type DecimalMark = 'point' | 'comma';

/** Each settles something that a file may leave open. */
export interface ReadOptions {
  sheet?: string | undefined;
  encoding?: Encoding | undefined;
  dateOrder?: DateOrder | undefined;
  decimalMark?: DecimalMark | undefined;
  /** Five digits in a date column are Excel's count of days. */
  excelDates?: boolean | undefined;
}

const UNREADABLE: Record<string, Message> = {
  ENOENT: { code: 'file-not-found' },
  ENOTDIR: { code: 'file-not-found' },
  EACCES: { code: 'file-not-permitted' },
};

export async function checkSize(file: InputFile, limitBytes: number): Promise<void> {
  const size = await sizeOf(file);
  if (size === 0) throw refusal(file.name, { code: 'file-empty' });
  if (size > limitBytes)
    throw refusal(file.name, { code: 'file-too-large', megabytes: limitBytes / 1024 ** 2 });
}

async function sizeOf(file: InputFile): Promise<number> {
  try {
    const stats = await stat(file.path);
    // A pipe would not survive a second pass.
    if (!stats.isFile()) throw refusal(file.name, { code: 'file-is-folder' });
    await access(file.path, constants.R_OK);
    return stats.size;
  } catch (error) {
    const cause = UNREADABLE[(error as NodeJS.ErrnoException).code ?? ''];
    throw cause ? refusal(file.name, cause) : error;
  }
}

/** SHA-256 of the file's bytes, in hex. */
export async function checksumOf(file: InputFile): Promise<string> {
  await sizeOf(file);
  const hash = createHash('sha256');
  for await (const chunk of createReadStream(file.path)) hash.update(chunk as Buffer);
  return hash.digest('hex');
}
