import { Body, Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type CatalogueEntry,
  type Page,
  type Product,
  type Published,
  type SerialPageQuery,
  type VersionQuery,
  catalogueEntry,
  identifier,
  page,
  product,
  publishedProduct,
  serialPageQuery,
  versionQuery,
} from '#contracts';
import { Database, Route, STAFF, Write, type WriteRequest, once } from '#platform';
import type { Tx } from '../tx.ts';
import { Catalogue } from './catalogue.ts';
import { prepareProduct } from './prepare-product.ts';

@ApiTags('pricing')
@Controller('v1/products')
export class ProductsController {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: Catalogue,
  ) {}

  @Route('POST', '', {
    summary: 'Publish a version of a product',
    access: ['actuary'],
    status: 201,
    returns: publishedProduct,
  })
  publish(
    @Body({ schema: product }) draft: Product,
    @Write() write: WriteRequest,
  ): Promise<Published<'product'>> {
    return once(this.database, write, async (tx) =>
      this.catalogue.publish(tx, write, 'product', draft.id, await prepareProduct(tx, draft)),
    );
  }

  @Route('GET', '', {
    summary: 'List every version of every product',
    access: STAFF,
    returns: page(catalogueEntry),
  })
  list(@Query({ schema: serialPageQuery }) query: SerialPageQuery): Promise<Page<CatalogueEntry>> {
    return this.catalogue.list('product', query);
  }

  @Route('GET', ':id', { summary: 'Read a product', access: STAFF, returns: publishedProduct })
  read(
    @Param('id', { schema: identifier }) id: string,
    @Query({ schema: versionQuery }) { version }: VersionQuery,
  ): Promise<Published<'product'>> {
    return this.catalogue.read('product', id, version);
  }
}
