import { Amount, sumOf, totalDebt } from '#actuarial';
import type { ChangeOf } from '#contracts';
import type { Decision } from '../model/decision.ts';
import { repaymentMovements } from '../model/movements.ts';
import { insuranceOnly } from '../model/not-offered.ts';
import { withoutZeros } from '../model/worth.ts';
import { withArrearsPaid } from '../policy/arrears.ts';
import { debtLimit, loanAfter, splitRepayment } from '../policy/debt.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';

/** The owner pays what the new terms cost, with any arrears. A refund first brings a loan within its new limit. */
export function alter(policy: PolicyOnDate, request: ChangeOf<'alteration'>): Decision {
  const { paid, change, due } = withArrearsPaid(policy);
  const { fields, amounts } = paid.cover.alter?.(request) ?? insuranceOnly(policy.product);
  const cost = sumOf([due, ...Object.values(amounts)]);
  const released = Amount.max(0, cost.negated());
  const excess = Amount.max(0, totalDebt(policy.debt).minus(debtLimit(paid.with(fields))));
  const repaid = splitRepayment(policy.debt, Amount.min(excess, released));
  const cash = cost.plus(totalDebt(repaid));
  return {
    type: 'altered',
    change: { ...change, ...fields, loan: loanAfter(policy, repaid) },
    amounts: withoutZeros({
      premium: new Amount(fields.premium ?? policy.state.premium),
      ...amounts,
      unpaidPremiums: due,
      loanRepaid: totalDebt(repaid),
      received: Amount.max(0, cash),
      refunded: Amount.max(0, cash.negated()),
    }),
    movements: [...repaymentMovements('premium-income', repaid), ['cash', 'premium-income', cash]],
  };
}
