import {
  Amount,
  type CalendarDate,
  ZERO,
  addYears,
  completedYears,
  freeAllowance,
  policyTime,
  toFloat,
} from '#actuarial';
import type { AccountProduct, PolicyState } from '#contracts';
import { InputError } from '#errors';
import type { Day } from '../../model/cover.ts';
import type { AnnuityOption, CarvmTerms } from '../../model/liability.ts';
import { type AccountState, has, policyOf } from '../../model/state.ts';

/** An annuity that is still an account, on a day. */
export interface AnnuityAccount<
  Terms extends AccountProduct = AccountProduct,
  State extends AccountState = AccountState,
> {
  readonly terms: Terms;
  readonly state: State;
  readonly day: Day;
  /** Absent where the account is paid out at the end of its term. */
  readonly annuityOption: (() => AnnuityOption) | undefined;
}

export function accountStateOf(record: PolicyState): AccountState {
  const state = policyOf(record);
  if (!has(state, 'termYears')) throw new InputError({ code: 'annuity-without-term' });
  return state;
}

export const termEndOf = ({ issueDate, termYears }: AccountState): CalendarDate =>
  addYears(issueDate, termYears);

export function chargeRateOf({ terms, state, day }: AnnuityAccount, date = day.date): number {
  return terms.surrenderCharges[completedYears(state.issueDate, date)] ?? 0;
}

/** What has been withdrawn free of charge in this policy year. */
export function freeWithdrawnOf({ state: { freeWithdrawn, issueDate }, day }: AnnuityAccount): Amount {
  return freeWithdrawn?.completedYears === completedYears(issueDate, day.date)
    ? new Amount(freeWithdrawn.amount)
    : ZERO;
}

/** What can still be withdrawn free of charge in this policy year. */
export function freeAllowanceOf(account: AnnuityAccount, accountValue: Amount): Amount {
  return freeAllowance(accountValue, freeWithdrawnOf(account), account.terms.freeWithdrawal, account.terms);
}

/** The part of CARVM's contract that does not depend on how the account grows. */
export function carvmContractOf(
  account: AnnuityAccount,
  accountValue: Amount,
): Omit<CarvmTerms['contract'], 'assetCharge'> {
  const { terms, state, day } = account;
  const share = terms.freeWithdrawal;
  return {
    accountValue: toFloat(accountValue),
    duration: policyTime(state.issueDate, day.date),
    maturityDuration: state.termYears,
    // Maturity pays the whole account.
    surrenderCharges: terms.surrenderCharges.slice(0, state.termYears),
    deathBenefit: terms.deathBenefit,
    freeWithdrawal:
      share > 0 && accountValue.gt(0)
        ? { share, leftNow: freeAllowanceOf(account, accountValue).dividedBy(accountValue).toNumber() }
        : undefined,
  };
}
