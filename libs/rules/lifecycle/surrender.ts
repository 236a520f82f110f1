import type { SurrenderChange } from '#contracts';
import type { Decision } from '../model/decision.ts';
import { surrenderPayout } from '../policy/payouts.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';
import { ended, payoutMovements } from './claim-payment.ts';

const TYPES = {
  surrender: 'surrendered',
  reduction: 'sum-reduced',
  withdrawal: 'withdrawn',
  'rider-removal': 'rider-dropped',
} as const;

export function surrender(policy: PolicyOnDate, change: SurrenderChange): Decision {
  const payout = surrenderPayout(policy, change);
  return {
    type: TYPES[change.type],
    change: change.type === 'surrender' ? ended(policy, 'surrendered') : payout.remainder,
    amounts: { ...payout.components, payout: payout.total },
    movements: payoutMovements('surrender-benefits', payout),
  };
}
