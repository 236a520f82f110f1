import { Injectable } from '@nestjs/common';
import type { Product, ProductReview, ReviewRequest, ReviewedProduct } from '#contracts';
import type { Language } from '#errors';
import { Clock, Database, type WriteRequest, once } from '#platform';
import type { Tx } from '../infrastructure/tx.ts';
import { reviewProduct } from '../review/review-product.ts';
import { Catalogue } from './catalogue.ts';
import { prepareProduct } from './prepare-product.ts';

/** Publishes products, and reviews their design. */
@Injectable()
export class ProductPublisher {
  constructor(
    private readonly database: Database<Tx>,
    private readonly catalogue: Catalogue,
    private readonly clock: Clock,
  ) {}

  publish(draft: Product, write: WriteRequest, language: Language): Promise<ReviewedProduct> {
    return once(this.database, write, async (tx) => {
      const published = await this.catalogue.publish(
        tx,
        write,
        'product',
        draft.id,
        await prepareProduct(tx, draft),
      );
      return { ...published, review: await reviewProduct(tx, published, this.clock.today(), {}, language) };
    });
  }

  async review(id: string, request: ReviewRequest, language: Language): Promise<ProductReview> {
    const published = await this.catalogue.read('product', id, request.version);
    return reviewProduct(this.database.client, published, this.clock.today(), request, language);
  }
}
