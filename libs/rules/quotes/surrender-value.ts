import { ZERO, adjustmentRate, formatAmounts } from '#actuarial';
import type { SurrenderChange, SurrenderValue, SurrenderValueQuery } from '#contracts';
import { InputError } from '#errors';
import { surrenderPayout } from '../policy/payouts.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';

const RATE_MOVES = [-0.02, -0.01, 0.01, 0.02];

export function changeAskedFor({
  reduceTo,
  withdraw,
  rider,
}: Pick<SurrenderValueQuery, 'reduceTo' | 'withdraw' | 'rider'>): SurrenderChange {
  if ((reduceTo ?? rider) !== undefined && withdraw !== undefined)
    throw new InputError({ code: 'reduce-or-withdraw' }, 'withdraw');
  if (reduceTo !== undefined) return { type: 'reduction', sumAssured: reduceTo, rider };
  if (rider !== undefined) return { type: 'rider-removal', rider };
  return withdraw === undefined ? { type: 'surrender' } : { type: 'withdrawal', amount: withdraw };
}

export function surrenderValueOf(
  policy: PolicyOnDate,
  change: SurrenderChange,
  rateMove?: number,
): Omit<SurrenderValue, 'policyNumber' | 'versions'> {
  const { currency, paidToDate } = policy.state;
  const { total, worth, components } = surrenderPayout(policy, change);

  return {
    date: policy.date,
    currency,
    change,
    payout: policy.text(total),
    cashValue: policy.text(worth.cashValue),
    components: formatAmounts(components, currency),
    covers: worth.covers?.map(({ worth: { cashValue, unearnedPremium }, ...cover }) => ({
      ...cover,
      ...formatAmounts({ cashValue, unearnedPremium }, currency),
    })),
    elapsedMonths: worth.elapsedMonths,
    paidToDate,
    freeAmount: worth.freeAmount && policy.text(worth.freeAmount),
    minimumValue: worth.minimumValue && {
      ...worth.minimumValue,
      amount: policy.text(worth.minimumValue.amount),
    },
    mva: worth.adjustment && {
      ...worth.adjustment,
      adjustmentRate: adjustmentRate(worth.adjustment),
      ifRatesMove: (rateMove === undefined ? RATE_MOVES : [rateMove]).map((by) => {
        const moved = surrenderPayout(policy, change, by);
        const { marketValueAdjustment = ZERO } = moved.components;
        return { by, ...formatAmounts({ marketValueAdjustment, payout: moved.total }, currency) };
      }),
    },
  };
}
