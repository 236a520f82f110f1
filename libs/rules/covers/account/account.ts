import {
  type CalendarDate,
  type Figure,
  type Money,
  addYears,
  completedYears,
  freeAllowanceIn,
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
export function freeWithdrawnOf<M extends Figure>(
  money: Money<M>,
  { state: { freeWithdrawn, issueDate }, day }: AnnuityAccount,
): M {
  return freeWithdrawn?.completedYears === completedYears(issueDate, day.date)
    ? money.of(freeWithdrawn.amount)
    : money.zero;
}

/** What can still be withdrawn free of charge in this policy year. */
export function freeAllowanceOf<M extends Figure>(
  money: Money<M>,
  account: AnnuityAccount,
  accountValue: M,
): M {
  return freeAllowanceIn(money, accountValue, freeWithdrawnOf(money, account), account.terms.freeWithdrawal);
}

/** CARVM's contract, given how the account grows. */
export function carvmContractOf<M extends Figure>(
  money: Money<M>,
  account: AnnuityAccount,
  accountValue: M,
  { assetCharge, guaranteedRate }: Pick<CarvmTerms<M>['contract'], 'assetCharge' | 'guaranteedRate'>,
): CarvmTerms<M>['contract'] {
  const { terms, state, day } = account;
  const share = terms.freeWithdrawal;
  return {
    accountValue: toFloat(accountValue),
    duration: policyTime(state.issueDate, day.date),
    maturityDuration: state.termYears,
    assetCharge,
    guaranteedRate,
    // Maturity pays the whole account.
    surrenderCharges: terms.surrenderCharges.slice(0, state.termYears),
    deathBenefit: terms.deathBenefit,
    freeWithdrawal:
      share > 0 && toFloat(accountValue) > 0
        ? { share, leftNow: money.ratio(freeAllowanceOf(money, account, accountValue), accountValue) }
        : undefined,
  };
}
