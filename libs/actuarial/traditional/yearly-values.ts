import { type Amount, type Denomination, scale } from '../money/money.ts';
import { sumAfter } from './bonuses.ts';
import { type PricedCover, cashValuePerSum, paidUpShare } from './cash-values.ts';
import { type Zillmer, netLevelReserve, zillmerReserve } from './reserves.ts';

export interface YearValues {
  year: number;
  age: number;
  amounts: {
    deathBenefit: Amount;
    reserve: Amount;
    zillmerReserve?: Amount;
    cashValue: Amount;
    paidUpSum: Amount;
  };
}

/** Values at each anniversary from issue to the end of cover, before that day's premium. */
export function yearlyValues(
  priced: PricedCover,
  sumAssured: Amount,
  denomination: Denomination,
  zillmer?: Zillmer,
): YearValues[] {
  const { values, cover } = priced;
  const amount = (perSum: number): Amount => scale(sumAssured, perSum, denomination);
  return Array.from({ length: values.termYears + 1 }, (_, year) => {
    const paying = year < values.payingYears;
    const cashValue = cashValuePerSum(priced, year, paying).payable;
    return {
      year,
      age: cover.issueAge + year,
      amounts: {
        deathBenefit: amount(sumAfter(cover.bonus, year)),
        reserve: amount(netLevelReserve(values, year)),
        ...(zillmer && { zillmerReserve: amount(zillmerReserve(values, zillmer, year)) }),
        cashValue: amount(cashValue),
        paidUpSum: amount(paying ? paidUpShare(priced, year, cashValue) : 1),
      },
    };
  });
}

/** Such a product pays more for leaving than for dying, so an owner near death is better off surrendering. */
export function cashValueWarnings(years: YearValues[]): string[] {
  const first = years.find(({ amounts }) => amounts.cashValue.greaterThan(amounts.deathBenefit));
  return first
    ? [`The cash value exceeds the death benefit, first at the end of policy year ${first.year}.`]
    : [];
}
