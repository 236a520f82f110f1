import { type Currency, type TableLookup, exactAmount } from '#actuarial';
import type { ProfitBasis, ProfitScenario } from '#contracts';
import { InputError } from '#errors';
import { type ProfitSubject, refuseUnused, required, unpublishedProduct } from '#rules';

function stated(
  currency: Currency,
  input: ProfitBasis,
  { loads, mva, channel = input.channel }: ProfitScenario,
): ProfitSubject {
  const { valuation, rateClass, creditedRate } = input;
  refuseUnused({ valuation, rateClass, channel, loads, mva }, { code: 'subject.no-product' });
  const termYears = required(input.termYears, 'termYears');
  const { payingYears = termYears } = input;
  if (payingYears > termYears)
    throw new InputError({ code: 'premiums-outlast-cover', payingYears, termYears }, 'payingYears');
  for (const field of ['reserves', 'cashValues'] as const) {
    if (input[field] && input[field].length !== termYears + 1)
      throw new InputError({ code: 'amounts-by-year', count: termYears + 1 }, field);
  }
  const sumAssured = Number(input.sumAssured);
  const years = Array.from({ length: termYears }, (_, index) => ({
    deathBenefit: sumAssured,
    cashValue: Number(input.cashValues?.[index + 1] ?? 0),
    reserve: Number(input.reserves?.[index + 1] ?? 0),
    creditedRate,
  }));
  const openingReserve = Number(input.reserves?.[0] ?? 0);
  return {
    currency,
    termYears,
    premium: Number(required(input.premium, 'premium')),
    contract: (premium) => ({ sumAssured, premium, payingYears, openingReserve, years }),
  };
}

export function subjectOf(input: ProfitBasis, scenario: ProfitScenario, tables: TableLookup): ProfitSubject {
  const { product, reserves, cashValues, expected } = input;
  if (typeof product === 'string')
    throw new InputError({ code: 'product-needed-in-full', product }, 'product');
  const currency = required(product?.currency ?? input.currency, 'currency');
  if (currency !== (input.currency ?? currency))
    throw new InputError({ code: 'product-currency', currency }, 'currency');
  exactAmount(input.sumAssured, currency, 'sumAssured');
  if (!product) return stated(currency, input, scenario);
  refuseUnused({ reserves, cashValues, expected }, { code: 'subject.product' });
  return unpublishedProduct(product, tables).profitSubject(input, scenario);
}
