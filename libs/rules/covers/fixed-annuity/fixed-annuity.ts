import type { FixedAnnuityProduct } from '#contracts';
import { InputError } from '#errors';
import { has } from '../../model/state.ts';
import { accountKind } from '../account/kind.ts';
import { FixedAnnuityCover, noFunds } from './cover.ts';
import { newDeposit, ratePeriodOf } from './deposit.ts';
import { readDeposit } from './extract.ts';

/** A deposit at a rate that is guaranteed for a period, perhaps with a market value adjustment on leaving. */
export const fixedAnnuity = accountKind<FixedAnnuityProduct>({
  checkTerms({ curve, mva, crediting: { rate, guaranteeYears } }) {
    if (curve === undefined && (mva ?? guaranteeYears ?? rate === undefined))
      throw new InputError({ code: 'curve-needed' }, 'curve');
  },

  design: ({ mva, deathBenefit }) => ({
    gainsOverDeathBenefit: mva !== undefined && mva.cap !== 0 && deathBenefit === 'account-value',
    guarantees: { death: false, living: false },
  }),

  series: ({ curve }) => (curve === undefined ? [] : [{ kind: 'yield-curve', series: curve }]),

  growth({ crediting, mva }, { termYears, creditedRate }, { mva: counted = 'with-margin' }) {
    const { guaranteeYears = termYears, minimum, spread } = crediting;
    return {
      bondYears: guaranteeYears,
      terms: (market) => ({
        mva:
          mva && counted !== 'none'
            ? { ...mva, margin: counted === 'with-margin' ? mva.margin : 0 }
            : undefined,
        crediting: {
          rate: creditedRate ?? crediting.rate ?? market.rateAt(0) + spread,
          minimum,
          guaranteeYears,
        },
      }),
    };
  },

  open: (account, invested, allocation) =>
    allocation ? noFunds(account.terms) : { deposit: newDeposit(account, invested) },

  declaredRate: (account) => ratePeriodOf(account).declared,
  readBalances: readDeposit,

  cover({ terms, state, day, annuityOption }) {
    if (!has(state, 'deposit')) throw new InputError({ code: 'annuity-without-deposit' }, 'deposit');
    return new FixedAnnuityCover({ terms, state, day, annuityOption });
  },
});
