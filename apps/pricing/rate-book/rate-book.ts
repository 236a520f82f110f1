import { exactAmount, formatAmount } from '#actuarial';
import { type Product, type RateBookQuery, type Sex, inWords } from '#contracts';
import { InputError } from '#errors';
import type { Sheet } from '#intake';
import { sheetOf } from '#platform';
import { type RatedProduct, requireRated } from '#rules';

const DEFAULT_RANGES = {
  issueAge: { min: 0, max: 80 },
  termYears: { min: 5, max: 40 },
  payingYears: { min: 5, max: 40 },
};

function rangeOf({ limits }: Product, field: keyof typeof DEFAULT_RANGES): number[] {
  const { min = DEFAULT_RANGES[field].min, max = Math.max(min, DEFAULT_RANGES[field].max) } =
    limits[field] ?? {};
  return Array.from({ length: max - min + 1 }, (_, index) => min + index);
}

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
      ? rangeOf(terms, field)
      : [...(premiumMode === 'single' ? [] : rangeOf(terms, field)), undefined];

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
      rangeOf(terms, 'issueAge').map((issueAge) => [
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
