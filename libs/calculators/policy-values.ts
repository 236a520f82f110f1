import type { z } from 'zod';
import {
  type Basis,
  type Cover,
  PLAN_BENEFITS,
  type PremiumBase,
  REGULAR_MODES,
  type RegularMode,
  STANDARD_MODAL_FACTORS,
  type TableLookup,
  basePremium,
  cashValueMessages,
  exactAmount,
  formatAmount,
  formatAmounts,
  modalPremium,
  mortalityFrom,
  priceCover,
  scale,
  yearlyValues,
} from '#actuarial';
import { policyValuesInput, policyValuesOutput } from '#contracts';
import { calculator } from './calculator.ts';

/** One paying year is a single premium, and medical cover with no term is for life. */
export function coverOfInput(input: Omit<Cover, 'singlePremium' | 'forLife'>): Cover {
  const { plan, termYears, payingYears } = input;
  return {
    ...input,
    singlePremium: (payingYears ?? termYears) === 1,
    forLife: PLAN_BENEFITS[plan].terms?.forLife && termYears === undefined,
  };
}

/** What it leaves out is as in `basis`. */
export function cashValueBasisOf(
  { cashValueBasis: own }: Pick<z.infer<typeof policyValuesInput>, 'cashValueBasis'>,
  basis: Basis,
  tables: TableLookup,
): Basis | undefined {
  return (
    own && {
      ...basis,
      ...own,
      mortality: own.mortality ? mortalityFrom(own.mortality, tables) : basis.mortality,
    }
  );
}

export const policyValues = calculator({
  name: 'policy-values',
  summary: 'Premiums, reserves, cash values and paid-up sums of a traditional policy',
  service: 'pricing',
  input: policyValuesInput,
  output: policyValuesOutput,
  calculate(input, tables) {
    const { currency, rounding, loadings, surrender } = input;
    const sumAssured = exactAmount(input.sumAssured, currency, 'sumAssured');
    const basis = { ...input.basis, mortality: mortalityFrom(input.basis.mortality, tables) };
    const cashValueBasis = cashValueBasisOf(input, basis, tables);
    const priced = priceCover(coverOfInput(input), { basis, loadings, surrender, cashValueBasis });

    const premium = (premiumBase: PremiumBase, mode: RegularMode): string =>
      formatAmount(modalPremium(priced, { currency, rounding, premiumBase }, mode, sumAssured), currency);
    const premiumsOn = (base: PremiumBase): Partial<Record<RegularMode, string>> =>
      Object.fromEntries(
        REGULAR_MODES.filter((mode) => mode in STANDARD_MODAL_FACTORS[base]).map((mode) => [
          mode,
          premium(base, mode),
        ]),
      );
    const annual = modalPremium(priced, { currency, rounding, premiumBase: 'annual' }, 'annual', sumAssured);
    const years = yearlyValues(priced, sumAssured, input, input.zillmer, annual);
    return {
      currency,
      termYears: priced.values.termYears,
      payingYears: priced.values.payingYears,
      netPremium: formatAmount(scale(sumAssured, priced.values.netPremium, input), currency),
      grossPremium: {
        annual: premium('annual', 'annual'),
        monthly: premium('monthly', 'monthly'),
        weekly: formatAmount(
          scale(sumAssured, basePremium(priced.values, loadings, 'continuous').total / 52, input),
          currency,
        ),
      },
      modalPremiums: priced.values.singlePremium
        ? undefined
        : { annualBase: premiumsOn('annual'), monthlyBase: premiumsOn('monthly') },
      years: years.map(({ amounts, ...when }) => ({ ...when, ...formatAmounts(amounts, currency) })),
      warnings: cashValueMessages(years),
    };
  },
});
