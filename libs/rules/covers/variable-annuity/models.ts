import {
  type DeathGuarantee,
  type Figure,
  type FundMix,
  type Guarantee,
  type GuaranteedPolicy,
  type Money,
  classIndex,
  deathRates,
  decimals,
  expectedPayments,
  forCohort,
  toFloat,
  wholeMonthsBetween,
  yearOf,
} from '#actuarial';
import type { ModelTerms } from '../../model/exposure.ts';
import type { CarvmTerms } from '../../model/liability.ts';
import { carvmContractOf } from '../account/account.ts';
import { type VariableAccount, holdingsOf } from './funds.ts';
import {
  type GuaranteeKind,
  guaranteeChargeOf,
  guaranteeFeesOf,
  guaranteeOf,
  livingChargeOf,
  rolledUpOf,
} from './guarantees.ts';

// The policy as CARVM and the capital projection take it.

function deathGuaranteeOf<M extends Figure>(
  money: Money<M>,
  account: VariableAccount,
): DeathGuarantee | undefined {
  const { deathGuarantee } = account.terms;
  if (!deathGuarantee) return undefined;
  const mix: FundMix = {};
  for (const { assetClass, value } of holdingsOf(account)) mix[assetClass] = (mix[assetClass] ?? 0) + value;
  const amountAfter = (years?: number): number =>
    toFloat(guaranteeOf(money, account, 'deathGuarantee', years));
  const today = amountAfter();
  return {
    amountAt: deathGuarantee.rollUp === 0 ? () => today : (duration) => amountAfter(Math.floor(duration)),
    charge: deathGuarantee.charge,
    mix,
  };
}

export function carvmTermsOf<M extends Figure>(
  money: Money<M>,
  account: VariableAccount,
  accountValue: M,
): CarvmTerms<M> {
  return {
    contract: carvmContractOf(money, account, accountValue, { assetCharge: account.terms.assetCharge }),
    deathGuarantee: deathGuaranteeOf(money, account),
    livingFees: guaranteeFeesOf(money, account, accountValue),
    annuity: account.annuityOption?.(),
  };
}

function holdingsByClass(
  account: VariableAccount,
  { funds, classes }: ModelTerms,
): GuaranteedPolicy['holdings'] {
  const values = new Map<number, number>();
  for (const { fund, assetClass, value } of holdingsOf(account)) {
    for (const [name, share] of Object.entries(funds[fund] ?? funds[assetClass] ?? { [assetClass]: 1 })) {
      const index = classIndex(classes, name);
      values.set(index, (values.get(index) ?? 0) + share * value);
    }
  }
  return [...values].map(([index, value]) => ({ index, value }));
}

/** Each year's expected payment for a unit of the income guarantee. */
function incomePaymentsOf(
  { terms: { incomeGuarantee }, state, annuityOption }: VariableAccount,
  { annuitants }: ModelTerms,
): number[] {
  if (!incomeGuarantee || !annuityOption) return [];
  const { form, basis } = annuityOption();
  return expectedPayments(form, annuitants ?? basis.mortality, state.issueAge + state.termYears).map(
    (chance) => chance * incomeGuarantee.payoutRate,
  );
}

/** A part of a month that is left counts as a month. */
export function guaranteedPolicyOf(account: VariableAccount, model: ModelTerms): GuaranteedPolicy {
  const { terms, state, day } = account;
  const { issueDate, issueAge, termYears, insured } = state;
  const monthsGone = wholeMonthsBetween(issueDate, day.date);
  const yearsGone = Math.floor(monthsGone / 12);
  const guarantee = (kind: GuaranteeKind): Guarantee => ({
    amount: toFloat(rolledUpOf(decimals(terms), account, kind)),
    rollUp: terms[kind]?.rollUp ?? 0,
    ratchet: terms[kind]?.ratchet ?? false,
  });
  const mortality = forCohort(model.mortality[insured.sex], issueAge, yearOf(issueDate));
  const livingCharge = livingChargeOf(terms);
  const fees = guaranteeChargeOf(terms) ?? 0;
  return {
    holdings: holdingsByClass(account, model),
    remainingMonths: 12 * termYears - monthsGone,
    monthsToAnniversary: 12 - (monthsGone % 12),
    deathRates: deathRates(mortality, issueAge, termYears, yearsGone).slice(yearsGone),
    surrenderCharges: terms.surrenderCharges.slice(yearsGone),
    assetCharge: terms.assetCharge + fees,
    insurerCharge: model.assetChargeKept * terms.assetCharge + fees,
    livingCharge,
    highestValue: Number(state.guarantee?.highestValue ?? 0),
    death: guarantee('deathGuarantee'),
    maturity: guarantee('maturityGuarantee'),
    income: guarantee('incomeGuarantee'),
    incomePayments: incomePaymentsOf(account, model),
  };
}
