import { Controller, Param, Query, type StreamableFile } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { type RateBookQuery, identifier, rateBookQuery } from '#contracts';
import { Database, Route, STAFF, download } from '#platform';
import { Products, requireItem } from '#replicas';
import { rateBook } from './rate-book.ts';

@ApiTags('pricing')
@Controller('v1/products/:id')
export class RateBookController {
  constructor(
    private readonly database: Database,
    private readonly products: Products,
  ) {}

  @Route('GET', 'rate-book', {
    summary: 'Download the premium for every age, sex and term, as XLSX',
    access: STAFF,
    returns: 'file',
  })
  async download(
    @Param('id', { schema: identifier }) id: string,
    @Query({ schema: rateBookQuery }) query: RateBookQuery,
  ): Promise<StreamableFile> {
    const { client } = this.database;
    const product = await this.products.version(
      client,
      await requireItem(client, 'product', id, query.version),
    );
    return download('rate-book', { format: 'xlsx' }, rateBook(product, query));
  }
}
