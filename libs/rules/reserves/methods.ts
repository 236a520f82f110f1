import type { ValuationRule } from '#contracts';
import { InputError } from '#errors';
import type { Liability } from '../model/liability.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import { valueAtAccountValue, valueByCarvm } from './account-methods.ts';
import { valueAnnuity } from './annuity-method.ts';
import type { BasisRule } from './basis-rule.ts';
import { valueInsurance } from './insurance-methods.ts';
import type { Valued } from './reserve.ts';

type Form = Liability['form'];
type LiabilityOf<Own extends Form> = Liability & { form: Own };
type Method = {
  [Own in Form]: (liability: LiabilityOf<Own>, rule: BasisRule, policy: PolicyOnDate) => Valued;
};

/** What each method that a basis can name does with each form of liability. */
const RESERVE_METHODS: Record<ValuationRule['method'], Method> = {
  standard: { insurance: valueInsurance, account: valueAtAccountValue, annuity: valueAnnuity },
  carvm: {
    insurance(_liability, rule) {
      throw new InputError({ code: 'carvm-on-insurance', rule: rule.number });
    },
    account: valueByCarvm,
    annuity: valueAnnuity,
  },
};

export function valueByRule<Own extends Form>(
  liability: LiabilityOf<Own>,
  rule: BasisRule,
  policy: PolicyOnDate,
): Valued {
  const form: Own = liability.form;
  return RESERVE_METHODS[rule.terms.method][form](liability, rule, policy);
}
