import {
  type Amount,
  type CalendarDate,
  type Currency,
  type Guarantee,
  type GuaranteedPolicy,
  type Mortality,
  type RatePolicy,
  addYears,
  classIndex,
  closingAge,
  completedYears,
  deathBenefit,
  deathRates,
  expectedPayments,
  interestInYear,
  maturityValue,
  policyTime,
  toFloat,
  wholeMonthsBetween,
} from '#actuarial';
import type { FixedAnnuityProduct, RiskClass, Sex, VariableAnnuityProduct } from '#contracts';
import { classedHoldings } from '../reserves/accounts.ts';
import { accountValueOf, adjustmentOf, chargeRateOf, depositOf } from '../values/accounts.ts';
import { type GuaranteeKind, livingChargeOf, rolledUpGuarantee } from '../values/guarantees.ts';
import type { PolicyOnDate } from '../values/policy-on-date.ts';
import { worthOf } from '../values/worth.ts';

// A policy of the book, as each projection takes it.

export interface ModelTerms {
  currency: Currency;
  interestTest?: unknown;
  assetChargeKept: number;
  funds: Partial<Record<string, Record<string, number>>>;
  classes: string[];
  mortality: Record<Sex, Mortality>;
}

function holdingsByClass(
  now: PolicyOnDate,
  product: VariableAnnuityProduct,
  { funds, classes }: ModelTerms,
): GuaranteedPolicy['holdings'] {
  const values = new Map<number, number>();
  for (const { fund, assetClass, value } of classedHoldings(now, product)) {
    for (const [name, share] of Object.entries(funds[fund] ?? funds[assetClass] ?? { [assetClass]: 1 })) {
      const index = classIndex(classes, name);
      values.set(index, (values.get(index) ?? 0) + share * value);
    }
  }
  return [...values].map(([index, value]) => ({ index, value }));
}

/** A part of a month that is left counts as a month. */
export function guaranteedPolicyOf(
  now: PolicyOnDate,
  product: VariableAnnuityProduct,
  terms: ModelTerms,
): GuaranteedPolicy {
  const { issueDate, issueAge, termYears = 0, insured } = now.policy;
  const { deathGuarantee, incomeGuarantee, annuity } = product;
  const mortality = terms.mortality[insured.sex];
  const monthsGone = wholeMonthsBetween(issueDate, now.date);
  const yearsGone = Math.floor(monthsGone / 12);
  const guarantee = (kind: GuaranteeKind): Guarantee => ({
    amount: toFloat(rolledUpGuarantee(now, kind)),
    rollUp: product[kind]?.rollUp ?? 0,
    ratchet: product[kind]?.ratchet ?? false,
  });
  const livingCharge = livingChargeOf(product);
  const fees = livingCharge + (deathGuarantee?.charge ?? 0);
  return {
    holdings: holdingsByClass(now, product, terms),
    remainingMonths: 12 * termYears - monthsGone,
    monthsToAnniversary: 12 - (monthsGone % 12),
    deathRates: deathRates(mortality, issueAge, termYears, yearsGone).slice(yearsGone),
    surrenderCharges: product.surrenderCharges.slice(yearsGone),
    assetCharge: product.assetCharge + fees,
    insurerCharge: terms.assetChargeKept * product.assetCharge + fees,
    livingCharge,
    highestValue: Number(now.policy.guarantee?.highestValue ?? 0),
    death: guarantee('deathGuarantee'),
    maturity: guarantee('maturityGuarantee'),
    income: guarantee('incomeGuarantee'),
    incomePayments:
      incomeGuarantee && annuity
        ? expectedPayments(
            annuity,
            now.product.annuity(insured.sex).basis.mortality,
            issueAge + termYears,
          ).map((chance) => chance * incomeGuarantee.payoutRate)
        : [],
  };
}

/** A part of a year that is left counts as a year. */
const yearsUntil = ({ date }: PolicyOnDate, end: CalendarDate): number => Math.ceil(policyTime(date, end));

function fixedAnnuityOf(
  now: PolicyOnDate,
  product: FixedAnnuityProduct,
  years: number,
): Omit<RatePolicy, 'deathRates'> {
  const { crediting, mva, surrenderCharges, deathBenefit: onDeath } = product;
  const { rate, rateUntil } = depositOf(now);
  const yearsGone = completedYears(now.policy.issueDate, now.date);
  const cashValues = Array.from({ length: years }, (_, year) =>
    year === years - 1 ? 1 : 1 - (surrenderCharges[yearsGone + year + 1] ?? 0),
  );
  return {
    account: toFloat(accountValueOf(now)),
    cashValues,
    deathBenefits: cashValues.map((value) => (onDeath === 'cash-value' ? value : 1)),
    rate,
    crediting: {
      ...crediting,
      yearsLeft: Math.max(1, yearsUntil(now, rateUntil)),
      period: crediting.guaranteeYears ?? Infinity,
      mva: mva && { ...mva, currentRate: adjustmentOf(now)?.currentRate },
    },
  };
}

function insuranceOf(now: PolicyOnDate, years: number): Omit<RatePolicy, 'deathRates'> {
  const { live, date, endDate } = now;
  const yearEnds = Array.from({ length: years }, (_, year) => addYears(date, year + 1));
  return {
    account: 1,
    cashValues: yearEnds.map((end) =>
      toFloat(end < endDate ? worthOf(now.on(end)).cashValue : maturityValue(live)),
    ),
    deathBenefits: yearEnds.map((_, year) => toFloat(deathBenefit(live, addYears(date, year)))),
    rate: interestInYear(live.priced.terms.basis.interest, completedYears(live.issueDate, date) + 1),
  };
}

export function ratePolicyOf(now: PolicyOnDate, terms: ModelTerms): RatePolicy {
  const { issueDate, issueAge, insured } = now.policy;
  const product = now.product.terms;
  const mortality = terms.mortality[insured.sex];
  const [yearsGone, years] = [completedYears(issueDate, now.date), yearsUntil(now, now.endDate)];
  // A whole life policy may run past this table, by when nobody is left.
  const rates = deathRates(
    mortality,
    issueAge,
    Math.min(yearsGone + years, (closingAge(mortality) ?? Infinity) - issueAge + 1),
    yearsGone,
  );
  return {
    ...(product.plan === 'fixed-annuity' ? fixedAnnuityOf(now, product, years) : insuranceOf(now, years)),
    deathRates: new Float64Array(years).map((_, year) => rates[yearsGone + year] ?? 1),
  };
}

/** An annuity that can be taken at book value is the likeliest to leave when rates rise. */
const DETERRING_CHARGE = 0.05;

export function riskClassOf(now: PolicyOnDate): RiskClass {
  const product = now.product.terms;
  if (product.plan !== 'fixed-annuity' || product.mva) return 'low';
  return chargeRateOf(now) >= DETERRING_CHARGE ? 'medium' : 'high';
}

export type CapitalModel =
  | { test: 'guarantees'; model: GuaranteedPolicy; startingAssets: Amount }
  | { test: 'interest'; model: RatePolicy; riskClass: RiskClass }
  | { test: 'none'; reason: string };

export function capitalModelOf(now: PolicyOnDate, terms: ModelTerms): CapitalModel {
  const {
    policy,
    product: { terms: product },
  } = now;
  if (policy.currency !== terms.currency) return { test: 'none', reason: `in ${policy.currency}` };
  if (policy.annuity) return { test: 'none', reason: 'annuity in payment' };
  if (product.plan === 'variable-annuity')
    return {
      test: 'guarantees',
      startingAssets: worthOf(now).cashValue,
      model: guaranteedPolicyOf(now, product, terms),
    };
  if (!terms.interestTest) return { test: 'none', reason: 'no interest test' };
  return { test: 'interest', model: ratePolicyOf(now, terms), riskClass: riskClassOf(now) };
}
