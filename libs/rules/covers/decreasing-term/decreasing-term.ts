import { insuranceKind } from '../insurance/kind.ts';

/** Term cover whose sum is the first year's benefit, and falls by an equal step on each anniversary. */
export const decreasingTerm = insuranceKind({
  endsAs: 'expired',
  mayRenew: false,
  mayHaveBonus: false,
  mayExtend: true,
  maySell: true,
});
