import type { PolicyStatus } from '#contracts';
import { Refusal } from '#errors';

/** Where each status can lead. Only a reversal goes any other way. */
const TRANSITIONS: Record<PolicyStatus, readonly PolicyStatus[]> = {
  'in-force': [
    'in-grace',
    'paid-up',
    'extended-term',
    'annuity',
    'lapsed',
    'surrendered',
    'died',
    'matured',
    'expired',
    'cancelled',
    'benefit-paid',
  ],
  'in-grace': [
    'in-force',
    'paid-up',
    'extended-term',
    'lapsed',
    'surrendered',
    'died',
    'matured',
    'expired',
    'benefit-paid',
  ],
  'paid-up': ['in-force', 'in-grace', 'lapsed', 'surrendered', 'died', 'matured', 'expired', 'benefit-paid'],
  'extended-term': ['surrendered', 'died', 'matured', 'expired', 'benefit-paid'],
  annuity: ['died', 'expired'],
  lapsed: ['in-force', 'paid-up', 'surrendered'],
  surrendered: [],
  died: [],
  matured: [],
  expired: [],
  cancelled: [],
  'benefit-paid': [],
};

export function checkTransition(from: PolicyStatus, to: PolicyStatus): void {
  if (from !== to && !TRANSITIONS[from].includes(to)) throw new Refusal({ code: 'transitions', from, to });
}
