import { addYears } from '#actuarial';
import type { Jurisdiction, SaleRequest } from '#contracts';
import { Refusal } from '#errors';
import { type PolicyOnDate, requireAdministered, requireInsuranceInForce } from '#rules';
import { checkDisclosures, checkListing, checkWaitingPeriod } from '../rules/rules.ts';

/** Long enough for bidding, deciding, paying and rescinding to end before the cover does. */
const LEAST_YEARS_OF_COVER = 1;

/** A policy in grace could lapse before its buyer had the chance to keep it. */
export function requireNoArrears({ policy: { status, paidToDate } }: PolicyOnDate): void {
  if (status === 'in-grace')
    throw new Refusal(
      'no-arrears',
      `The premium due on ${String(paidToDate)} must be paid before the policy is sold.`,
    );
}

export function checkSaleable(now: PolicyOnDate, rules: Jurisdiction, request: SaleRequest): void {
  const { policy, date } = now;
  requireAdministered(policy);
  if (policy.sale) throw new Refusal('sale-pending', 'The policy is already being sold.');
  requireInsuranceInForce(now);
  if (now.endDate < addYears(date, LEAST_YEARS_OF_COVER))
    throw new Refusal('cover-remains', `The cover ends on ${now.endDate}, too soon for a sale.`);
  checkWaitingPeriod(rules, request, policy.conversion?.originalIssueDate ?? policy.issueDate, date);
  checkDisclosures(rules, request.disclosures);
  checkListing(rules, `${request.id ?? ''}\n${request.listing}`, {
    "the insured's name": policy.insured.name,
    "the insured's date of birth": policy.insured.birthDate,
    "the owner's name": policy.owner,
    "the beneficiary's name": policy.beneficiary,
    'the policy number': request.policyNumber,
  });
}
