import { type AdjustmentReach, exactAmount } from '#actuarial';
import type { FixedAnnuityProduct, PolicyState } from '#contracts';
import { InputError } from '#errors';
import type { MarketKey } from '../../market/market.ts';
import { type FixedAnnuityState, has } from '../../model/state.ts';
import type { AnnuityAccount } from '../account/account.ts';
import { accountKind } from '../account/kind.ts';
import { FixedAnnuityCover, noFunds } from './cover.ts';
import { newDeposit, ratePeriodOf } from './deposit.ts';
import { readDeposit } from './extract.ts';
import { minimumAtIssue } from './minimum-value.ts';
import { growthOf } from './models.ts';

const curves = (...ids: (string | undefined)[]): Omit<MarketKey, 'date'>[] =>
  [...new Set(ids)].flatMap((series) => (series === undefined ? [] : { kind: 'yield-curve', series }));

const gainsAtMostCharge = ({ limitTo = [], limitGainTo = [] }: AdjustmentReach): boolean =>
  [...limitTo, ...limitGainTo].includes('charge');

function withMinimum(
  account: AnnuityAccount<FixedAnnuityProduct>,
  deposit: FixedAnnuityState['deposit'],
): Partial<PolicyState> {
  const terms = account.terms.minimumValue;
  return { deposit: terms ? { ...deposit, minimumValue: minimumAtIssue(account, terms) } : deposit };
}

/** A deposit at a rate that is guaranteed for a period, perhaps with a market value adjustment on leaving. */
export const fixedAnnuity = accountKind<FixedAnnuityProduct>({
  singlePremiumClass: 'single-premium-endowment',

  checkTerms({ curve, currency, mva, minimumValue, crediting: { rate, guaranteeYears } }) {
    const readsCurve = rate === undefined || guaranteeYears !== undefined || (mva && mva.index === undefined);
    if (curve === undefined && readsCurve) throw new InputError({ code: 'curve-needed' }, 'curve');
    if (minimumValue?.yearlyFee) exactAmount(minimumValue.yearlyFee, currency, 'minimumValue.yearlyFee');
  },

  design: ({ currency, mva, minimumValue, deathBenefit }) => ({
    gainsOverDeathBenefit:
      mva !== undefined && mva.cap !== 0 && deathBenefit === 'account-value' && !gainsAtMostCharge(mva),
    lacksMinimumValue: currency === 'USD' && minimumValue === undefined,
    guarantees: { death: false, living: false },
  }),

  series: ({ curve, mva }) => curves(curve, mva?.index),
  seriesAtIssue: ({ minimumValue }) => curves(minimumValue?.indexed?.curve),
  growth: growthOf,

  open: (account, invested, allocation) =>
    allocation ? noFunds(account.terms) : withMinimum(account, newDeposit(account, invested)),
  adopt: (account) =>
    has(account.state, 'deposit') && !account.state.deposit.minimumValue
      ? withMinimum(account, account.state.deposit)
      : {},

  declaredRate: (account) => ratePeriodOf(account).declared,
  readBalances: readDeposit,

  cover({ terms, state, day, annuityOption }) {
    if (!has(state, 'deposit')) throw new InputError({ code: 'annuity-without-deposit' }, 'deposit');
    return new FixedAnnuityCover({ terms, state, day, annuityOption });
  },
});
