import { type CalendarDate, formatAmount, paidToWhenCurrent } from '#actuarial';
import type { PricedProposal, RatedProduct } from '#book';
import type { IssueRequest, PolicyState } from '#contracts';

/** A policy in force, with every premium paid that is due by `paidBy`. */
export function newPolicy(
  product: RatedProduct,
  request: IssueRequest & { issueDate: CalendarDate },
  { issueAge, priced, sumAssured, premium }: PricedProposal,
  paidBy: CalendarDate,
): PolicyState {
  const { currency } = product.terms;
  const { issueDate, insured, owner, beneficiary, termYears, premiumMode } = request;
  return {
    status: 'in-force',
    administration: 'administered',
    product: product.ref,
    currency,
    issueDate,
    insured,
    issueAge,
    owner,
    beneficiary,
    sumAssured: formatAmount(sumAssured, currency),
    termYears,
    payingYears: premiumMode === 'single' ? undefined : request.payingYears,
    premiumMode,
    premium: formatAmount(premium, currency),
    paidToDate: paidToWhenCurrent({ issueDate, premiumMode, priced }, paidBy),
  };
}
