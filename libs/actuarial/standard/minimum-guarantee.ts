import { tidyRate } from '../accounts/yield-curve.ts';
import {
  type Guarantee,
  type GuaranteedPolicy,
  accountOf,
  anniversariesBy,
  incomeValue,
  monthlyRate,
  rolledUp,
} from '../capital/guaranteed-policy.ts';
import { at } from '../curve.ts';
import type { Figure, Money } from '../money/money-form.ts';
import { normalCdf } from '../simulation/normal.ts';
import { type GuaranteeMarket, valueOfStepUps } from './step-ups.ts';

/** Present values in currency units, not rounded. "Living" is the maturity and income guarantees together. */
export interface GuaranteeValues {
  deathBenefits: number;
  livingBenefits: number;
  deathFees: number;
  livingFees: number;
  /** Of the benefits, where a ratchet was simulated. */
  standardError?: number;
}

/** The yearly volatility of a mix: each class's, weighted by value. That takes the classes to move together, which is prudent. */
export function mixVolatility(holdings: GuaranteedPolicy['holdings'], volatilities: number[]): number {
  const total = holdings.reduce((sum, { value }) => sum + value, 0);
  const weighted = holdings.reduce((sum, { index, value }) => sum + value * (volatilities[index] ?? NaN), 0);
  return total > 0 ? tidyRate(weighted / total) : 0;
}

/** Black and Scholes' put, from the present values of its strike and its fund, and the deviation of the log return. */
function put(strike: number, fund: number, deviation: number): number {
  if (strike === 0 || fund === 0 || deviation === 0) return Math.max(0, strike - fund);
  const d = Math.log(strike / fund) / deviation + deviation / 2;
  return Math.max(0, strike * normalCdf(d) - fund * normalCdf(d - deviation));
}

/** Exact, where each guarantee's amount is known in advance. */
function valueAsPuts(policy: GuaranteedPolicy, { interest, volatility }: GuaranteeMarket): GuaranteeValues {
  const { remainingMonths, insurerCharge, livingCharge } = policy;
  const dying = policy.deathRates.map(monthlyRate);
  const monthlyDiscount = (1 + interest) ** (-1 / 12);
  // The fund is expected to earn the rate that discounts it, so only charges lower its present value.
  let fund = accountOf(policy);
  let [inForce, discount, funds, deathBenefits] = [1, 1, 0, 0];
  const putAt = (month: number, amount: number): number =>
    put(amount * discount, fund, volatility * Math.sqrt(month / 12));
  for (let month = 1; month <= remainingMonths; month++) {
    const year = anniversariesBy(policy, month - 1);
    const deaths = inForce * at(dying, year);
    funds += inForce * fund;
    fund *= 1 - policy.assetCharge / 12;
    discount *= monthlyDiscount;
    deathBenefits += deaths * putAt(month, rolledUp(policy.death, year));
    inForce -= deaths;
  }
  const lastYear = anniversariesBy(policy, remainingMonths);
  const annuity = incomeValue(policy, interest);
  const floor = Math.max(rolledUp(policy.maturity, lastYear), annuity * rolledUp(policy.income, lastYear));
  return {
    deathBenefits,
    livingBenefits: inForce * putAt(remainingMonths, floor),
    deathFees: (funds * (insurerCharge - livingCharge)) / 12,
    livingFees: (funds * livingCharge) / 12,
  };
}

/**
 * What a variable annuity's guarantees will pay, and their fees, by Japan's standard method (標準的方式). The interest
 * is both return and discount, and nobody lapses. `insurerCharge` must be the guarantees' fees alone. The holdings count
 * as one fund. A ratchet's further step-ups are simulated; all else, a roll-up included, has an exact mean.
 */
export function guaranteeValues(policy: GuaranteedPolicy, market: GuaranteeMarket): GuaranteeValues {
  if (![policy.death, policy.maturity, policy.income].some(({ ratchet }) => ratchet))
    return valueAsPuts(policy, market);
  const frozen = ({ amount, rollUp, ratchet }: Guarantee): Guarantee => ({
    amount: ratchet && rollUp === 0 ? Math.max(amount, policy.highestValue) : amount,
    rollUp,
    ratchet: false,
  });
  const control = {
    ...policy,
    death: frozen(policy.death),
    maturity: frozen(policy.maturity),
    income: frozen(policy.income),
  };
  const exact = valueAsPuts(control, market);
  const { death, living, standardError } = valueOfStepUps(policy, control, market);
  return {
    ...exact,
    deathBenefits: exact.deathBenefits + death,
    livingBenefits: exact.livingBenefits + living,
    standardError,
  };
}

type GuaranteeAmount = 'deathBenefits' | 'livingBenefits' | 'benefits' | 'fees' | 'reserve';

/**
 * The reserve is benefits less fees, each rounded, and not below 0. One guarantee's spare fees offset the other's
 * cost, so the death guarantee's part is its own shortfall, within the whole.
 */
export function guaranteeReserveIn<M extends Figure>(
  money: Money<M>,
  values: GuaranteeValues,
): Record<GuaranteeAmount | 'deathGuaranteeReserve' | 'livingGuaranteeReserve', M> {
  const benefits = money.fromFloat(values.deathBenefits + values.livingBenefits);
  const deathBenefits = money.fromFloat(values.deathBenefits);
  const fees = money.fromFloat(values.deathFees + values.livingFees);
  const reserve = money.max(money.zero, money.minus(benefits, fees));
  const shortfall = money.minus(deathBenefits, money.fromFloat(values.deathFees));
  const deathGuaranteeReserve = money.min(reserve, money.max(money.zero, shortfall));
  return {
    deathBenefits,
    livingBenefits: money.minus(benefits, deathBenefits),
    benefits,
    fees,
    reserve,
    deathGuaranteeReserve,
    livingGuaranteeReserve: money.minus(reserve, deathGuaranteeReserve),
  };
}
