import { insuranceKind } from '../insurance/kind.ts';

/** Pays the sum on a death within the term, and nothing at its end. */
export const term = insuranceKind({
  endsAs: 'expired',
  mayRenew: true,
  mayHaveBonus: true,
  mayExtend: true,
  maySell: true,
});
