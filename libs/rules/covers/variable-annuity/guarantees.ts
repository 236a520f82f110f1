import {
  Amount,
  type AnnuityForm,
  ZERO,
  completedYears,
  formatAmounts,
  guaranteeFee,
  policyTime,
  rolledUpGuarantee,
  round,
} from '#actuarial';
import type { VariableAnnuityProduct } from '#contracts';
import type { Decision } from '../../model/decision.ts';
import { termEndOf } from '../account/account.ts';
import { type VariableAccount, fundValue } from './funds.ts';

const GUARANTEE_KINDS = ['deathGuarantee', 'maturityGuarantee', 'incomeGuarantee'] as const;
export type GuaranteeKind = (typeof GUARANTEE_KINDS)[number];

export const hasRatchet = (terms: VariableAnnuityProduct): boolean =>
  GUARANTEE_KINDS.some((kind) => terms[kind]?.ratchet);

export const hasLivingGuarantee = ({ maturityGuarantee, incomeGuarantee }: VariableAnnuityProduct): boolean =>
  (maturityGuarantee ?? incomeGuarantee) !== undefined;

export const livingChargeOf = ({ maturityGuarantee, incomeGuarantee }: VariableAnnuityProduct): number =>
  (maturityGuarantee?.charge ?? 0) + (incomeGuarantee?.charge ?? 0);

/** The fees taken for the living guarantees since issue. With no later mark, the fund is taken to have run straight from the premium. */
export function guaranteeFeesOf({ terms, state, day }: VariableAccount, accountValue: Amount): Amount {
  if (!hasLivingGuarantee(terms)) return ZERO;
  const { issueDate, premium, guarantee } = state;
  const opening = new Amount(guarantee?.accountValue ?? new Amount(premium).times(1 - terms.frontEndLoad));
  const years = policyTime(issueDate, day.date) - policyTime(issueDate, guarantee?.asOf ?? issueDate);
  return guaranteeFee(livingChargeOf(terms), opening, accountValue, years).plus(guarantee?.fees ?? 0);
}

/** A guarantee before any ratchet, after so many anniversaries: by default, those that have passed. */
export function rolledUpOf(
  { terms, state, day }: VariableAccount,
  kind: GuaranteeKind,
  years = completedYears(state.issueDate, day.date),
): Amount {
  const guarantee = terms[kind];
  return guarantee ? rolledUpGuarantee(new Amount(state.sumAssured), guarantee, years, terms) : ZERO;
}

export function guaranteeOf(account: VariableAccount, kind: GuaranteeKind, years?: number): Amount {
  const amount = rolledUpOf(account, kind, years);
  return account.terms[kind]?.ratchet
    ? Amount.max(amount, account.state.guarantee?.highestValue ?? 0)
    : amount;
}

/** The least payment of an annuity. It can be had only at the end of the term. */
export function guaranteedPayment(account: VariableAccount, { paymentsPerYear }: AnnuityForm): Amount {
  const { terms, state, day } = account;
  if (!terms.incomeGuarantee || day.date < termEndOf(state)) return ZERO;
  return round(
    guaranteeOf(account, 'incomeGuarantee')
      .times(terms.incomeGuarantee.payoutRate)
      .dividedBy(paymentsPerYear),
    terms,
  );
}

/** Notes the fund and the living guarantees' fees so far, which their reserve needs, and lifts a ratchet. */
export function markGuarantees(account: VariableAccount): Decision {
  const { terms, state, day } = account;
  const accountValue = round(fundValue(account), terms);
  const amounts = {
    accountValue,
    fees: round(guaranteeFeesOf(account, accountValue), terms),
    ...(hasRatchet(terms) && { highestValue: Amount.max(accountValue, state.guarantee?.highestValue ?? 0) }),
  };
  return {
    type: 'guarantee-marked',
    change: { guarantee: { asOf: day.date, ...formatAmounts(amounts, terms.currency) } },
    amounts,
  };
}
