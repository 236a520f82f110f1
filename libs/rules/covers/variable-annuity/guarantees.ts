import {
  Amount,
  type AnnuityForm,
  type Figure,
  type Money,
  ZERO,
  completedYears,
  decimals,
  formatAmounts,
  guaranteeFeeIn,
  policyTime,
  rolledUpGuaranteeIn,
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

/** The yearly charge for all its guarantees. Undefined where it has none. */
export function guaranteeChargeOf(terms: VariableAnnuityProduct): number | undefined {
  return GUARANTEE_KINDS.some((kind) => terms[kind])
    ? livingChargeOf(terms) + (terms.deathGuarantee?.charge ?? 0)
    : undefined;
}

/** The fees taken for the living guarantees since issue, rounded. With no later mark, the fund is taken to have run straight from the premium. */
export function guaranteeFeesOf<M extends Figure>(
  money: Money<M>,
  { terms, state, day }: VariableAccount,
  accountValue: M,
): M {
  if (!hasLivingGuarantee(terms)) return money.zero;
  const { issueDate, premium, guarantee } = state;
  const years = policyTime(issueDate, day.date) - policyTime(issueDate, guarantee?.asOf ?? issueDate);
  return money.round((by) => {
    const opening = guarantee?.accountValue ?? by.times(premium, 1 - terms.frontEndLoad);
    return by.plus(
      guaranteeFeeIn(by, livingChargeOf(terms), opening, accountValue, years),
      guarantee?.fees ?? 0,
    );
  });
}

/** A guarantee before any ratchet, after so many anniversaries: by default, those that have passed. */
export function rolledUpOf<M extends Figure>(
  money: Money<M>,
  { terms, state, day }: VariableAccount,
  kind: GuaranteeKind,
  years = completedYears(state.issueDate, day.date),
): M {
  const guarantee = terms[kind];
  return guarantee ? rolledUpGuaranteeIn(money, money.of(state.sumAssured), guarantee, years) : money.zero;
}

export function guaranteeOf<M extends Figure>(
  money: Money<M>,
  account: VariableAccount,
  kind: GuaranteeKind,
  years?: number,
): M {
  const amount = rolledUpOf(money, account, kind, years);
  return account.terms[kind]?.ratchet
    ? money.max(amount, money.of(account.state.guarantee?.highestValue ?? '0'))
    : amount;
}

/** The least payment of an annuity. It can be had only at the end of the term. */
export function guaranteedPayment(account: VariableAccount, { paymentsPerYear }: AnnuityForm): Amount {
  const { terms, state, day } = account;
  if (!terms.incomeGuarantee || day.date < termEndOf(state)) return ZERO;
  return round(
    guaranteeOf(decimals(terms), account, 'incomeGuarantee')
      .times(terms.incomeGuarantee.payoutRate)
      .dividedBy(paymentsPerYear),
    terms,
  );
}

/** Notes the fund and the living guarantees' fees so far, which their reserve needs, and lifts a ratchet. */
export function markGuarantees(account: VariableAccount): Decision {
  const { terms, state, day } = account;
  const money = decimals(terms);
  const accountValue = money.round(fundValue(account));
  const amounts = {
    accountValue,
    fees: guaranteeFeesOf(money, account, accountValue),
    ...(hasRatchet(terms) && { highestValue: Amount.max(accountValue, state.guarantee?.highestValue ?? 0) }),
  };
  return {
    type: 'guarantee-marked',
    change: { guarantee: { asOf: day.date, ...formatAmounts(amounts, terms.currency) } },
    amounts,
  };
}
