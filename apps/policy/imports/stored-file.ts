import { createWriteStream } from 'node:fs';
import fs from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { bulk } from '#platform';
import type { Tx } from '../infrastructure/tx.ts';

// Prisma copies bytes several times over, outside the heap, and the process never gives that memory back.

const CHUNK_BYTES = 256 * 1024;

export async function storeFile(tx: Tx, importId: string, path: string): Promise<void> {
  const file = await fs.open(path);
  try {
    const buffer = Buffer.alloc(CHUNK_BYTES);
    for (let position = 0; ; position++) {
      const { bytesRead } = await file.read(buffer);
      if (bytesRead === 0) return;
      await bulk(tx).$executeRaw`
        INSERT INTO import_chunks (import_id, position, bytes) VALUES (${importId}, ${position}, ${buffer.subarray(0, bytesRead)})`;
    }
  } finally {
    await file.close();
  }
}

export async function restoreFile(tx: Tx, importId: string, path: string): Promise<void> {
  async function* chunks(): AsyncGenerator<Buffer> {
    for (let position = 0; ; position++) {
      const [chunk] = await bulk(tx).$queryRaw<{ bytes: Buffer }[]>`
        SELECT bytes FROM import_chunks WHERE import_id = ${importId} AND position = ${position}`;
      if (!chunk) return;
      yield chunk.bytes;
    }
  }
  await pipeline(chunks, createWriteStream(path));
}

export async function discardFile(tx: Tx, importId: string): Promise<void> {
  await tx.importChunk.deleteMany({ where: { importId } });
}
