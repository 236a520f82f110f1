import {
  type Amount,
  cashValueWarnings,
  formatAmount,
  formatAmounts,
  premiumBreakdown,
  yearlyValues,
} from '#actuarial';
import type { PremiumQuote } from '#contracts';
import type { Language } from '#errors';
import type { ContractTerms, PremiumTerms } from '../../model/contract.ts';
import { tableRef } from '../../model/tables.ts';
import { mortalityOfCell } from './price-cell.ts';
import type { Rates } from './rates.ts';
import { guaranteePremium } from './renewal.ts';

/** The modal premium, with any renewal guarantee. */
export function insurancePremium(rates: Rates, terms: PremiumTerms): Amount {
  const cover = rates.coverPremium(terms);
  return terms.renewalGuarantee ? cover.plus(guaranteePremium(rates, terms)) : cover;
}

export function insuranceQuote(rates: Rates, contract: ContractTerms, language: Language): PremiumQuote {
  const { terms } = rates;
  const { currency } = terms;
  const { issueDate, issueAge, sumAssured, premiumMode } = contract;
  const priced = rates.priced(contract);
  const years = yearlyValues(priced, sumAssured, terms);
  // A single premium is another contract, with other values, so it is not offered beside the regular modes.
  const comparable = terms.premiumModes.filter((mode) => (mode === 'single') === (premiumMode === 'single'));
  const byMode = Object.fromEntries(
    comparable.map((mode) => [mode, insurancePremium(rates, { ...contract, premiumMode: mode })]),
  );
  return {
    currency,
    issueDate,
    issueAge,
    termYears: priced.values.termYears,
    payingYears: priced.values.payingYears,
    sumAssured: formatAmount(sumAssured, currency),
    premiumMode,
    premium: formatAmount(insurancePremium(rates, contract), currency),
    breakdown: formatAmounts(
      {
        ...premiumBreakdown(priced, terms, premiumMode, sumAssured),
        ...(contract.renewalGuarantee && { renewalGuarantee: guaranteePremium(rates, contract) }),
      },
      currency,
    ),
    premiumsByMode: formatAmounts(byMode, currency),
    years: years.map(({ amounts, ...when }) => ({ ...when, ...formatAmounts(amounts, currency) })),
    warnings: cashValueWarnings(years, language),
    versions: { product: rates.ref, table: tableRef(mortalityOfCell(terms, contract)) },
  };
}
