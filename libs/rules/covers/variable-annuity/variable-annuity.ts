import type { VariableAnnuityProduct } from '#contracts';
import { InputError } from '#errors';
import { refuseUnused } from '../../model/profit-subject.ts';
import { accountKind } from '../account/kind.ts';
import { VariableAnnuityCover } from './cover.ts';
import { readFunds } from './extract.ts';
import { allocationOf, unitsBought, withUnits } from './funds.ts';
import { hasLivingGuarantee } from './guarantees.ts';

/** Units of funds, whose risk the owner bears down to any guarantee. */
export const variableAnnuity = accountKind<VariableAnnuityProduct>({
  // The classes of single premiums leave out contracts with a separate account.
  singlePremiumClass: undefined,

  checkTerms({ incomeGuarantee, annuity }) {
    if (incomeGuarantee && !annuity)
      throw new InputError({ code: 'income-guarantee-needs-annuity' }, 'annuity');
  },

  design: (terms) => ({
    gainsOverDeathBenefit: false,
    guarantees: { death: terms.deathGuarantee !== undefined, living: hasLivingGuarantee(terms) },
  }),

  // Another system's policy may hold a fund that its product no longer lists.
  series: ({ funds }, fundsHeld) =>
    [...new Set([...funds.map(({ id }) => id), ...fundsHeld])].map((series) => ({
      kind: 'unit-price',
      series,
    })),

  growth({ incomeGuarantee }, { creditedRate, bondYears }) {
    refuseUnused({ creditedRate, bondYears }, { code: 'subject.variable-annuity' });
    if (incomeGuarantee) throw new InputError({ code: 'income-guarantee-on-one-path' }, 'product');
    // A fund is at market value every year, and its owner bears the change.
    return { bondYears: 1, terms: () => ({}) };
  },

  open: (account, invested, allocation) => ({ units: unitsBought(account, invested, allocation) }),
  allocationOf,
  readBalances: readFunds,
  cover: (account) => new VariableAnnuityCover(withUnits(account)),
});
