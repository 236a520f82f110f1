import { insuranceKind } from '../insurance/kind.ts';

/** The sum is a daily benefit in hospital. */
export const medical = insuranceKind({
  endsAs: 'expired',
  mayRenew: true,
  mayHaveBonus: false,
  mayExtend: false,
  maySell: false,
});
