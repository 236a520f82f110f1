import { insuranceKind } from '../insurance/kind.ts';

/** The sum is a monthly income, paid from a death to the end of the term. */
export const familyIncome = insuranceKind({
  endsAs: 'expired',
  mayRenew: false,
  mayHaveBonus: false,
  mayExtend: false,
  maySell: true,
});
