import { insuranceKind } from '../insurance/kind.ts';

/** Pays the sum on a death within the term, or at its end. */
export const endowment = insuranceKind({
  endsAs: 'matured',
  mayRenew: false,
  mayHaveBonus: true,
  mayExtend: true,
  maySell: true,
});
