import { type Figure, type Money, type MoneyForm, contingencyReserveIn } from '#actuarial';
import { type ValuationBasis, ruleCovers } from '#contracts';
import { InputError } from '#errors';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import type { BasisRule, LifeTable } from './basis-rule.ts';
import { valueByRule } from './methods.ts';
import type { Reserve } from './reserve.ts';
import { type CurveSeries, StandardRates } from './standard-rates.ts';

function lifeTableOf({ record, product: { terms } }: PolicyOnDate): LifeTable {
  if (record.annuity) return 'annuitantMortality';
  return 'claimCosts' in terms && terms.claimCosts ? 'medicalMortality' : 'mortality';
}

/** Values policies on one version of a basis. */
export class Valuer {
  readonly standardRates: StandardRates;

  constructor(
    private readonly basis: ValuationBasis,
    private readonly rules: BasisRule[],
    curves: CurveSeries = new Map(),
  ) {
    this.standardRates = new StandardRates(basis, curves);
  }

  /** The premium reserve is the method's, and never less than the cash value with any guarantee reserves on top. */
  value<M extends Figure>(form: MoneyForm<M>, policy: PolicyOnDate): Reserve<M> {
    const money = form(policy.denomination);
    const rule = this.ruleFor(policy);
    const liability = policy.cover.liability(money);
    const { cashValue, unearnedPremium } = liability.worth();
    const valued = valueByRule(money, liability, rule, policy);
    const { basisReserve, deathBenefit, aboveFloor, deficiencyReserve, premiums } = valued;
    // A surrender also writes off the deferred premiums.
    const floor = premiums ? money.plus(cashValue, premiums.deferred) : cashValue;
    const premiumReserve = money.max(
      basisReserve,
      aboveFloor === undefined ? floor : money.plus(floor, aboveFloor),
    );
    const contingencyReserve = this.contingency(money, premiumReserve, deathBenefit);
    const amounts: Reserve<M>['amounts'] = {
      basisReserve,
      cashValue,
      premiumReserve,
      unearnedPremium: premiums?.unearned ?? unearnedPremium,
      contingencyReserve,
    };
    if (deficiencyReserve !== undefined) amounts.deficiencyReserve = deficiencyReserve;
    if (premiums) amounts.deferredPremium = premiums.deferred;
    return { money, rule, liability, valued, amounts };
  }

  contingency<M extends Figure>(money: Money<M>, premiumReserve: M, deathBenefit: M): M {
    return contingencyReserveIn(money, this.basis.contingency, premiumReserve, deathBenefit);
  }

  /** A renewed term counts as issued on the day of its renewal. */
  ruleFor(policy: PolicyOnDate): BasisRule {
    const { ref } = policy.product;
    const { termStart } = policy.cover;
    const rule = this.rules.find(({ terms }) => ruleCovers(terms, ref.id, termStart));
    if (!rule)
      throw new InputError({
        code: 'basis-without-rule',
        basis: this.basis.id,
        product: ref.id,
        issued: termStart,
      });
    const { standardRate, annuitantMortality, medicalMortality } = rule.terms;
    if (!standardRate && !annuitantMortality && !medicalMortality) return rule;
    return rule.variant(standardRate && this.standardRates.of(policy, standardRate), lifeTableOf(policy));
  }
}
