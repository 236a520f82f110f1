import type { Product } from '#contracts';
import { Refusal } from '#errors';
import type { RatedProduct } from './cover.ts';

/** Refuses what only insurance offers. */
export function insuranceOnly({ ref: { id } }: Pick<RatedProduct, 'ref'>): never {
  throw new Refusal({ code: 'traditional-only', id });
}

/** Refuses what only an annuity with an account offers. */
export function accountOnly({ ref: { id } }: Pick<RatedProduct, 'ref'>): never {
  throw new Refusal({ code: 'account-only', id });
}

export function requireRated(product: RatedProduct): void {
  if (!product.isRated) insuranceOnly(product);
}

export function noAnnuity({ id }: Product): never {
  throw new Refusal({ code: 'annuity-offered', id });
}
