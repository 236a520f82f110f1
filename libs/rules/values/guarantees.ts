import { Amount, ZERO, completedYears, guaranteeFee, policyTime, round } from '#actuarial';
import type { Product, VariableAnnuityProduct } from '#contracts';
import type { PolicyOnDate } from './policy-on-date.ts';

export const GUARANTEE_KINDS = ['deathGuarantee', 'maturityGuarantee', 'incomeGuarantee'] as const;
export type GuaranteeKind = (typeof GUARANTEE_KINDS)[number];

export const livingChargeOf = ({ maturityGuarantee, incomeGuarantee }: VariableAnnuityProduct): number =>
  (maturityGuarantee?.charge ?? 0) + (incomeGuarantee?.charge ?? 0);

export const hasRatchet = (terms: Product): boolean =>
  terms.plan === 'variable-annuity' && GUARANTEE_KINDS.some((kind) => terms[kind]?.ratchet);

const termsOfGuarantee = (
  { product: { terms } }: PolicyOnDate,
  kind: GuaranteeKind,
): VariableAnnuityProduct['deathGuarantee'] => (terms.plan === 'variable-annuity' ? terms[kind] : undefined);

/** The fees taken for the living guarantees since issue. With no later mark, the fund is taken to have run straight from the premium. */
export function guaranteeFeesOf(
  { policy, product: { terms }, date }: PolicyOnDate,
  accountValue: Amount,
): Amount {
  if (terms.plan !== 'variable-annuity' || !(terms.maturityGuarantee ?? terms.incomeGuarantee)) return ZERO;
  const { issueDate, premium, guarantee } = policy;
  const opening = new Amount(guarantee?.accountValue ?? new Amount(premium).times(1 - terms.frontEndLoad));
  const years = policyTime(issueDate, date) - policyTime(issueDate, guarantee?.asOf ?? issueDate);
  return guaranteeFee(livingChargeOf(terms), opening, accountValue, years).plus(guarantee?.fees ?? 0);
}

/** The guaranteed share of the premium, grown on each anniversary. By default, on those that have passed. */
export function rolledUpGuarantee(
  now: PolicyOnDate,
  kind: GuaranteeKind,
  years = completedYears(now.policy.issueDate, now.date),
): Amount {
  const terms = termsOfGuarantee(now, kind);
  if (!terms) return ZERO;
  const base = new Amount(now.policy.sumAssured).times(terms.share);
  return round(
    terms.rollUp === 0 ? base : base.times(new Amount(terms.rollUp).plus(1).pow(years)),
    now.denomination,
  );
}

export function guaranteeOf(now: PolicyOnDate, kind: GuaranteeKind, years?: number): Amount {
  const amount = rolledUpGuarantee(now, kind, years);
  return termsOfGuarantee(now, kind)?.ratchet
    ? Amount.max(amount, now.policy.guarantee?.highestValue ?? 0)
    : amount;
}
