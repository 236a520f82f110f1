import { createHash } from 'node:crypto';
import type pg from 'pg';
import { z } from 'zod';
import { SERVICES, count, faultMessage, timestamp } from '#contracts';

export const MANIFEST = 'manifest.json';

const name = z.string().regex(/^[a-z_][a-z\d_]*$/);

const table = z.object({ name, columns: z.array(name), rows: count, sha256: z.string() });
export type BackedUpTable = z.infer<typeof table>;

/** A backup is a ZIP file of this, and of each table in the text form of COPY. */
export const manifest = z.object({
  format: z.literal(1, faultMessage({ code: 'expected-backup-format' })),
  createdAt: timestamp,
  schemas: z.array(
    z.object({
      name,
      /** The checksum of each, by its name. */
      migrations: z.record(z.string(), z.string()),
      /** In an order in which they can be filled. */
      tables: z.array(table),
      sequences: z.record(name, z.string().regex(/^\d+$/)),
    }),
  ),
});
export type Manifest = z.infer<typeof manifest>;

export const partOf = (schema: string, { name: own }: Pick<BackedUpTable, 'name'>): string =>
  `${schema}/${own}.copy`;

export function copyTarget(
  schema: string,
  { name: own, columns }: Pick<BackedUpTable, 'name' | 'columns'>,
): string {
  return `"${schema}"."${own}" (${columns.map((column) => `"${column}"`).join(', ')})`;
}

/** Passes a stream's bytes through, and gives their digest to `done`. */
export function digesting(
  done: (sha256: string) => void,
): (chunks: AsyncIterable<Buffer>) => AsyncGenerator<Buffer> {
  return async function* (chunks) {
    const hash = createHash('sha256');
    for await (const chunk of chunks) {
      hash.update(chunk);
      yield chunk;
    }
    done(hash.digest('hex'));
  };
}

/** Of the schemas that Hoken may have, those that this database does. */
export async function schemasIn(client: pg.ClientBase): Promise<string[]> {
  const { rows } = await client.query<{ schemaname: string }>(
    `SELECT schemaname FROM pg_tables WHERE tablename = '_prisma_migrations' AND schemaname = ANY ($1) ORDER BY 1`,
    [[...SERVICES, 'events']],
  );
  return rows.map(({ schemaname }) => schemaname);
}
