import { addYears } from '#actuarial';
import type { Jurisdiction, SaleRequest } from '#contracts';
import { Refusal } from '#errors';
import { type PolicyOnDate, requireAdministered, requireInsuranceInForce } from '#rules';
import { checkDisclosures, checkListing, checkWaitingPeriod } from '../jurisdictions/rules.ts';

/** Long enough for bidding, deciding, paying and rescinding to end before the cover does. */
const LEAST_YEARS_OF_COVER = 1;

/** A policy in grace could lapse before its buyer had the chance to keep it. */
export function requireNoArrears({ state: { status, paidToDate } }: PolicyOnDate): void {
  if (status === 'in-grace') throw new Refusal({ code: 'no-arrears', dueDate: String(paidToDate) });
}

export function checkSaleable(onDate: PolicyOnDate, rules: Jurisdiction, request: SaleRequest): void {
  const { state: policy, date } = onDate;
  requireAdministered(policy);
  if (policy.sale) throw new Refusal({ code: 'sale-pending.listing' });
  requireInsuranceInForce(onDate);
  const riders = policy.riders?.filter(({ endedAs }) => !endedAs).map(({ id }) => id);
  if (riders?.length) throw new Refusal({ code: 'no-riders', riders });
  if (onDate.endDate < addYears(date, LEAST_YEARS_OF_COVER))
    throw new Refusal({ code: 'cover-remains', endDate: onDate.endDate });
  checkWaitingPeriod(rules, request, policy.conversion?.originalIssueDate ?? policy.issueDate, date);
  checkDisclosures(rules, request.disclosures);
  checkListing(rules, `${request.id ?? ''}\n${request.listing}`, {
    'insured-name': policy.insured.name,
    'birth-date': policy.insured.birthDate,
    owner: policy.owner,
    beneficiary: policy.beneficiary,
    'policy-number': request.policyNumber,
  });
}
