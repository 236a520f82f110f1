import type { CalendarDate } from '#actuarial';
import type { PremiumQuote, Proposal } from '#contracts';
import type { Language } from '#errors';
import type { RatedProduct } from '../model/cover.ts';
import { insuranceOnly } from '../model/not-offered.ts';
import { newContract } from '../policy/proposals.ts';

/** A premium with its breakdown, and the values of each year. */
export function quotePremium(
  product: RatedProduct,
  proposal: Proposal,
  issueDate: CalendarDate,
  language: Language = 'en',
): PremiumQuote {
  return product.quote?.(newContract(product, proposal, issueDate), language) ?? insuranceOnly(product);
}
