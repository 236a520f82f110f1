import { exactAmount, formatAmount } from '#actuarial';
import { type RateBookQuery, type Sex, inWords } from '#contracts';
import { InputError } from '#errors';
import type { Sheet } from '#intake';
import { sheetOf } from '#platform';
import { type RatedProduct, requireRated, valuesOnSale } from '#rules';

/** A sheet for each sex, with ages down and terms across. Whole life goes by premium term. A cell that the table cannot price is empty. */
export function rateBook(product: RatedProduct, query: Omit<RateBookQuery, 'version'>): Sheet[] {
  requireRated(product);
  const { terms, premiumModes } = product;
  const { currency } = terms;
  const { premiumMode = premiumModes[0] ?? 'annual', rateClass, channel } = query;
  const sumAssured = exactAmount(
    query.sumAssured ?? (currency === 'JPY' ? '1000000' : '100000'),
    currency,
    'sumAssured',
  );
  if (!premiumModes.includes(premiumMode))
    throw new InputError({ code: 'premium-mode-not-rated', premiumModes }, 'premiumMode');
  const field = product.isForLife ? 'payingYears' : 'termYears';
  const spans =
    field === 'termYears'
      ? valuesOnSale(terms, field)
      : [...(premiumMode === 'single' ? [] : valuesOnSale(terms, field)), undefined];

  const premiumAt = (sex: Sex, issueAge: number, years: number | undefined): string | undefined => {
    try {
      return formatAmount(
        product.premium({
          insured: { sex },
          issueAge,
          [field]: years,
          premiumMode,
          rateClass,
          channel,
          sumAssured,
        }),
        currency,
      );
    } catch (error) {
      if (error instanceof InputError && (error.field === 'issueAge' || error.field === 'payingYears'))
        return undefined;
      throw error;
    }
  };
  const sheets = (['male', 'female'] as const).map((sex) => ({
    name: inWords(sex),
    columns: ['Age', ...spans.map((years) => (years === undefined ? 'Life' : `${years} years`))].map(
      (header) => ({ header, kind: 'number' as const }),
    ),
    rows: [
      valuesOnSale(terms, 'issueAge').map((issueAge) => [
        issueAge,
        ...spans.map((years) => premiumAt(sex, issueAge, years)),
      ]),
    ],
  }));
  const about = {
    product: terms.name,
    ...product.ref,
    sumAssured: formatAmount(sumAssured, currency),
    currency,
    premiumMode,
    rateClass,
    channel,
    columns: inWords(field),
  };
  return [
    ...sheets,
    sheetOf('About', { item: 'text', value: 'text' }, [
      Object.entries(about).map(([item, value]) => ({ item: inWords(item), value })),
    ]),
  ];
}
