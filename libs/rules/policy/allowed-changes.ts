import { type Change, type PolicyState, type PolicyStatus, policyStatus } from '#contracts';
import { Refusal } from '#errors';
import { isOnWaiver } from '../model/waiver.ts';

const COVERED: PolicyStatus[] = ['in-force', 'in-grace', 'paid-up', 'extended-term'];

const ANY = policyStatus.options;

/** The statuses in which each change may be asked for. Quotes and transactions both keep to it. */
export const ALLOWED_CHANGES: Record<Exclude<Change['type'], 'reversal'>, readonly PolicyStatus[]> = {
  premium: ['in-force', 'in-grace'],
  refund: [...COVERED, 'annuity', 'surrendered', 'died', 'matured', 'expired', 'benefit-paid'],
  reinstatement: ['lapsed'],
  loan: ['in-force', 'in-grace', 'paid-up'],
  repayment: ['in-force', 'in-grace', 'paid-up'],
  surrender: [...COVERED, 'lapsed'],
  reduction: ['in-force', 'in-grace', 'paid-up'],
  withdrawal: ['in-force'],
  switch: ['in-force'],
  'paid-up': ['in-force', 'in-grace'],
  'extended-term': ['in-force', 'in-grace'],
  conversion: ['in-force', 'in-grace', 'paid-up'],
  parties: [...COVERED, 'annuity'],
  death: [...COVERED, 'annuity'],
  'severe-disability': COVERED,
  commutation: ['died', 'benefit-paid'],
  // A stay may end on the day of the claim that ended the policy.
  hospital: ['in-force', 'in-grace', 'paid-up', 'died', 'benefit-paid'],
  waiver: ['in-force', 'in-grace'],
  'waiver-end': ['in-force', 'in-grace'],
  'living-needs': ['in-force', 'in-grace', 'paid-up'],
  'rider-addition': ['in-force', 'in-grace'],
  'rider-removal': ['in-force', 'in-grace', 'paid-up'],
  'dividend-option': COVERED,
  'dividend-withdrawal': [...COVERED, 'lapsed'],
  annuitisation: ['in-force'],
  alteration: ['in-force', 'in-grace'],
  correction: ANY.filter((status) => status !== 'cancelled'),
  cancellation: ANY.filter((status) => status !== 'cancelled'),
  'owed-refund': ANY,
  'owed-recovery': ANY,
};

export function requireAllowed(
  { status, endedOn }: Pick<PolicyState, 'status' | 'endedOn'>,
  change: keyof typeof ALLOWED_CHANGES,
): void {
  const allowed = ALLOWED_CHANGES[change];
  if (allowed.includes(status)) return;
  throw new Refusal(
    endedOn === undefined
      ? { code: 'allowed-status', status, change, allowed }
      : { code: 'allowed-status.ended', status, endedOn, change, allowed },
  );
}

/** While the insurer pays the premiums, the owner cannot change what they buy. */
export function requireNoWaiver(
  state: Pick<PolicyState, 'waiver'>,
  change: keyof typeof ALLOWED_CHANGES,
): void {
  if (isOnWaiver(state)) throw new Refusal({ code: 'premiums-waived', change });
}

export function requireAdministered({ administration }: Pick<PolicyState, 'administration'>): void {
  if (administration === 'mirrored') throw new Refusal({ code: 'administered-here' });
}

/** What a policy must have, besides its status, for a change to be worth offering. */
const NEEDS: Partial<Record<string, (policy: PolicyState) => boolean>> = {
  commutation: ({ income }) => income !== undefined,
  waiver: (policy) => !isOnWaiver(policy),
  'waiver-end': isOnWaiver,
  'rider-removal': ({ riders = [] }) => riders.some(({ endedAs }) => !endedAs),
  'dividend-withdrawal': ({ dividends }) => dividends?.accumulated !== undefined,
};

export function allowedChanges(policy: PolicyState): string[] {
  if (policy.administration === 'mirrored') return [];
  return [
    ...Object.entries(ALLOWED_CHANGES).flatMap(([type, statuses]) =>
      statuses.includes(policy.status) && (NEEDS[type]?.(policy) ?? true) ? [type] : [],
    ),
    'reversal',
  ];
}
