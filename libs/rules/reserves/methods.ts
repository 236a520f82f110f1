import type { Figure, Money } from '#actuarial';
import type { ValuationRule } from '#contracts';
import { InputError } from '#errors';
import type { Liability } from '../model/liability.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import { valueByCarvm } from './account-methods.ts';
import { valueAnnuity } from './annuity-method.ts';
import type { BasisRule } from './basis-rule.ts';
import { valueByCrvm } from './crvm-method.ts';
import { valueInsurance } from './insurance-methods.ts';
import { valueWithGuarantees } from './minimum-guarantee.ts';
import type { Valued } from './reserve.ts';

type Form = Liability['form'];
type LiabilityOf<M extends Figure, Own extends Form> = Liability<M> & { form: Own };
type Method = {
  [Own in Form]: <M extends Figure>(
    money: Money<M>,
    liability: LiabilityOf<M, Own>,
    rule: BasisRule,
    policy: PolicyOnDate,
  ) => Valued<M>;
};

function refuseAnnuity(_money: unknown, _liability: unknown, rule: BasisRule): never {
  throw new InputError({ code: 'crvm-on-annuity', rule: rule.number });
}

/** What each method that a basis can name does with each form of liability. */
const RESERVE_METHODS: Record<ValuationRule['method'], Method> = {
  standard: { insurance: valueInsurance, account: valueWithGuarantees, annuity: valueAnnuity },
  carvm: {
    insurance(_money, _liability, rule) {
      throw new InputError({ code: 'carvm-on-insurance', rule: rule.number });
    },
    account: valueByCarvm,
    annuity: valueAnnuity,
  },
  crvm: { insurance: valueByCrvm, account: refuseAnnuity, annuity: refuseAnnuity },
};

export function valueByRule<M extends Figure, Own extends Form>(
  money: Money<M>,
  liability: LiabilityOf<M, Own>,
  rule: BasisRule,
  policy: PolicyOnDate,
): Valued<M> {
  const form: Own = liability.form;
  return RESERVE_METHODS[rule.terms.method][form](money, liability, rule, policy);
}
