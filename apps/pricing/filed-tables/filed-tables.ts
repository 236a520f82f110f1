import { Injectable, type StreamableFile } from '@nestjs/common';
import { lookUpIn } from '#actuarial';
import { type FiledTableImport, type Published, filedTable, validate } from '#contracts';
import { InputError, type Language, sentence } from '#errors';
import { readFiledTable } from '#intake';
import { Database, type Upload, type WriteRequest, download, once } from '#platform';
import { fetchTablesOf } from '#replicas';
import { Catalogue } from '../catalogue/catalogue.ts';
import type { Tx } from '../infrastructure/tx.ts';
import { comparisonSheet } from '../review/filed-comparison.ts';

/** An item goes to the other services in one message, which brokers limit to a megabyte. */
const MOST_BYTES = 900_000;

@Injectable()
export class FiledTables {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: Catalogue,
  ) {}

  /** The catalogue keeps the warnings in English, and the answer has them in the caller's language. */
  async import(
    { file, sha256, options }: Upload<FiledTableImport>,
    write: WriteRequest,
    language: Language,
  ): Promise<Published<'filed-table'>> {
    const { table, warnings } = await readFiledTable(file, options);
    const worded = (to: Language): string[] => warnings.map((warning) => sentence(warning, to));
    const content = validate(filedTable, {
      ...table,
      source: { fileName: file.name, sha256 },
      warnings: worded('en'),
    });
    if (Buffer.byteLength(JSON.stringify(content)) > MOST_BYTES)
      throw new InputError({ code: 'fault-at', place: file.name, reason: { code: 'filed-table-too-large' } });
    const published = await once(this.database, write, (tx) =>
      this.catalogue.publish(tx, write, 'filed-table', options.id, content),
    );
    return { ...published, content: { ...published.content, warnings: worded(language) } };
  }

  async comparison(id: string, version: number | undefined, language: Language): Promise<StreamableFile> {
    const { content } = await this.catalogue.read('product', id, version);
    const tables = lookUpIn(await fetchTablesOf(this.database.client, content));
    return download('filed-comparison', { format: 'xlsx' }, [
      await comparisonSheet(content, tables, language),
    ]);
  }
}
