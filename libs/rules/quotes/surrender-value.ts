import { ZERO, adjustmentRate, formatAmounts } from '#actuarial';
import type { SurrenderChange, SurrenderValue, SurrenderValueQuery } from '#contracts';
import { InputError } from '#errors';
import type { PolicyOnDate } from '../values/policy-on-date.ts';
import { surrenderPayout } from '../values/surrender.ts';

const RATE_MOVES = [-0.02, -0.01, 0.01, 0.02];

export function changeAskedFor({
  reduceTo,
  withdraw,
}: Pick<SurrenderValueQuery, 'reduceTo' | 'withdraw'>): SurrenderChange {
  if (reduceTo !== undefined && withdraw !== undefined)
    throw new InputError('Give reduceTo or withdraw, not both.', 'withdraw');
  if (reduceTo !== undefined) return { type: 'reduction', sumAssured: reduceTo };
  return withdraw === undefined ? { type: 'surrender' } : { type: 'withdrawal', amount: withdraw };
}

export function surrenderValueOf(
  now: PolicyOnDate,
  change: SurrenderChange,
  rateMove?: number,
): Omit<SurrenderValue, 'policyNumber' | 'versions'> {
  const { currency, paidToDate } = now.policy;
  const { total, worth, components } = surrenderPayout(now, change);

  return {
    date: now.date,
    currency,
    change,
    payout: now.text(total),
    cashValue: now.text(worth.cashValue),
    components: formatAmounts(components, currency),
    elapsedMonths: worth.elapsedMonths,
    paidToDate,
    mva: worth.adjustment && {
      ...worth.adjustment,
      adjustmentRate: adjustmentRate(worth.adjustment),
      ifRatesMove: (rateMove === undefined ? RATE_MOVES : [rateMove]).map((by) => {
        const moved = surrenderPayout(now, change, by);
        const { marketValueAdjustment = ZERO } = moved.components;
        return { by, ...formatAmounts({ marketValueAdjustment, payout: moved.total }, currency) };
      }),
    },
  };
}
