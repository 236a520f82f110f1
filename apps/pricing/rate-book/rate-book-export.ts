import { Injectable, type StreamableFile } from '@nestjs/common';
import type { RateBookQuery } from '#contracts';
import { Database, download } from '#platform';
import { Products, requireItem } from '#replicas';
import { rateBook } from './rate-book.ts';

@Injectable()
export class RateBookExport {
  constructor(
    private readonly database: Database,
    private readonly products: Products,
  ) {}

  async download(id: string, query: RateBookQuery): Promise<StreamableFile> {
    const { client } = this.database;
    const product = await this.products.version(
      client,
      await requireItem(client, 'product', id, query.version),
    );
    return download('rate-book', { format: 'xlsx' }, rateBook(product, query));
  }
}
