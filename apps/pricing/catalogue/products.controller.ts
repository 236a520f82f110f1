import { Body, Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  type CatalogueEntry,
  type Page,
  type Product,
  type ProductReview,
  type Published,
  type ReviewRequest,
  type ReviewedProduct,
  type SerialPageQuery,
  type VersionQuery,
  catalogueEntry,
  identifier,
  page,
  product,
  productReview,
  publishedProduct,
  reviewRequest,
  reviewedProduct,
  serialPageQuery,
  versionQuery,
} from '#contracts';
import { Clock, Database, Route, STAFF, Write, type WriteRequest, once } from '#platform';
import { reviewProduct } from '../review/review-product.ts';
import type { Tx } from '../tx.ts';
import { Catalogue } from './catalogue.ts';
import { prepareProduct } from './prepare-product.ts';

@ApiTags('pricing')
@Controller('v1/products')
export class ProductsController {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: Catalogue,
    private readonly clock: Clock,
  ) {}

  @Route('POST', '', {
    summary: 'Publish a version of a product, and review it',
    access: ['actuary'],
    status: 201,
    returns: reviewedProduct,
  })
  publish(@Body({ schema: product }) draft: Product, @Write() write: WriteRequest): Promise<ReviewedProduct> {
    return once(this.database, write, async (tx) => {
      const published = await this.catalogue.publish(
        tx,
        write,
        'product',
        draft.id,
        await prepareProduct(tx, draft),
      );
      return { ...published, review: await reviewProduct(tx, published, this.clock.today()) };
    });
  }

  @Route('POST', ':id/review', {
    summary: "Review a product's cash values, strain, charges and assumed lapses",
    access: STAFF,
    returns: productReview,
  })
  async review(
    @Param('id', { schema: identifier }) id: string,
    @Body({ schema: reviewRequest }) request: ReviewRequest,
  ): Promise<ProductReview> {
    const published = await this.catalogue.read('product', id, request.version);
    return reviewProduct(this.database.client, published, this.clock.today(), request);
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
