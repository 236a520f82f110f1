import {
  type Guarantee,
  type GuaranteedPolicy,
  type Mortality,
  NO_GUARANTEE,
  anniversariesBy,
  classIndex,
  deathRates,
  expectedPayments,
} from '#actuarial';
import type { GuaranteeCapitalInput } from '#contracts';

type Listed = GuaranteeCapitalInput['policies'][number];

const guaranteeFrom = (given: Listed['deathGuarantee'] = '0'): Guarantee =>
  typeof given === 'string'
    ? { ...NO_GUARANTEE, amount: Number(given) }
    : { ...given, amount: Number(given.amount) };

/** A contract of a calculator's input, as the projections take it. */
export function policyFrom(
  listed: Listed,
  mortality: Mortality,
  annuitants: Mortality,
  classes: string[],
): GuaranteedPolicy {
  const { age, remainingMonths, incomeGuarantee: income } = listed;
  const years = anniversariesBy(listed, remainingMonths);
  const annuity =
    income &&
    expectedPayments({ ...income, forLife: true }, annuitants, age + years).map(
      (chance) => chance * income.payoutRate,
    );
  return {
    ...listed,
    highestValue: Number(listed.highestValue ?? 0),
    holdings: Object.entries(listed.mix).map(([name, share]) => ({
      index: classIndex(classes, name, 'policies'),
      value: share * Number(listed.accountValue),
    })),
    deathRates: deathRates(mortality, age, anniversariesBy(listed, remainingMonths - 1) + 1),
    death: guaranteeFrom(listed.deathGuarantee),
    maturity: guaranteeFrom(listed.maturityGuarantee),
    income: guaranteeFrom(income),
    incomePayments: annuity ?? [],
  };
}
