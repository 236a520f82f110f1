import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { type Published, table, type tableImport, validate } from '#contracts';
import { type Language, type Message, sentence, storableJson, storedSentences } from '#errors';
import { chooseTable, readTables } from '#intake';
import { Database, type Sql, type Upload, type WriteRequest, once } from '#platform';
import type { Tx } from '../infrastructure/tx.ts';
import { Catalogue } from './catalogue.ts';

/** A published table is immutable and has its warnings in English, so their messages are kept beside the catalogue. */
async function storeWarnings(sql: Sql, position: number, warnings: Message[]): Promise<void> {
  if (warnings.length === 0) return;
  await sql.$executeRaw`
    INSERT INTO table_warnings (position, warnings) VALUES (${position}, ${JSON.stringify(storableJson(warnings))}::jsonb)
    ON CONFLICT DO NOTHING`;
}

async function worded(sql: Sql, item: Published<'table'>, language: Language): Promise<Published<'table'>> {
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
  ): Promise<Published<'table'>> {
    const kind = options.improvement ? 'improvement' : 'mortality';
    const chosen = chooseTable(await readTables(file, options), file.name, kind, options.table);
    const source = { fileName: file.name, sha256 };
    const content = validate(table, {
      kind,
      ...chosen.table,
      name: chosen.name,
      source,
      warnings: chosen.warnings.map((warning) => sentence(warning, 'en')),
    });
    return once(this.database, write, async (tx) => {
      const published = await this.catalogue.publish(tx, write, 'table', options.id, content);
      await storeWarnings(tx, published.position, chosen.warnings);
      return worded(tx, published, language);
    });
  }

  async read(id: string, version: number | undefined, language: Language): Promise<Published<'table'>> {
    return worded(this.database.client, await this.catalogue.read('table', id, version), language);
  }
}
