import { Amount, type CalendarDate, addDays, addYears, completedYears, earlier, totalDebt } from '#actuarial';
import type { ChangeOf } from '#contracts';
import { InvariantError, Refusal } from '#errors';
import type { Due } from '../model/cover.ts';
import type { Decision } from '../model/decision.ts';
import { declaredLoanRate } from '../model/declarations.ts';
import { type Movement, repaymentMovements } from '../model/movements.ts';
import { insuranceOnly } from '../model/not-offered.ts';
import type { Policy } from '../model/state.ts';
import { withoutZeros } from '../model/worth.ts';
import { arrearsOf, totalOf } from '../policy/arrears.ts';
import { debtLimit, loanAfter, netOfDebt, securityOf, splitRepayment } from '../policy/debt.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import { hospitalCoverResumed } from './hospital.ts';
import { applyPremiums, payFromSuspense, suspenseOf } from './premiums.ts';
import { lapseRiders } from './riders.ts';

/** Dividends stay with the insurer, unless debt would be written off. They then go towards it, through suspense. */
export function lapse(policy: PolicyOnDate): Decision {
  const { dividendsLeft, state } = policy;
  const plain = releaseValue(policy);
  if (!plain.amounts?.writtenOff || totalDebt(dividendsLeft).isZero()) return plain;
  const dividends = { ...state.dividends, accumulated: undefined, held: undefined };
  const {
    type,
    change,
    amounts,
    movements = [],
  } = releaseValue(policy.with(suspenseOf(policy, policy.suspense.plus(totalDebt(dividendsLeft)))));
  return {
    type,
    change: { ...change, dividends },
    amounts,
    movements: [
      ['dividends-accumulated', 'suspense', dividendsLeft.principal],
      ['interest-credited', 'suspense', dividendsLeft.interest],
      ...movements,
    ],
  };
}

/** The value clears the debt, and the rest waits in suspense for a surrender or a reinstatement. */
function releaseValue(policy: PolicyOnDate): Decision {
  const { cashValue, unearnedPremium } = policy.worth();
  const { debt, suspense } = policy;
  const { deductions, total } = netOfDebt(cashValue.plus(unearnedPremium).plus(suspense), debt);
  const value = total.plus(totalDebt(debt)).minus(suspense);
  return {
    type: 'lapsed',
    change: {
      status: 'lapsed',
      endedOn: policy.date,
      graceEndsOn: undefined,
      loan: undefined,
      lapse: { value: policy.text(value), loan: loanAfter(policy, {}) },
      ...suspenseOf(policy, total),
    },
    amounts: { cashValue, ...withoutZeros({ unearnedPremium, suspense }), ...deductions, inSuspense: total },
    movements: [['surrender-benefits', 'suspense', value], ...repaymentMovements('suspense', debt)],
  };
}

/** A loan that is lent automatically begins at the rate declared by the last anniversary. */
function rateOfYear({
  state: { loan, issueDate },
  catalogue,
  product,
  date,
}: PolicyOnDate): number | undefined {
  return loan
    ? loan.rate
    : declaredLoanRate(catalogue, product, addYears(issueDate, completedYears(issueDate, date)));
}

/** Lends what the oldest premium lacks, if the policy's value with that premium paid can carry the debt. */
function lendPremium(policy: PolicyOnDate): Decision | undefined {
  const [premium] = arrearsOf(policy);
  if (!premium || !policy.product.loans?.automatic) return undefined;
  const lent = Amount.max(0, premium.amount.minus(policy.suspense));
  const { change, applied, movements } = applyPremiums(policy, policy.suspense.plus(lent));
  if (
    totalDebt(policy.debt)
      .plus(lent)
      .gt(securityOf(policy.with(change)))
  )
    return undefined;
  return {
    type: 'premium-lent',
    change: { ...change, loan: loanAfter(policy, { principal: lent.negated() }, rateOfYear(policy)) },
    amounts: { lent, applied },
    movements: [['policy-loans', 'suspense', lent], ...movements],
  };
}

/** Suspense may have come to be enough, as when a rider was dropped. A main cover that is paid for does not lapse with its riders. */
function afterGrace(policy: PolicyOnDate): Decision {
  const lent = lendPremium(policy);
  if (lent) return lent;
  if (arrearsOf(policy)[0]?.amount.lte(policy.suspense)) return payFromSuspense(policy);
  return policy.state.riders && policy.covers[0].alone.nextDueDate === undefined
    ? lapseRiders(policy)
    : lapse(policy);
}

export function endOfGrace({ state }: PolicyOnDate): Due<PolicyOnDate> | undefined {
  const graceEndsOn = state.status === 'in-grace' ? state.graceEndsOn : undefined;
  return graceEndsOn === undefined ? undefined : { date: addDays(graceEndsOn, 1), decide: afterGrace };
}

function lapsedState({ state }: PolicyOnDate): Extract<Policy, { status: 'lapsed' }> {
  if (state.status !== 'lapsed')
    throw new InvariantError(`A policy that is ${state.status} cannot be reinstated.`);
  return state;
}

/** The first day on which a policy that lapsed on `lapsedOn` can no longer be reinstated. */
export function reinstatementEnd({ product }: PolicyOnDate, lapsedOn: CalendarDate): CalendarDate {
  return addYears(lapsedOn, product.reinstatementYears ?? insuranceOnly(product));
}

/** The policy as if it had not lapsed: the value goes back, and the loan has run on. */
function unlapse(policy: PolicyOnDate): { restored: PolicyOnDate; suspense: Amount; movements: Movement[] } {
  const { value = '0', loan } = lapsedState(policy).lapse ?? {};
  const wasPaidUp = policy.state.premiumMode !== 'single' && policy.state.paidToDate === undefined;
  const restored = policy.with({ status: wasPaidUp ? 'paid-up' : 'in-force', loan });
  const atLapse = { principal: new Amount(loan?.principal ?? 0), interest: new Amount(loan?.interest ?? 0) };
  return {
    restored,
    suspense: policy.suspense.plus(totalDebt(atLapse)).minus(value),
    movements: [
      ['suspense', 'surrender-benefits', new Amount(value)],
      ['policy-loans', 'suspense', atLapse.principal],
      ['loan-interest-income', 'suspense', atLapse.interest],
      ['policy-loans', 'loan-interest-income', restored.debt.principal.minus(atLapse.principal)],
    ],
  };
}

export function reinstate(policy: PolicyOnDate, request: ChangeOf<'reinstatement'>): Decision {
  const { endedOn = policy.date } = lapsedState(policy);
  const closes = earlier(reinstatementEnd(policy, endedOn), policy.endDate);
  if (policy.date >= closes) throw new Refusal({ code: 'reinstatement-period', closes });

  const received = policy.exact(request.amount);
  const { restored, suspense, movements } = unlapse(policy);
  const arrears = arrearsOf(restored);
  const applied = totalOf(arrears);
  const current = restored.with({ paidToDate: arrears.at(-1)?.paidToDate ?? policy.state.paidToDate });
  const debt = totalDebt(current.debt);
  const needed = applied.plus(Amount.max(0, debt.minus(debtLimit(current)))).minus(suspense);
  if (received.lt(needed)) throw new Refusal({ code: 'arrears-paid', needed: policy.text(needed) });
  const spare = suspense.plus(received).minus(applied);
  const repaid = splitRepayment(current.debt, Amount.min(spare, debt));
  const left = spare.minus(totalDebt(repaid));
  const { status, paidToDate } = current.state;
  return {
    type: 'reinstated',
    change: {
      ...hospitalCoverResumed(current),
      status,
      paidToDate,
      loan: loanAfter(current, repaid),
      lapse: undefined,
      endedOn: undefined,
      ...suspenseOf(policy, left),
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
