import { contingencyReserve } from '#actuarial';
import { type ValuationBasis, ruleCovers } from '#contracts';
import { InputError } from '#errors';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import type { BasisRule } from './basis-rule.ts';
import { valueByRule } from './methods.ts';
import type { Reserve } from './reserve.ts';

/** Values policies on one version of a basis. */
export class Valuer {
  constructor(
    private readonly basis: ValuationBasis,
    private readonly rules: BasisRule[],
  ) {}

  /** The premium reserve is the method's, and never less than the cash value with any guarantee reserves on top. */
  value(policy: PolicyOnDate): Reserve {
    const rule = this.ruleFor(policy);
    const { cashValue, unearnedPremium } = policy.worth();
    const liability = policy.cover.liability();
    const valued = valueByRule(liability, rule, policy);
    const { basisReserve, deathBenefit, aboveFloor } = valued;
    const floor = aboveFloor ? cashValue.plus(aboveFloor) : cashValue;
    const premiumReserve = basisReserve.gt(floor) ? basisReserve : floor;
    return {
      ...valued,
      rule,
      liability,
      amounts: {
        ...{ basisReserve, cashValue, premiumReserve, unearnedPremium },
        contingencyReserve: contingencyReserve(
          this.basis.contingency,
          premiumReserve,
          deathBenefit,
          policy.denomination,
        ),
      },
    };
  }

  /** A renewed term counts as issued on the day of its renewal. */
  private ruleFor({ product: { ref }, cover: { termStart } }: PolicyOnDate): BasisRule {
    const rule = this.rules.find(({ terms }) => ruleCovers(terms, ref.id, termStart));
    if (!rule)
      throw new InputError({
        code: 'basis-without-rule',
        basis: this.basis.id,
        product: ref.id,
        issued: termStart,
      });
    return rule;
  }
}
