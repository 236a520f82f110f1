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
import type { Language } from '#errors';
import { AcceptLanguage, Route, STAFF, Write, type WriteRequest } from '#platform';
import { Catalogue } from './catalogue.ts';
import { ProductPublisher } from './product-publisher.ts';

@ApiTags('pricing')
@Controller('v1/products')
export class ProductsController {
  constructor(
    private readonly publisher: ProductPublisher,
    private readonly catalogue: Catalogue,
  ) {}

  @Route('POST', '', {
    summary: 'Publish a version of a product, and review it',
    access: ['actuary'],
    status: 201,
    returns: reviewedProduct,
  })
  publish(
    @Body({ schema: product }) draft: Product,
    @Write() write: WriteRequest,
    @AcceptLanguage() language: Language,
  ): Promise<ReviewedProduct> {
    return this.publisher.publish(draft, write, language);
  }

  @Route('POST', ':id/review', {
    summary: "Review a product's cash values, strain, charges and assumed lapses",
    access: STAFF,
    returns: productReview,
  })
  review(
    @Param('id', { schema: identifier }) id: string,
    @Body({ schema: reviewRequest }) request: ReviewRequest,
    @AcceptLanguage() language: Language,
  ): Promise<ProductReview> {
    return this.publisher.review(id, request, language);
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
