import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import type pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import yauzl, { type Entry } from 'yauzl';
import { validate } from '#contracts';
import { InputError } from '#errors';
import { isOutage } from '../database/failures.ts';
import { applyMigrations, namedMigrations } from '../database/migrations.ts';
import { inTransaction } from '../database/pool.ts';
import { MANIFEST, type Manifest, copyTarget, digesting, manifest, partOf, schemasIn } from './manifest.ts';

type OpenPart = (name: string) => Promise<Readable>;

const LARGEST_MANIFEST_BYTES = 1024 * 1024;

async function restoreSchema(
  client: pg.PoolClient,
  open: OpenPart,
  { name, migrations, tables, sequences }: Manifest['schemas'][number],
): Promise<void> {
  await applyMigrations(client, name, namedMigrations(migrations));
  for (const table of tables) {
    const check = digesting((sha256) => {
      if (sha256 !== table.sha256) throw new Error(`${partOf(name, table)} does not match its checksum`);
    });
    await pipeline(
      await open(partOf(name, table)),
      check,
      client.query(copyFrom(`COPY ${copyTarget(name, table)} FROM STDIN`)),
    );
    await client.query(`ANALYZE "${name}"."${table.name}"`);
  }
  for (const [sequence, last] of Object.entries(sequences))
    await client.query('SELECT setval($1, $2)', [`${name}.${sequence}`, last]);
}

/**
 * Fills a database that has none of the backup's schemas, all or nothing.
 * The tables are made as they were then. The services bring them up to date when they next start.
 */
export async function restoreBackup(pool: pg.Pool, file: string): Promise<Manifest> {
  let zip: yauzl.ZipFile | undefined;
  try {
    const archive = (zip = await yauzl.openPromise(file, { autoClose: false }));
    const entries = new Map<string, Entry>();
    for await (const entry of archive.eachEntry()) entries.set(entry.fileName, entry);
    const open: OpenPart = (name) => {
      const entry = entries.get(name);
      if (!entry || (name === MANIFEST && entry.uncompressedSize > LARGEST_MANIFEST_BYTES))
        throw new Error(`it has no usable ${name}`);
      return archive.openReadStreamPromise(entry);
    };
    const contents = validate(manifest, JSON.parse(await text(await open(MANIFEST))));

    await inTransaction(pool, async (client) => {
      const taken = (await schemasIn(client)).filter((name) =>
        contents.schemas.some((schema) => schema.name === name),
      );
      if (taken.length > 0)
        throw new InputError(
          `The database already holds ${taken.join(', ')}. Restore into an empty database or a new folder.`,
        );
      for (const schema of contents.schemas) await restoreSchema(client, open, schema);
    });
    return contents;
  } catch (error) {
    if (error instanceof InputError || isOutage(error)) throw error;
    throw new InputError(
      `${file} cannot be read as a backup, so nothing was restored: ${(error as Error).message}`,
    );
  } finally {
    zip?.close();
  }
}
