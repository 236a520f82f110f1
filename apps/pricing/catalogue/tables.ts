import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { type PublishedAnyTable, CATALOGUE_CONTENT, type tableImport, validate } from '#contracts';
import { InputError, type Language, type Message, sentence, storableJson, storedSentences } from '#errors';
import { readTable } from '#intake';
import { Database, type Sql, type Upload, type WriteRequest, lock, once } from '#platform';
import { findItem, itemKindOfTable } from '#replicas';
import type { Tx } from '../infrastructure/tx.ts';
import { Catalogue } from './catalogue.ts';

/** A published table is immutable and has its warnings in English, so their messages are kept beside the catalogue. */
async function storeWarnings(sql: Sql, position: number, warnings: Message[]): Promise<void> {
  if (warnings.length === 0) return;
  await sql.$executeRaw`
    INSERT INTO table_warnings (position, warnings) VALUES (${position}, ${JSON.stringify(storableJson(warnings))}::jsonb)
    ON CONFLICT DO NOTHING`;
}

async function worded(sql: Sql, item: PublishedAnyTable, language: Language): Promise<PublishedAnyTable> {
  const [stored] = await sql.$queryRaw<
    { warnings: unknown[] }[]
  >`SELECT warnings FROM table_warnings WHERE position = ${item.position}`;
  const warnings = storedSentences(item.content.warnings, stored?.warnings, language);
  return { ...item, content: { ...item.content, warnings } };
}

@Injectable()
export class Tables {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: Catalogue,
  ) {}

  async import(
    { file, sha256, options }: Upload<z.output<typeof tableImport>>,
    write: WriteRequest,
    language: Language,
  ): Promise<PublishedAnyTable> {
    const chosen = await readTable(file, options);
    const [itemKind, otherKind] = chosen.table.byYear
      ? (['factor-table', 'table'] as const)
      : (['table', 'factor-table'] as const);
    const schema: z.ZodType<PublishedAnyTable['content']> = CATALOGUE_CONTENT[itemKind];
    const source = { fileName: file.name, sha256 };
    const content = validate(schema, {
      kind: chosen.kind,
      ...chosen.table,
      name: chosen.name,
      source,
      warnings: chosen.warnings.map((warning) => sentence(warning, 'en')),
    });
    return once(this.database, write, async (tx) => {
      await lock(tx, 'catalogue');
      if (await findItem(tx, otherKind, options.id))
        throw new InputError({ code: 'table-id-taken', id: options.id }, 'id');
      const published = await this.catalogue.publish(tx, write, itemKind, options.id, content);
      await storeWarnings(tx, published.position, chosen.warnings);
      return worded(tx, published, language);
    });
  }

  async read(id: string, version: number | undefined, language: Language): Promise<PublishedAnyTable> {
    const { client } = this.database;
    return worded(
      client,
      await this.catalogue.read(await itemKindOfTable(client, id), id, version),
      language,
    );
  }
}
