import { type MinimumValue, minimumOnAnniversary } from '../accounts/minimum-value.ts';
import {
  type AdjustmentReach,
  type AdjustmentTerms,
  adjustmentRate,
  chargeOnFund,
  surrenderShare,
} from '../accounts/mva.ts';
import { greatestValue } from '../carvm/projection.ts';
import { at } from '../curve.ts';
import type { Interest } from '../traditional/basis.ts';
import { type Market, periodOf } from './market.ts';
import type { Contract, ContractYear } from './projection.ts';

interface GuaranteeTerms {
  share: number;
  charge: number;
  rollUp?: number;
  ratchet?: boolean;
}

export interface AccountTerms {
  premium: number;
  termYears: number;
  frontEndLoad: number;
  assetCharge: number;
  surrenderCharges: number[];
  /** What they are shares of. By default the account. */
  chargeOn?: 'account' | 'premium';
  deathBenefit: 'account-value' | 'cash-value';
  /** Without it the account is a fund, and earns what the assets earn. */
  crediting?: { rate: number; minimum: number; guaranteeYears: number };
  /** With an index, both of its rates are the market's, with no minimum. */
  mva?: Pick<AdjustmentTerms, 'margin' | 'cap' | 'form'> &
    AdjustmentReach & { hasIndex?: boolean; firstPeriodOnly?: boolean };
  /** The share of the account that a surrender takes free. */
  freeShare?: number;
  /** On the day of issue. Every benefit is at least this. */
  minimumValue?: MinimumValue;
  deathGuarantee?: GuaranteeTerms;
  maturityGuarantee?: GuaranteeTerms;
}

export interface AccountValuation {
  interest: Interest;
  deathRates: Float64Array;
}

/** The rate of a year's guarantee period, and its adjustment. New contracts' rates move with the market. */
function creditingIn(
  { crediting, mva, termYears }: AccountTerms,
  market: Market,
  year: number,
): { rate: number; adjustment: number; resetsAfter: number } | undefined {
  if (!crediting) return undefined;
  const offeredAt = (end: number): number =>
    Math.max(crediting.minimum, crediting.rate + market.rateAt(end) - market.rateAt(0));
  const { start, left } = periodOf(year, crediting.guaranteeYears, termYears);
  const rate = offeredAt(start);
  const indexAt = mva?.hasIndex ? market.rateAt : offeredAt;
  const adjustment =
    mva && !(mva.firstPeriodOnly && start > 0)
      ? adjustmentRate({
          ...mva,
          contractRate: indexAt(start),
          currentRate: indexAt(year),
          remainingMonths: 12 * left,
        })
      : 0;
  return { rate, adjustment, resetsAfter: year + left };
}

/**
 * A single-premium account's yearly benefits and reserves, in currency units, for a profit test. The account grows
 * at its credited or earned rate less charges, and death pays the year's mean fund or its guarantee. The reserve is
 * the account, or CARVM's base reserve where there is a valuation basis.
 */
export function accountContract(terms: AccountTerms, market: Market, valuation?: AccountValuation): Contract {
  const {
    premium,
    termYears,
    crediting,
    deathGuarantee,
    maturityGuarantee,
    minimumValue,
    freeShare = 0,
  } = terms;
  const charges = terms.assetCharge + (deathGuarantee?.charge ?? 0) + (maturityGuarantee?.charge ?? 0);
  // Maturity pays the whole account.
  const surrenderCharges = terms.surrenderCharges.slice(0, termYears);
  const chargeBase = terms.chargeOn === 'premium' ? premium : undefined;
  let highest = 0;
  const guaranteed = (guarantee: GuaranteeTerms | undefined, years: number): number =>
    guarantee
      ? Math.max(
          premium * guarantee.share * (1 + (guarantee.rollUp ?? 0)) ** years,
          guarantee.ratchet ? highest : 0,
        )
      : 0;

  const invested = premium * (1 - terms.frontEndLoad);
  let [fund, minimum] = [invested, minimumValue?.amount ?? 0];
  const years = Array.from({ length: termYears }, (_, index): ContractYear => {
    const year = index + 1;
    const credited = creditingIn(terms, market, year);
    const [opening, openingMinimum] = [fund, minimum];
    minimum = minimumOnAnniversary(minimumValue, minimum);
    const growth = credited?.rate ?? market.earnedRate(year);
    fund *= Math.max(0, 1 + growth - charges);
    const [leastOnDeath, leastAtMaturity] = [
      guaranteed(deathGuarantee, index),
      guaranteed(maturityGuarantee, year),
    ];
    highest = Math.max(highest, fund);
    const kept = surrenderShare(terms.mva, {
      adjustment: credited?.adjustment ?? 0,
      charge: chargeOnFund(surrenderCharges[year] ?? 0, fund, chargeBase),
      free: freeShare,
      interest: 1 - invested / fund,
    });
    const carvm =
      valuation &&
      greatestValue({
        ...terms,
        surrenderCharges: surrenderCharges.map((charge) => (1 - freeShare) * charge),
        minimumValue: minimumValue && { ...minimumValue, amount: minimum },
        chargeBase,
        accountValue: fund,
        duration: year,
        maturityDuration: termYears,
        deathRate: (elapsed) => at(valuation.deathRates, elapsed),
        valuationRate: valuation.interest,
        guaranteedRate: crediting &&
          credited && [
            { fromYear: 1, rate: credited.rate },
            { fromYear: credited.resetsAfter + 1, rate: crediting.minimum },
          ],
      });
    const onDeath = ((opening + fund) / 2) * (terms.deathBenefit === 'cash-value' ? kept : 1);
    return {
      deathBenefit: Math.max(leastOnDeath, onDeath, (openingMinimum + minimum) / 2),
      cashValue: Math.max(minimum, kept * fund),
      reserve: Math.max(minimum, year === termYears ? Math.max(leastAtMaturity, fund) : (carvm ?? fund)),
      creditedRate: credited?.rate,
      inTheMoney: fund < Math.max(leastOnDeath, leastAtMaturity),
      // The load and the charges are its loading, and nothing in the account is set aside for deaths.
      expected: {
        interest: growth,
        deathRate: 0,
        deathTiming: 'year-end',
        netPremium: fund / (1 + growth) - (index === 0 ? 0 : opening),
      },
    };
  });
  return { sumAssured: premium, premium, payingYears: 1, openingReserve: 0, years };
}
