import { insuranceKind } from '../insurance/kind.ts';

/** Pays the sum on death, whenever it comes. Its cover runs to the end of the pricing table. */
export const wholeLife = insuranceKind({
  endsAs: undefined,
  mayRenew: false,
  mayHaveBonus: true,
  mayExtend: true,
  maySell: true,
});
