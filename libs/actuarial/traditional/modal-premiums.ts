import { InputError } from '#errors';
import { MONTHS_IN_MODE, type PremiumMode, type RegularMode } from '../calendar/premium-modes.ts';
import { type Amount, type Denomination, ZERO, round, scale, toFloat } from '../money/money.ts';
import type { PricedCover } from './cash-values.ts';
import { type FiledIndex, filedCellOf } from '../filed/filed-tables.ts';
import {
  type Loadings,
  PREMIUM_PARTS,
  type PremiumBase,
  type PremiumPart,
  basePremium,
} from './gross-premiums.ts';
import { priceCover } from './price-cover.ts';
import { extraPerSum } from './substandard.ts';

export type ModalFactors = Partial<Record<RegularMode, number>>;

/** Customary Japanese factors. There is none for quarterly premiums: a product that offers them names its own. */
export const STANDARD_MODAL_FACTORS: Record<PremiumBase, ModalFactors> = {
  annual: {
    annual: 1,
    'half-yearly': 0.52,
    monthly: 1 / 11,
    'group-half-yearly': 0.5,
    'group-monthly': 1 / 12,
  },
  monthly: {
    annual: 11.3,
    'half-yearly': 5.8,
    monthly: 1,
    'group-half-yearly': 5.71,
    'group-monthly': 0.958,
  },
  continuous: { monthly: 1 / 12 },
};

/** An expense for each policy in each premium year, whatever its size. It is what makes large sums cheaper. */
export interface PolicyExpense {
  amount: string;
  /** With none, each policy bears its own as a fee. With one, all bear it as if of that average size. */
  bands?: { from: string; averageSum: string }[];
}

/** The yearly policy expense per unit of sum: on the average sum of the policy's band, or on its own sum if there are none. */
export function expensePerSum(expense: PolicyExpense | undefined, sumAssured: Amount): number {
  if (!expense) return 0;
  return (
    Number(expense.amount) /
    Number(expense.bands?.findLast(({ from }) => sumAssured.gte(from))?.averageSum ?? toFloat(sumAssured))
  );
}

function loadingsFor(
  { terms: { loadings = {} } }: PricedCover,
  { policyExpense }: PremiumRules,
  sumAssured: Amount,
): Loadings {
  return policyExpense
    ? {
        ...loadings,
        maintenancePerSum: (loadings.maintenancePerSum ?? 0) + expensePerSum(policyExpense, sumAssured),
      }
    : loadings;
}

export interface PremiumRules extends Denomination {
  policyExpense?: PolicyExpense;
  premiumBase: PremiumBase;
  modalFactors?: ModalFactors;
}

interface ModalTerms {
  base: PremiumBase;
  factor: number;
  /** What the factor would be if the mode cost neither more nor less than the base. */
  proRata: number;
}

/** The multiple of the base premium that one payment in `mode` is: the product's own factor, or else the customary one. */
export function modalFactor({ premiumBase, modalFactors }: PremiumRules, mode: RegularMode): number {
  const factor = modalFactors?.[mode] ?? STANDARD_MODAL_FACTORS[premiumBase][mode];
  if (factor === undefined) throw new InputError({ code: 'modal-factor-missing', mode }, 'premiumMode');
  return factor;
}

function modalTerms(rules: PremiumRules, mode: PremiumMode): ModalTerms {
  if (mode === 'single') return { base: 'annual', factor: 1, proRata: 1 };
  const base = rules.premiumBase;
  return {
    base,
    factor: modalFactor(rules, mode),
    proRata: MONTHS_IN_MODE[mode] / (base === 'monthly' ? 1 : 12),
  };
}

/** A year's extra premium, in proportion to the months that one payment is for. */
function extraPremium(
  { cover }: PricedCover,
  rules: PremiumRules,
  mode: PremiumMode,
  sumAssured: Amount,
): Amount {
  if (mode === 'single') throw new InputError({ code: 'extra-on-single-premium' }, 'premiumMode');
  const yearly = sumAssured.times(cover.substandard?.extraPerThousand ?? 0).dividedBy(1000);
  return round(yearly.times(MONTHS_IN_MODE[mode]).dividedBy(12), rules);
}

function formulaPremium(
  priced: PricedCover,
  rules: PremiumRules,
  mode: PremiumMode,
  sumAssured: Amount,
): Amount {
  const { base, factor } = modalTerms(rules, mode);
  return scale(
    sumAssured,
    basePremium(priced.values, loadingsFor(priced, rules, sumAssured), base).total * factor,
    rules,
  );
}

/**
 * The filed rate, scaled in decimals and rounded once. A mode that is not filed takes the base mode's rate times its
 * factor. A policy expense is added as it stands, and a rating adds what it adds to the formula's premium.
 */
function filedPremium(
  priced: PricedCover,
  table: FiledIndex,
  rules: PremiumRules,
  mode: PremiumMode,
  sumAssured: Amount,
): Amount {
  const { cover, values, terms } = priced;
  const { base, factor } = modalTerms(rules, mode);
  const filedMode =
    table.hasMode(mode) || mode === 'single' ? mode : base === 'annual' ? 'annual' : 'monthly';
  const { per, rate: printed } = table.rate(filedCellOf(cover, values, filedMode));
  const rate = sumAssured.times(printed);
  const expense = sumAssured.times(
    expensePerSum(rules.policyExpense, sumAssured) / (base === 'monthly' ? 12 : 1),
  );
  const exact = (
    filedMode === mode ? rate : rate.times(factor).dividedBy(modalTerms(rules, filedMode).factor)
  ).dividedBy(per);
  // A factor such as 1/12 is a float, whose last digits must not decide the rounding.
  const premium = round(exact.plus(expense.times(factor)).toSignificantDigits(14), rules);
  if (cover.substandard?.rating === undefined) return premium;
  const standard = priceCover({ ...cover, substandard: undefined, leastOnDeath: undefined }, terms);
  return premium
    .plus(formulaPremium(priced, rules, mode, sumAssured))
    .minus(formulaPremium(standard, rules, mode, sumAssured));
}

/**
 * One payment in `mode`, as an amount: the filed rate, or else the unrounded base premium times the mode's factor,
 * rounded once. Any extra premium is added.
 */
export function modalPremium(
  priced: PricedCover,
  rules: PremiumRules,
  mode: PremiumMode,
  sumAssured: Amount,
): Amount {
  const table = priced.terms.filed?.premiumRates;
  const premium = table
    ? filedPremium(priced, table, rules, mode, sumAssured)
    : formulaPremium(priced, rules, mode, sumAssured);
  return extraPerSum(priced.cover) ? premium.plus(extraPremium(priced, rules, mode, sumAssured)) : premium;
}

export type PremiumBreakdown = Record<PremiumPart | 'modeAdjustment', Amount> &
  Partial<Record<'filedRate' | 'extraPremium', Amount>>;

/** Parts of the modal premium. They are differences of rounded running totals, so they add up to it exactly. */
export function premiumBreakdown(
  priced: PricedCover,
  rules: PremiumRules,
  mode: PremiumMode,
  sumAssured: Amount,
): PremiumBreakdown {
  const { base, proRata } = modalTerms(rules, mode);
  const { parts } = basePremium(priced.values, loadingsFor(priced, rules, sumAssured), base);
  const breakdown = {} as PremiumBreakdown;
  let perSum = 0;
  let allotted = ZERO;
  for (const part of PREMIUM_PARTS) {
    perSum += parts[part] * proRata;
    const runningTotal = scale(sumAssured, perSum, rules);
    breakdown[part] = runningTotal.minus(allotted);
    allotted = runningTotal;
  }
  const [byFormula, table] = [
    formulaPremium(priced, rules, mode, sumAssured),
    priced.terms.filed?.premiumRates,
  ];
  breakdown.modeAdjustment = byFormula.minus(allotted);
  if (table) breakdown.filedRate = filedPremium(priced, table, rules, mode, sumAssured).minus(byFormula);
  if (extraPerSum(priced.cover)) breakdown.extraPremium = extraPremium(priced, rules, mode, sumAssured);
  return breakdown;
}
