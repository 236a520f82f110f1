import {
  type CalendarDate,
  type DividendBasis,
  type PricedCover,
  addYears,
  dividendBasis,
  valuesWithoutLapses,
} from '#actuarial';
import type { Observation, TraditionalProduct } from '#contracts';
import { Refusal } from '#errors';
import type { MarketKey, MarketView } from '../market/market.ts';
import type { RatedProduct } from './cover.ts';

/** The terms that only insurance has. An annuity has none of them. */
export const insuranceTerms = ({ terms }: RatedProduct): Partial<TraditionalProduct> =>
  'basis' in terms ? terms : {};

/** What a product's rules may read on a date, of all that is declared for it. */
export function declarationKeys(product: RatedProduct, date: CalendarDate): MarketKey[] {
  const { dividends, loans } = insuranceTerms(product);
  const keys: MarketKey[] = [];
  if (dividends) keys.push({ kind: 'dividend-scale', series: product.ref.id, date });
  if (loans?.declared) keys.push({ kind: 'loan-rate', series: product.ref.id, date });
  return keys;
}

export type DeclaredScale = Extract<Observation, { kind: 'dividend-scale' }>;

/** A scale holds for one year. Last year's does not stand in for one that has not been declared. */
export function scaleOn(
  market: MarketView,
  { ref: { id } }: RatedProduct,
  date: CalendarDate,
): DeclaredScale {
  const scale = market.observe('dividend-scale', id, date);
  if (scale?.kind !== 'dividend-scale' || addYears(scale.date, 1) <= date)
    throw new Refusal({ code: 'dividend-scale-missing', id, date });
  return scale;
}

/** The reserves and net premiums, on the pricing basis, that a cell's dividends are worked out on. */
export function dividendBasisOf(
  priced: PricedCover,
  method: Parameters<typeof dividendBasis>[3],
): DividendBasis {
  const values = valuesWithoutLapses(priced, method === 'paid-up');
  return dividendBasis(values, priced.terms.basis, priced.cover.issueAge, method);
}

/** Absent where the product's own rate holds. */
export function declaredLoanRate(
  market: MarketView,
  product: RatedProduct,
  date: CalendarDate,
): number | undefined {
  const declared = product.loans?.declared ? market.observe('loan-rate', product.ref.id, date) : undefined;
  return declared?.kind === 'loan-rate' ? declared.rate : undefined;
}
