import fs from 'node:fs/promises';
import { InputError, type Message, messageOf, yamlFault } from '#errors';
import { ApiError } from './api/api-error.ts';
import { say } from './language.ts';

const LARGEST_DOCUMENT_BYTES = 1024 * 1024;

export async function fileSize(path: string): Promise<number> {
  const stats = await fs.stat(path).catch(() => undefined);
  if (!stats) throw new InputError({ code: 'path-not-found', path });
  if (stats.isDirectory()) throw new InputError({ code: 'path-is-folder', path });
  await fs.access(path, fs.constants.R_OK).catch(() => {
    throw new InputError({ code: 'path-not-permitted', path });
  });
  return stats.size;
}

function decode(bytes: Buffer, path: string): string {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n');
  } catch {
    throw new InputError({ code: 'document-not-utf-8', path });
  }
}

/** A YAML or JSON file of named fields. */
export async function readDocument(path: string): Promise<Record<string, unknown>> {
  if ((await fileSize(path)) > LARGEST_DOCUMENT_BYTES)
    throw new InputError({ code: 'document-too-large', path });
  const text = decode(await fs.readFile(path), path);
  const { parseDocument, visit } = await import('yaml');
  let document: unknown;
  try {
    const tree = parseDocument(text, { merge: true });
    if (tree.errors[0]) throw tree.errors[0];
    // These would silently become other numbers than they seem: a code such as 01, 0x10, and 500.000.
    visit(tree, {
      Scalar(_key, node) {
        if (/^(0[\dxo]\w*|[1-9]\d{1,2}\.000)$/.test(node.source ?? '')) node.value = node.source;
      },
    });
    document = tree.toJS();
  } catch (error) {
    throw new InputError({ code: 'fault-at', place: path, reason: yamlFault(error) });
  }
  if (typeof document === 'object' && document !== null && !Array.isArray(document))
    return document as Record<string, unknown>;
  throw new InputError({ code: 'document-has-no-fields', path });
}

/** Says which file an error is about. */
export async function about<Result>(path: string, work: () => Promise<Result> | Result): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const isAboutContent = error instanceof InputError || (error instanceof ApiError && error.status === 422);
    if (!isAboutContent) throw error;
    const lines = say(messageOf(error)).split('\n');
    throw new InputError({
      code: 'lines',
      parts: lines.map((reason): Message => ({ code: 'fault-at', place: path, reason })),
    });
  }
}
