import { Amount } from '#actuarial';
import type { Observation, VersionRef } from '#contracts';
import type { MarketKey, MarketView } from '../market/market.ts';
import type { CatalogueView } from '../model/cover.ts';

/** The same products, in another market. */
export function withMarket(catalogue: CatalogueView, market: MarketView): CatalogueView {
  return {
    product: (ref) => catalogue.product(ref),
    productOnSale: (id, date, version) => catalogue.productOnSale(id, date, version),
    observe: (kind, series, date) => market.observe(kind, series, date),
  };
}

/** A figure that a rule asked for, and what it got. If the catalogue later answers otherwise, the rule must run again. */
export interface MarketReading extends MarketKey {
  seen: Observation | undefined;
}

export interface WatchedMarket {
  catalogue: CatalogueView;
  /** The figures that were read, for showing and for pinning. */
  used: () => Observation[] | undefined;
  /** Those that were not pinned. */
  readings: () => MarketReading[];
}

/** A pinned price stays the figure that was published, though its series has since been given another scale. */
function onScaleOf(current: Observation | undefined, pin: Observation): Observation {
  if (pin.kind !== 'unit-price' || current?.kind !== 'unit-price' || pin.quotedPer === current.quotedPer)
    return pin;
  const { quotedPer } = current;
  const price = new Amount(pin.price).times(pin.quotedPer ?? 1).dividedBy(quotedPer ?? 1);
  return { ...pin, price: price.toDecimalPlaces(12).toFixed(), quotedPer };
}

/** Notes the market data that one calculation reads. Given what it read or chose before, it gets just that again. */
export function watchMarket(
  catalogue: CatalogueView,
  pinned: Observation[] = [],
  pinnedProducts: VersionRef[] = [],
): WatchedMarket {
  const read: (MarketReading & { isPinned: boolean })[] = [];
  const observe: MarketView['observe'] = (kind, series, date) => {
    const earlier = read.find((one) => one.kind === kind && one.series === series && one.date === date);
    if (earlier) return earlier.seen;
    const pin = pinned.find((one) => one.kind === kind && one.series === series);
    const current = catalogue.observe(kind, series, date);
    const latest = pin ? onScaleOf(current, pin) : current;
    const seen = !pin && latest && latest.date < date ? { ...latest, wantedDate: date } : latest;
    read.push({ kind, series, date, seen, isPinned: pin !== undefined });
    return seen;
  };
  return {
    catalogue: {
      product: (ref) => catalogue.product(ref),
      productOnSale: (id, date, version) =>
        catalogue.productOnSale(
          id,
          date,
          pinnedProducts.findLast((one) => one.id === id)?.version ?? version,
        ),
      observe,
    },
    used() {
      const used = read.flatMap(({ seen }) => seen ?? []);
      return used.length === 0 ? undefined : used;
    },
    readings: () => read.filter(({ isPinned }) => !isPinned),
  };
}
