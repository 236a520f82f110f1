import { type Market, type TableLookup, accountContract, deathRates, mortalityFrom } from '#actuarial';
import type { AccountProduct, ProfitBasis, ProfitScenario } from '#contracts';
import { type ProfitSubject, refuseUnused, required } from '../../model/profit-subject.ts';

type ProjectedTerms = Parameters<typeof accountContract>[0];

export interface AccountGrowth {
  /** The term of the bonds that back it. */
  bondYears: number;
  terms: (
    market: Market,
    premium: number,
  ) => Partial<Pick<ProjectedTerms, 'mva' | 'crediting' | 'surrenderCharges' | 'freeShare' | 'minimumValue'>>;
}

/** Its premium is its sum, and its reserve is by CARVM where the test has a valuation basis. */
export function accountSubject(
  product: AccountProduct,
  tables: TableLookup,
  input: ProfitBasis,
  { loads, channel = input.channel }: ProfitScenario,
  growthOver: (termYears: number) => AccountGrowth,
): ProfitSubject {
  const { premium, payingYears, rateClass, issueAge, valuation } = input;
  refuseUnused({ premium, payingYears, rateClass, channel }, { code: 'subject.account' });
  const termYears = required(input.termYears, 'termYears');
  const growth = growthOver(termYears);
  const carvm = valuation && {
    interest: valuation.interest,
    deathRates: deathRates(mortalityFrom(valuation.mortality, tables), issueAge, termYears),
  };
  return {
    currency: product.currency,
    termYears,
    premium: Number(input.sumAssured),
    mortality: product.annuity?.mortality[input.sex],
    bondYears: growth.bondYears,
    contract: (premium, market) =>
      accountContract(
        {
          assetCharge: 0,
          ...product,
          ...loads,
          premium,
          termYears,
          crediting: undefined,
          minimumValue: undefined,
          ...growth.terms(market, premium),
        },
        market,
        carvm,
      ),
  };
}
