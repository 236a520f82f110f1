import type { CalendarDate } from '../calendar/dates.ts';
import { type Amount, scale } from '../money/money.ts';
import type { Basis } from './basis.ts';
import { type PricedCover, assumedLapses } from './cash-values.ts';
import { type LivePolicy, durationOn } from './live-policy.ts';
import { MONTHS_IN_MODE } from './modal-premiums.ts';
import { type PresentValues, presentValues } from './present-values.ts';
import { interimReserve } from './reserves.ts';

export function valuationValues(priced: PricedCover, valuationBasis: Basis): PresentValues {
  return presentValues(priced.cover, valuationBasis, assumedLapses(priced));
}

/** V, unfloored. The valuation premium is capped at a year's gross premiums: it takes no credit for money not charged. */
export function valuationReserve(policy: LivePolicy, valuation: PresentValues, date: CalendarDate): Amount {
  const paymentsPerYear = policy.premiumMode === 'single' ? 1 : 12 / MONTHS_IN_MODE[policy.premiumMode];
  const grossPerSum = (paymentsPerYear * policy.premium.toNumber()) / policy.sumAssured.toNumber();
  const elapsedYears = durationOn(policy, date).elapsedMonths / 12;
  return scale(
    policy.sumAssured,
    interimReserve(valuation, elapsedYears, Math.min(valuation.netPremium, grossPerSum)),
    policy,
  );
}
