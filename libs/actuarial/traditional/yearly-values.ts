import { type Language, type Message, sentence } from '#errors';
import { decimals } from '../money/money-form.ts';
import { Amount, type Denomination, ZERO, scale } from '../money/money.ts';
import { paysCashValueOnDeath } from './benefits.ts';
import { sumAfter } from './bonuses.ts';
import { type PricedCover, isLowValueAfter, paidUpShare, payableIn, payablePerSum } from './cash-values.ts';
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
 * is that of the year just ended, and the reserves are not floored. `yearlyPremiums` are what a death may return.
 */
export function yearlyValues(
  priced: PricedCover,
  sumAssured: Amount,
  denomination: Denomination,
  zillmer?: Zillmer,
  yearlyPremiums = ZERO,
): YearValues[] {
  const { values, cover, terms } = priced;
  const amount = (perSum: number): Amount => scale(sumAssured, perSum, denomination);
  return Array.from({ length: values.termYears + 1 }, (_, year) => {
    const cashValue = payableIn(
      decimals(denomination),
      priced,
      sumAssured,
      12 * year,
      isLowValueAfter(priced, year),
    );
    const yearsGone = Math.max(0, year - 1);
    const reduced = cover.substandard?.reducedBenefit?.[yearsGone] ?? 1;
    const share = deathShare(cover, terms.basis.interest, yearsGone, values.termYears);
    let deathBenefit = amount(share * sumAfter(cover.bonus, year) * reduced);
    if (paysCashValueOnDeath(cover, reduced)) deathBenefit = Amount.max(deathBenefit, cashValue);
    if (cover.deathBenefitAtLeast?.includes('premiums-paid'))
      deathBenefit = Amount.max(deathBenefit, yearlyPremiums.times(Math.min(year, values.payingYears)));
    return {
      year,
      age: cover.issueAge + year,
      amounts: {
        deathBenefit,
        reserve: amount(netLevelReserve(values, year)),
        ...(zillmer && { zillmerReserve: amount(zillmerReserve(values, zillmer, year)) }),
        cashValue,
        paidUpSum: amount(
          year < values.payingYears ? paidUpShare(priced, year, payablePerSum(priced, year)) : 1,
        ),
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
