import { Amount, type Currency, ZERO, formatAmount, round, sumOf } from '#actuarial';
import type { AdequacyBooking, ProductTotals, ValuationAnalysis } from '#contracts';
import { totalsByProduct } from './totals.ts';

// AG39's top-up belongs to a book, and to no policy. So a run's stored totals and movement stay the sums of its policies,
// and what has been booked is laid over them as they are read.

export const bookingsOf = (run: { adequacy: unknown } | null): AdequacyBooking[] =>
  (run?.adequacy as AdequacyBooking[] | null | undefined) ?? [];

/**
 * A top-up by product, in proportion to the living guarantees' reserves; where those have taken no fees, to the separate
 * accounts. The shares are differences of rounded running totals, so they add up to it.
 */
export function shareOut(
  amount: string,
  currency: Currency,
  totals: ProductTotals[],
): AdequacyBooking['byProduct'] {
  const own = totals.filter((one) => one.currency === currency);
  const [by = 'policies'] = (['livingGuaranteeReserve', 'separateAccount'] as const).filter((name) =>
    own.some((one) => Number(one[name]) > 0),
  );
  const whole = sumOf(own.map((one) => new Amount(one[by])));
  let [weight, shared] = [ZERO, ZERO];
  return own.flatMap((one) => {
    const before = shared;
    weight = weight.plus(one[by]);
    shared = round(weight.times(amount).dividedBy(whole), { currency });
    return shared.eq(before)
      ? []
      : { product: one.product, amount: formatAmount(shared.minus(before), currency) };
  });
}

export function totalsWithAdequacy(totals: ProductTotals[], bookings: AdequacyBooking[]): ProductTotals[] {
  const parts = bookings.flatMap(({ currency, byProduct }) =>
    byProduct.map(({ product, amount }) => ({
      ...{ product, currency, policies: 0 },
      ...{ adequacyReserve: amount, premiumReserve: amount, generalAccount: amount },
    })),
  );
  return parts.length === 0 ? totals : totalsByProduct([...totals, ...parts]);
}

/** A month opens with the top-up of the month before, and closes with its own alone. */
export function analysisWithAdequacy(
  analysis: ValuationAnalysis,
  bookings: Record<'opening' | 'closing', AdequacyBooking[]>,
): ValuationAnalysis {
  function topUp<Row extends ValuationAnalysis['byCurrency'][number] & { product?: string }>(row: Row): Row {
    const heldAt = (end: keyof typeof bookings): Amount =>
      sumOf(
        (bookings[end].find(({ currency }) => currency === row.currency)?.byProduct ?? [])
          .filter(({ product }) => product === (row.product ?? product))
          .map(({ amount }) => new Amount(amount)),
      );
    const [before, after] = [heldAt('opening'), heldAt('closing')];
    if (before.isZero() && after.isZero()) return row;
    const { opening, unexplained, closing, ...items } = row.movement;
    const text = (amount: Amount): string => formatAmount(amount, row.currency);
    return {
      ...row,
      movement: {
        opening: text(before.plus(opening)),
        ...items,
        adequacyReserve: text(after.minus(before)),
        unexplained,
        closing: text(after.plus(closing)),
      },
    };
  }
  return {
    ...analysis,
    byCurrency: analysis.byCurrency.map(topUp),
    byProduct: analysis.byProduct.map(topUp),
  };
}
