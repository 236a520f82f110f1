import type { Observation, VersionRef } from '#contracts';
import type { MarketView } from '../market/market.ts';
import type { CatalogueView } from '../model/cover.ts';

/** The same products, in another market. */
export function withMarket(catalogue: CatalogueView, market: MarketView): CatalogueView {
  return {
    product: (ref) => catalogue.product(ref),
    productOnSale: (id, date, version) => catalogue.productOnSale(id, date, version),
    observe: (kind, series, date) => market.observe(kind, series, date),
  };
}

/** Notes the market data that one calculation reads. Given what it read or chose before, it gets just that again. */
export function watchMarket(
  catalogue: CatalogueView,
  pinned: Observation[] = [],
  pinnedProduct?: VersionRef,
): { catalogue: CatalogueView; used: () => Observation[] | undefined } {
  const used = new Set<Observation>();
  return {
    used: () => (used.size === 0 ? undefined : [...used]),
    catalogue: {
      product: (ref) => catalogue.product(ref),
      productOnSale: (id, date, version) =>
        catalogue.productOnSale(id, date, pinnedProduct?.id === id ? pinnedProduct.version : version),
      observe(kind, series, date) {
        const seen =
          pinned.find((pin) => pin.kind === kind && pin.series === series) ??
          catalogue.observe(kind, series, date);
        if (seen) used.add(seen);
        return seen;
      },
    },
  };
}
