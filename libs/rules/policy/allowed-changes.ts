import { type Change, type PolicyState, type PolicyStatus, policyStatus } from '#contracts';
import { Refusal } from '#errors';

const COVERED: PolicyStatus[] = ['in-force', 'in-grace', 'paid-up', 'extended-term'];

const ANY = policyStatus.options;

/** The statuses in which each change may be asked for. Quotes and transactions both keep to it. */
export const ALLOWED_CHANGES: Record<Exclude<Change['type'], 'reversal'>, readonly PolicyStatus[]> = {
  premium: ['in-force', 'in-grace'],
  refund: [...COVERED, 'annuity', 'surrendered', 'died', 'matured', 'expired'],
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

export function requireAdministered({ administration }: Pick<PolicyState, 'administration'>): void {
  if (administration === 'mirrored') throw new Refusal({ code: 'administered-here' });
}

export function allowedChanges({ status, administration }: PolicyState): string[] {
  if (administration === 'mirrored') return [];
  return [
    ...Object.entries(ALLOWED_CHANGES).flatMap(([type, statuses]) =>
      statuses.includes(status) ? [type] : [],
    ),
    'reversal',
  ];
}
