import {
  type CalendarDate,
  cashValueWarnings,
  formatAmount,
  formatAmounts,
  premiumBreakdown,
  yearlyValues,
} from '#actuarial';
import type { PremiumQuote, Proposal } from '#contracts';
import { type Language, sentence } from '#errors';
import type { RatedProduct } from '../catalogue/rated-product.ts';
import { newContract, premiumOf } from '../values/proposals.ts';
import { guaranteePremium } from '../values/renewal.ts';

export function quotePremium(
  product: RatedProduct,
  proposal: Proposal,
  issueDate: CalendarDate,
  language: Language = 'en',
): PremiumQuote {
  const terms = product.traditional;
  const { currency } = terms;
  const contract = newContract(product, proposal, issueDate);
  const { issueAge, sumAssured, premiumMode } = contract;
  const priced = product.priced(contract);
  const premium = premiumOf(product, contract);
  const years = yearlyValues(priced, sumAssured, terms);
  // A single premium is another contract, with other values, so it is not offered beside the regular modes.
  const comparable = terms.premiumModes.filter((mode) => (mode === 'single') === (premiumMode === 'single'));
  const byMode = Object.fromEntries(
    comparable.map((mode) => [mode, premiumOf(product, { ...contract, premiumMode: mode })]),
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
        ...(contract.renewalGuarantee && { renewalGuarantee: guaranteePremium(product, contract) }),
      },
      currency,
    ),
    premiumsByMode: formatAmounts(byMode, currency),
    years: years.map(({ amounts, ...when }) => ({ ...when, ...formatAmounts(amounts, currency) })),
    warnings: cashValueWarnings(years).map((text) => sentence({ code: 'text', text }, language)),
    versions: product.versions(contract),
  };
}
