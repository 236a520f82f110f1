import {
  type Amount,
  MONTHS_IN_MODE,
  cashValueWarnings,
  formatAmount,
  formatAmounts,
  premiumBreakdown,
  yearlyValues,
} from '#actuarial';
import type { PremiumQuote } from '#contracts';
import { InputError, type Language, messageOf } from '#errors';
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

/** A filed table may sell a cell in some modes only. */
function unlessUnfiled(premium: () => Amount): Amount | undefined {
  try {
    return premium();
  } catch (error) {
    if (error instanceof InputError && messageOf(error).code.startsWith('filed-cell-missing'))
      return undefined;
    throw error;
  }
}

export function insuranceQuote(rates: Rates, contract: ContractTerms, language: Language): PremiumQuote {
  const { terms } = rates;
  const { currency } = terms;
  const { issueDate, issueAge, sumAssured, premiumMode } = contract;
  const priced = rates.priced(contract);
  const premium = insurancePremium(rates, contract);
  const inYear = premiumMode === 'single' ? premium : premium.times(12 / MONTHS_IN_MODE[premiumMode]);
  const years = yearlyValues(priced, sumAssured, terms, undefined, inYear);
  // A single premium is another contract, with other values, so it is not offered beside the regular modes.
  const comparable = terms.premiumModes.filter((mode) => (mode === 'single') === (premiumMode === 'single'));
  const byMode = Object.fromEntries(
    comparable.flatMap((mode) => {
      const inMode = unlessUnfiled(() => insurancePremium(rates, { ...contract, premiumMode: mode }));
      return inMode ? [[mode, inMode]] : [];
    }),
  );
  return {
    currency,
    issueDate,
    issueAge,
    termYears: priced.values.termYears,
    payingYears: priced.values.payingYears,
    sumAssured: formatAmount(sumAssured, currency),
    premiumMode,
    premium: formatAmount(premium, currency),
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
