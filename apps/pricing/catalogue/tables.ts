import { Injectable } from '@nestjs/common';
import type { z } from 'zod';
import { type Published, table, type tableImport, validate } from '#contracts';
import { chooseTable, readTables } from '#intake';
import { Database, type Upload, type WriteRequest, once } from '#platform';
import type { Tx } from '../infrastructure/tx.ts';
import { Catalogue } from './catalogue.ts';

@Injectable()
export class Tables {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: Catalogue,
  ) {}

  async import(
    { file, sha256, options }: Upload<z.output<typeof tableImport>>,
    write: WriteRequest,
  ): Promise<Published<'table'>> {
    const kind = options.improvement ? 'improvement' : 'mortality';
    const chosen = chooseTable(await readTables(file, options), file.name, kind, options.table);
    const source = { fileName: file.name, sha256 };
    const content = validate(table, {
      kind,
      ...chosen.table,
      name: chosen.name,
      source,
      warnings: chosen.warnings,
    });
    return once(this.database, write, (tx) =>
      this.catalogue.publish(tx, write, 'table', options.id, content),
    );
  }
}
