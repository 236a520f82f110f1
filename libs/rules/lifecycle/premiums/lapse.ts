import { Amount, addDays, addYears, earlier, totalDebt } from '#actuarial';
import type { ChangeOf } from '#contracts';
import { Refusal } from '#errors';
import { debtLimit } from '../../values/alternatives.ts';
import type { PolicyOnDate } from '../../values/policy-on-date.ts';
import { loanAfter, netOfDebt, splitRepayment, withoutZeros } from '../../values/surrender.ts';
import { worthOf } from '../../values/worth.ts';
import { type Decision, type Due, suspenseOf } from '../decision.ts';
import { type Movement, repaymentMovements } from '../movements.ts';
import { applyPremiums, arrearsOf, totalOf } from './receipts.ts';

/** The value clears the debt, and the rest waits in suspense for a surrender or a reinstatement. */
export function lapse(now: PolicyOnDate): Decision {
  const { cashValue, unearnedPremium } = worthOf(now);
  const { debt, suspense } = now;
  const { deductions, total } = netOfDebt(cashValue.plus(unearnedPremium).plus(suspense), debt);
  const value = total.plus(totalDebt(debt)).minus(suspense);
  return {
    type: 'lapsed',
    change: {
      status: 'lapsed',
      endedOn: now.date,
      graceEndsOn: undefined,
      loan: undefined,
      lapse: { value: now.text(value), loan: loanAfter(now, {}) },
      ...suspenseOf(now, total),
    },
    amounts: { cashValue, ...withoutZeros({ unearnedPremium, suspense }), ...deductions, inSuspense: total },
    movements: [['surrender-benefits', 'suspense', value], ...repaymentMovements('suspense', debt)],
  };
}

/** Lends what the oldest premium lacks, if the cash value with that premium paid can carry the debt. */
function lendPremium(now: PolicyOnDate): Decision | undefined {
  const [premium] = arrearsOf(now);
  if (!premium || !now.product.traditional.loans?.automatic) return undefined;
  const lent = Amount.max(0, premium.amount.minus(now.suspense));
  const { change, applied, movements } = applyPremiums(now, now.suspense.plus(lent));
  if (
    totalDebt(now.debt)
      .plus(lent)
      .gt(worthOf(now.with(change)).cashValue)
  )
    return undefined;
  return {
    type: 'premium-lent',
    change: { ...change, loan: loanAfter(now, { principal: lent.negated() }) },
    amounts: { lent, applied },
    movements: [['policy-loans', 'suspense', lent], ...movements],
  };
}

export function endOfGrace({ policy: { graceEndsOn } }: PolicyOnDate): Due | undefined {
  return graceEndsOn === undefined
    ? undefined
    : { date: addDays(graceEndsOn, 1), decide: (now) => lendPremium(now) ?? lapse(now) };
}

/** The policy as if it had not lapsed: the value goes back, and the loan has run on. */
function unlapse(now: PolicyOnDate): { restored: PolicyOnDate; suspense: Amount; movements: Movement[] } {
  const { value = '0', loan } = now.policy.lapse ?? {};
  const wasPaidUp = now.policy.premiumMode !== 'single' && now.policy.paidToDate === undefined;
  const restored = now.with({ status: wasPaidUp ? 'paid-up' : 'in-force', loan });
  const atLapse = { principal: new Amount(loan?.principal ?? 0), interest: new Amount(loan?.interest ?? 0) };
  return {
    restored,
    suspense: now.suspense.plus(totalDebt(atLapse)).minus(value),
    movements: [
      ['suspense', 'surrender-benefits', new Amount(value)],
      ['policy-loans', 'suspense', atLapse.principal],
      ['loan-interest-income', 'suspense', atLapse.interest],
      ['policy-loans', 'loan-interest-income', restored.debt.principal.minus(atLapse.principal)],
    ],
  };
}

export function reinstate(now: PolicyOnDate, request: ChangeOf<'reinstatement'>): Decision {
  const { endedOn = now.date } = now.policy;
  const closes = earlier(addYears(endedOn, now.product.traditional.reinstatementYears), now.endDate);
  if (now.date >= closes)
    throw new Refusal('reinstatement-period', `The policy could be reinstated only before ${closes}.`);

  const received = now.exact(request.amount);
  const { restored, suspense, movements } = unlapse(now);
  const arrears = arrearsOf(restored);
  const applied = totalOf(arrears);
  const current = restored.with({ paidToDate: arrears.at(-1)?.paidToDate ?? now.policy.paidToDate });
  const debt = totalDebt(current.debt);
  const needed = applied.plus(Amount.max(0, debt.minus(debtLimit(current)))).minus(suspense);
  if (received.lt(needed)) {
    throw new Refusal(
      'arrears-paid',
      `Reinstating takes ${now.text(needed)}: the premiums in arrears, and any debt above the loan limit.`,
    );
  }
  const spare = suspense.plus(received).minus(applied);
  const repaid = splitRepayment(current.debt, Amount.min(spare, debt));
  const left = spare.minus(totalDebt(repaid));
  const { status, paidToDate } = current.policy;
  return {
    type: 'reinstated',
    change: {
      status,
      paidToDate,
      loan: loanAfter(current, repaid),
      lapse: undefined,
      endedOn: undefined,
      ...suspenseOf(now, left),
    },
    amounts: withoutZeros({ received, applied, loanRepaid: totalDebt(repaid), inSuspense: left }),
    movements: [
      ...movements,
      ['cash', 'suspense', received],
      ['suspense', 'premium-income', applied],
      ...repaymentMovements('suspense', repaid),
    ],
  };
}
