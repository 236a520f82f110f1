import { addYears, fromFloat, toFloat } from '#actuarial';
import { type PolicyState, type ValuationBasis, ruleCovers } from '#contracts';
import { InputError } from '#errors';
import type { PolicyOnDate } from '../values/policy-on-date.ts';
import { worthOf } from '../values/worth.ts';
import { valueAccount } from './accounts.ts';
import type { Reserve } from './reserve.ts';
import type { BasisRule } from './rule.ts';
import { valueAnnuityInPayment, valueTraditional } from './traditional.ts';

/** Values policies on one version of a basis. */
export class Valuer {
  constructor(
    private readonly basis: ValuationBasis,
    private readonly rules: BasisRule[],
  ) {}

  value(now: PolicyOnDate): Reserve {
    const { annuity } = now.policy;
    const rule = this.ruleFor(now.policy);
    const {
      cashValue,
      unearnedPremium,
      parts: { accountValue },
    } = worthOf(now);
    const valued = annuity
      ? valueAnnuityInPayment(now, rule, annuity)
      : accountValue
        ? valueAccount(now, rule, accountValue)
        : valueTraditional(now, rule);
    const { basisReserve, deathBenefit, aboveFloor } = valued;
    const floor = aboveFloor ? cashValue.plus(aboveFloor) : cashValue;
    const premiumReserve = basisReserve.gt(floor) ? basisReserve : floor;

    const { perSumAtRisk, perReserve } = this.basis.contingency;
    const reserve = toFloat(premiumReserve);
    const contingencyReserve = fromFloat(
      perSumAtRisk * Math.max(0, toFloat(deathBenefit) - reserve) + perReserve * reserve,
      now.denomination,
    );
    return {
      ...valued,
      rule,
      amounts: { basisReserve, cashValue, premiumReserve, unearnedPremium, contingencyReserve },
    };
  }

  /** A renewed term counts as issued on the day of its renewal. */
  private ruleFor({ issueDate, renewal, product: { id } }: PolicyState): BasisRule {
    const issued = renewal ? addYears(issueDate, renewal.afterYears) : issueDate;
    const rule = this.rules.find(({ terms }) => ruleCovers(terms, id, issued));
    if (!rule)
      throw new InputError(
        `The basis "${this.basis.id}" has no rule for the product "${id}" issued on ${issued}.`,
      );
    return rule;
  }
}
