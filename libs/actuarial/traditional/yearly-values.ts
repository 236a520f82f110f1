import { type Language, type Message, sentence } from '#errors';
import { type Amount, type Denomination, scale } from '../money/money.ts';
import { sumAfter } from './bonuses.ts';
import { type PricedCover, cashValuePerSum, paidUpShare } from './cash-values.ts';
import { deathShare } from './plans.ts';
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

/**
 * Rounded amounts at each anniversary from issue to the end of cover, before that day's premium. The death benefit
 * is that of the year just ended, and the reserves are not floored.
 */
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
        deathBenefit: amount(
          deathShare(cover, priced.terms.basis.interest, Math.max(0, year - 1), values.termYears) *
            sumAfter(cover.bonus, year) *
            (cover.substandard?.reducedBenefit?.[Math.max(0, year - 1)] ?? 1),
        ),
        reserve: amount(netLevelReserve(values, year)),
        ...(zillmer && { zillmerReserve: amount(zillmerReserve(values, zillmer, year)) }),
        cashValue: amount(cashValue),
        paidUpSum: amount(paying ? paidUpShare(priced, year, cashValue) : 1),
      },
    };
  });
}

/** A warning if the cash value ever exceeds the death benefit, since an owner near death is then better off surrendering. */
export function cashValueMessages(years: YearValues[]): Message[] {
  const first = years.find(
    ({ amounts }) => amounts.deathBenefit.gt(0) && amounts.cashValue.gt(amounts.deathBenefit),
  );
  return first ? [{ code: 'cash-value-above-death-benefit', year: first.year }] : [];
}

/** `cashValueMessages` in words. */
export function cashValueWarnings(years: YearValues[], language: Language = 'en'): string[] {
  return cashValueMessages(years).map((message) => sentence(message, language));
}
