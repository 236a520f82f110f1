import type { SurrenderChange } from '#contracts';
import type { PolicyOnDate } from '../../values/policy-on-date.ts';
import { surrenderPayout } from '../../values/surrender.ts';
import type { Decision } from '../decision.ts';
import { ended, payoutMovements } from './settlement.ts';

const TYPES = { surrender: 'surrendered', reduction: 'sum-reduced', withdrawal: 'withdrawn' } as const;

export function surrender(now: PolicyOnDate, change: SurrenderChange): Decision {
  const payout = surrenderPayout(now, change);
  return {
    type: TYPES[change.type],
    change: change.type === 'surrender' ? ended(now, 'surrendered') : payout.remainder,
    amounts: { ...payout.components, payout: payout.total },
    movements: payoutMovements('surrender-benefits', payout),
  };
}
