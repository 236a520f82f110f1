import {
  type CalendarDate,
  InputError,
  cashValue,
  durationOn,
  formatAmount,
  formatAmounts,
  sumOf,
  unearnedPremium,
} from '#actuarial';
import { type RatedProduct, livePolicy } from '#book';
import { type PolicyVersion, type SurrenderValue, isInForce } from '#contracts';

export function surrenderValueOn(
  { policyNumber, version, policy }: PolicyVersion,
  product: RatedProduct,
  date: CalendarDate,
): SurrenderValue {
  const { currency, status, endedOn } = policy;
  if (!isInForce(status)) {
    throw new InputError(
      `Policy ${policyNumber} has no surrender value: it is ${status}${endedOn ? ` since ${endedOn}` : ''}.`,
    );
  }
  const live = livePolicy(policy, product, date);
  const duration = durationOn(live, date);
  const cash = cashValue(live, duration);
  const components = {
    reserve: cash.reserve,
    surrenderCharge: cash.surrenderCharge.negated(),
    withheld: cash.withheld.negated(),
    unearnedPremium: unearnedPremium(live, duration),
  };
  return {
    policyNumber,
    date,
    currency,
    payout: formatAmount(sumOf(Object.values(components)), currency),
    cashValue: formatAmount(cash.cashValue, currency),
    components: formatAmounts(components, currency),
    elapsedMonths: duration.elapsedMonths,
    paidToDate: policy.paidToDate,
    versions: { policy: version, ...product.versions(policy.insured.sex) },
  };
}
