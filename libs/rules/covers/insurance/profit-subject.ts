import { Amount, modalPremium, mortalityFrom, traditionalContract } from '#actuarial';
import type { ProfitBasis, ProfitScenario } from '#contracts';
import { type ProfitSubject, refuseUnused } from '../../model/profit-subject.ts';
import { mortalityOfCell, priceCell } from './price-cell.ts';
import type { Rates } from './rates.ts';

/** It is tested on annual premiums, and its loadings are its expenses. */
export function insuranceSubject(
  { terms, tables }: Rates,
  input: ProfitBasis,
  { loads, mva, channel = input.channel }: ProfitScenario,
): ProfitSubject {
  refuseUnused({ creditedRate: input.creditedRate, loads, mva }, { code: 'subject.insurance' });
  const { currency, basis, policyExpense, modalFactors } = terms;
  const premiumMode = input.payingYears === 1 && terms.premiumModes.includes('single') ? 'single' : 'annual';
  const cell = { ...input, insured: input, channel, premiumMode } as const;
  const priced = priceCell(terms, cell, tables);
  const loadings = priced.terms.loadings ?? {};
  const { acquisitionPerPremium = 0, collection = 0, waiver = 0, maintenancePerSum = 0 } = loadings;
  const sumAssured = Number(input.sumAssured);
  // Industrial assurance has no annual mode, and is tested as if a year's premiums came at once.
  const rules =
    terms.premiumBase === 'continuous' ? { ...terms, modalFactors: { annual: 1, ...modalFactors } } : terms;
  const valuation = input.valuation && {
    ...input.valuation,
    mortality: mortalityFrom(input.valuation.mortality, tables),
  };
  return {
    currency,
    termYears: priced.values.termYears,
    premium: Number(input.premium ?? modalPremium(priced, rules, premiumMode, new Amount(input.sumAssured))),
    mortality: mortalityOfCell(terms, cell),
    deathTiming: basis.deathTiming,
    expenses: {
      acquisitionPerSum: loadings.acquisitionPerSum,
      acquisitionPerFirstYear: loadings.acquisitionPerFirstYear,
      perPremium: acquisitionPerPremium + collection + waiver,
      perSum: maintenancePerSum + Number(policyExpense?.amount ?? 0) / sumAssured,
      paidUpPerSum: loadings.paidUpMaintenancePerSum,
      perReserve: loadings.maintenancePerReserve,
    },
    contract: (premium) => traditionalContract(priced, { currency, sumAssured, premium }, valuation),
  };
}
