import { Amount, type CalendarDate, InputError, type LivePolicy, addYears } from '#actuarial';
import type { PolicyState } from '#contracts';
import type { RatedProduct } from '../catalogue/rated-product.ts';

/** Turns a policy in force on `date` into calculation input. */
export function livePolicy(policy: PolicyState, product: RatedProduct, date: CalendarDate): LivePolicy {
  const { currency, rounding } = product.terms;
  const { issueDate, premiumMode, paidToDate } = policy;
  if (policy.currency !== currency) {
    throw new InputError(`The policy is in ${policy.currency}, but its product is in ${currency}.`);
  }
  if (date < issueDate) throw new InputError(`The policy was not issued until ${issueDate}.`);
  const priced = product.priced(policy);
  const coverEnd = addYears(issueDate, priced.values.termYears);
  if (date >= coverEnd)
    throw new InputError(`The cover ends on ${coverEnd}, although the record has the policy in force.`);
  return {
    priced,
    currency,
    rounding,
    issueDate,
    sumAssured: new Amount(policy.sumAssured),
    premiumMode,
    premium: new Amount(policy.premium),
    paidToDate: premiumMode === 'single' ? undefined : paidToDate,
  };
}
