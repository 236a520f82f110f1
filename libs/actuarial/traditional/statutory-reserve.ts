import type { CalendarDate } from '../calendar/dates.ts';
import { InputError } from '../input-error.ts';
import { Amount, scale } from '../money/money.ts';
import type { Basis } from './basis.ts';
import { type PricedCover, assumedLapses } from './cash-values.ts';
import { type LivePolicy, cashValue, durationOn, unearnedPremium } from './live-policy.ts';
import { MONTHS_IN_MODE } from './modal-premiums.ts';
import { type PresentValues, presentValues } from './present-values.ts';
import { interimReserve } from './reserves.ts';

export function valuationValues(priced: PricedCover, valuationBasis: Basis): PresentValues {
  return presentValues(priced.cover, valuationBasis, assumedLapses(priced));
}

export interface StatutoryReserve {
  /** V on the valuation basis, before any floor. */
  netLevelReserve: Amount;
  cashValue: Amount;
  /** max(V, cash value, 0) */
  premiumReserve: Amount;
  unearnedPremium: Amount;
}

/** The valuation premium is capped at the year's gross premiums: a reserve takes no credit for money not charged. */
export function statutoryReserve(
  policy: LivePolicy,
  valuation: PresentValues,
  date: CalendarDate,
): StatutoryReserve {
  const duration = durationOn(policy, date);
  if (duration.elapsedMonths > 12 * valuation.termYears) {
    const lastAge = policy.priced.cover.issueAge + valuation.termYears - 1;
    throw new InputError(`The valuation table ends at age ${lastAge}, which the insured has outlived.`);
  }
  const paymentsPerYear = policy.premiumMode === 'single' ? 1 : 12 / MONTHS_IN_MODE[policy.premiumMode];
  const grossPerSum = (paymentsPerYear * policy.premium.toNumber()) / policy.sumAssured.toNumber();
  const perSum = interimReserve(
    valuation,
    duration.elapsedMonths / 12,
    Math.min(valuation.netPremium, grossPerSum),
  );
  const netLevelReserve = scale(policy.sumAssured, perSum, policy);
  const floor = cashValue(policy, duration).cashValue;
  return {
    netLevelReserve,
    cashValue: floor,
    premiumReserve: Amount.max(netLevelReserve, floor),
    unearnedPremium: unearnedPremium(policy, duration),
  };
}
