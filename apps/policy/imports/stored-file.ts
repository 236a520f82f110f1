import { createReadStream, createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import type { Tx } from '../infrastructure/tx.ts';

const CHUNK_BYTES = 1024 * 1024;

export async function storeFile(tx: Tx, importId: string, path: string): Promise<void> {
  let position = 0;
  for await (const bytes of createReadStream(path, { highWaterMark: CHUNK_BYTES }) as AsyncIterable<
    Buffer<ArrayBuffer>
  >) {
    await tx.importChunk.createMany({ data: { importId, position: position++, bytes } });
  }
}

export async function restoreFile(tx: Tx, importId: string, path: string): Promise<void> {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for (let position = 0; ; position++) {
      const chunk = await tx.importChunk.findUnique({ where: { importId_position: { importId, position } } });
      if (!chunk) return;
      yield chunk.bytes;
    }
  }
  await pipeline(chunks, createWriteStream(path));
}

export async function discardFile(tx: Tx, importId: string): Promise<void> {
  await tx.importChunk.deleteMany({ where: { importId } });
}
