import type { ChangeOf } from '#contracts';
import { InputError } from '#errors';
import type { Decision } from '../decision.ts';

export function changeParties({ owner, beneficiary }: ChangeOf<'parties'>): Decision {
  if (!owner && !beneficiary) throw new InputError('Name a new owner, a new beneficiary, or both.', 'owner');
  return {
    type: 'parties-changed',
    change: { ...(owner && { owner }), ...(beneficiary && { beneficiary }) },
  };
}
