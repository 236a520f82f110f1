import { Amount, type CalendarDate, formatAmount, sumOf } from '#actuarial';
import type { PremiumQuote, Proposal } from '#contracts';
import type { Language } from '#errors';
import type { ContractTerms } from '../model/contract.ts';
import type { CatalogueView, RatedProduct } from '../model/cover.ts';
import { insuranceOnly } from '../model/not-offered.ts';
import { newContract } from '../policy/proposals.ts';
import { proposedPolicy, riderContract } from '../policy/proposed-policy.ts';

const quoteOf = (product: RatedProduct, contract: ContractTerms, language: Language): PremiumQuote =>
  product.quote?.(contract, language) ?? insuranceOnly(product);

/** One cover's premium with its breakdown, and the values of each year. */
export function quotePremium(
  product: RatedProduct,
  proposal: Proposal,
  issueDate: CalendarDate,
  language: Language = 'en',
): PremiumQuote {
  return quoteOf(product, newContract(product, proposal, issueDate), language);
}

/** The same for a main cover and each of its riders, which are checked as an issue would check them. */
export function quoteProposal(
  catalogue: CatalogueView,
  proposal: Proposal,
  issueDate: CalendarDate,
  language: Language = 'en',
): PremiumQuote {
  const product = catalogue.productOnSale(proposal.product, issueDate, proposal.productVersion);
  const main = quotePremium(product, proposal, issueDate, language);
  if (!proposal.riders?.length) return main;
  const policy = proposedPolicy(catalogue, proposal, issueDate);
  const riders = proposal.riders.map((asked, index) => ({
    id: policy.record.riders?.[index]?.id ?? asked.product,
    ...quoteOf(...riderContract(policy, asked), language),
  }));
  const total = sumOf([main, ...riders].map(({ premium }) => new Amount(premium)));
  return { ...main, riders, totalPremium: formatAmount(total, main.currency) };
}
