import {
  type Amount,
  type CalendarDate,
  expectedFlows,
  interestInYear,
  policyTime,
  toFloat,
} from '#actuarial';
import type { Liability } from '../model/liability.ts';
import type { BasisRule } from './basis-rule.ts';
import type { ReserveMovement } from './reserve.ts';

/** Interest on a reserve that has no recursion of its own, and the cost of the deaths expected, between two days. */
export function passageOfTime(
  rule: BasisRule,
  liability: Liability,
  { reserve, deathBenefit }: Record<'reserve' | 'deathBenefit', Amount>,
  { start, from, to }: Record<'start' | 'from' | 'to', CalendarDate>,
): ReserveMovement {
  return expectedFlows({
    reserve: toFloat(reserve),
    sumAtRisk: deathBenefit.minus(reserve).toNumber(),
    interest: interestInYear(rule.basisFor(liability).interest, liability.life.yearsGone + 1),
    deathRate: rule.deathRate(liability.life),
    years: policyTime(start, to) - policyTime(start, from),
  });
}
