import { Amount, type CalendarDate, addDays, daysBetween, monthOf, tidyRate, yieldAt } from '#actuarial';
import type { AccountProduct, FixedAnnuityProduct, MarketKind, Observation, VersionRef } from '#contracts';
import { Refusal } from '#errors';
import type { CatalogueView } from './view.ts';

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

export function refuseIfCorrected(catalogue: CatalogueView, used: Observation[] = []): void {
  for (const { kind, series, date, version } of used) {
    const now = catalogue.observe(kind, series, date);
    if (now?.date === date && now.version > version) {
      throw new Refusal(
        'market-data-corrected',
        `The ${NAMES[kind]} "${series}" of ${date} was corrected after the quote. Quote again.`,
      );
    }
  }
}

const NAMES: Record<MarketKind, string> = { 'yield-curve': 'yield curve', 'unit-price': 'unit price' };

/** The day whose rates and prices a product uses on `date`. */
export function marketDay({ marketData: { day } }: AccountProduct, date: CalendarDate): CalendarDate {
  return day === 'same-day' ? date : addDays(day === 'previous-day' ? date : `${monthOf(date)}-01`, -1);
}

function observed<Kind extends MarketKind>(
  catalogue: CatalogueView,
  kind: Kind,
  series: string,
  terms: AccountProduct,
  date: CalendarDate,
): Extract<Observation, { kind: Kind }> {
  const wanted = marketDay(terms, date);
  const { maxAgeDays } = terms.marketData;
  const seen = catalogue.observe(kind, series, wanted);
  if (!seen)
    throw new Refusal(
      'market-data-missing',
      `There is no ${NAMES[kind]} "${series}" for ${wanted} or before.`,
    );
  if (daysBetween(seen.date, wanted) > maxAgeDays) {
    const fault = `The ${NAMES[kind]} "${series}" is needed for ${wanted}, and the latest is of ${seen.date}`;
    throw new Refusal('market-data-stale', `${fault}: more than ${maxAgeDays} days before.`);
  }
  return seen as Extract<Observation, { kind: Kind }>;
}

export function unitPriceOn(
  catalogue: CatalogueView,
  terms: AccountProduct,
  fund: string,
  date: CalendarDate,
): Amount {
  return new Amount(observed(catalogue, 'unit-price', fund, terms, date).price);
}

/** The curve's yield at `months` plus the product's spread, and the day that the curve is of. */
export function marketRateOn(
  catalogue: CatalogueView,
  terms: FixedAnnuityProduct,
  months: number,
  date: CalendarDate,
): { rate: number; date: CalendarDate } {
  const curve = observed(catalogue, 'yield-curve', String(terms.curve), terms, date);
  const rate = yieldAt(curve.points, months);
  if (rate === undefined) {
    throw new Refusal(
      'market-data-missing',
      `The yield curve "${curve.series}" of ${curve.date} does not reach ${months} months.`,
    );
  }
  return { rate: tidyRate(rate + terms.crediting.spread), date: curve.date };
}
