import { at, interpolate } from '../curve.ts';
import type { Basis } from './basis.ts';
import type { Loadings } from './gross-premiums.ts';
import { type Cover, type Lapses, type PresentValues, presentValues } from './present-values.ts';
import { interimReserve } from './reserves.ts';

export interface SurrenderTerms {
  /** α* */
  chargePerSum?: number;
  /** C. By default the premium term, up to 10 years. */
  chargeYears?: number;
  /** While premiums are due the policy pays `ratio` of its cash value, and is priced with `lapseRate`. */
  lowValue?: { ratio: number; lapseRate: number };
}

export interface PricingTerms {
  basis: Basis;
  loadings?: Loadings;
  surrender?: SurrenderTerms;
}

/** All that the pricing basis says about one rating cell. */
export interface PricedCover {
  cover: Cover;
  terms: PricingTerms;
  /** With the assumed lapses of a low-value product: the source of premiums. */
  values: PresentValues;
  /** Without lapses: the source of cash values and paid-up sums. */
  plainValues: PresentValues;
}

type CashValueSource = Pick<PricedCover, 'terms' | 'plainValues'>;

/** A cover's values per unit of sum on the pricing basis, both with and without a low-value product's assumed lapses. */
export function priceCover(cover: Cover, terms: PricingTerms): PricedCover {
  const plainValues = presentValues(cover, terms.basis);
  const lapses = assumedLapses({ terms, plainValues });
  return {
    cover,
    terms,
    plainValues,
    values: lapses ? presentValues(cover, terms.basis, lapses) : plainValues,
  };
}

/**
 * The yearly lapses that a low-value product counts on, and none for any other. Its leavers get their contractual
 * cash value, per unit of sum, on whichever basis it is valued.
 */
export function assumedLapses(priced: CashValueSource): Lapses | undefined {
  const lowValue = priced.terms.surrender?.lowValue;
  // A valuation table may run past the end of the pricing table.
  const lastYear = priced.plainValues.termYears;
  return (
    lowValue && {
      rate: lowValue.lapseRate,
      benefit: (year) => cashValuePerSum(priced, Math.min(year, lastYear), true).payable,
    }
  );
}

/** The charge α* runs off in a straight line, standing in for unrecovered acquisition cost. */
function chargePerSum({ terms, plainValues }: CashValueSource, elapsedYears: number): number {
  const { chargePerSum = 0, chargeYears = Math.min(10, plainValues.payingYears) } = terms.surrender ?? {};
  if (plainValues.singlePremium || elapsedYears >= chargeYears) return 0;
  return chargePerSum * (1 - elapsedYears / chargeYears);
}

/** The three stages of a cash value, none below 0. */
export interface CashValueStages {
  reserve: number;
  afterCharge: number;
  /** After a low-value product has withheld its share. */
  payable: number;
}

/**
 * The cash value per unit of sum after `elapsedYears`: the pricing reserve, linear between anniversaries, less the
 * charge. While `inPremiumTerm`, a low-value product pays only its ratio of that.
 */
export function cashValuePerSum(
  priced: CashValueSource,
  elapsedYears: number,
  inPremiumTerm: boolean,
): CashValueStages {
  const reserve = Math.max(0, interimReserve(priced.plainValues, elapsedYears));
  const afterCharge = Math.max(0, reserve - chargePerSum(priced, elapsedYears));
  const ratio = inPremiumTerm ? (priced.terms.surrender?.lowValue?.ratio ?? 1) : 1;
  return { reserve, afterCharge, payable: ratio * afterCharge };
}

/** Aₜ + β′·äₙ: the single premium for a unit of paid-up cover and its upkeep. */
export function paidUpCost({ terms, plainValues }: CashValueSource, elapsedYears: number): number {
  const upkeep = terms.loadings?.paidUpMaintenancePerSum ?? 0;
  return interpolate(
    (year) => at(plainValues.benefits, year) + upkeep * at(plainValues.coverAnnuity, year),
    elapsedYears,
  );
}

/** The share of the sum assured that `fundsPerSum` keeps in force with no more premiums. */
export function paidUpShare(priced: CashValueSource, elapsedYears: number, fundsPerSum: number): number {
  return fundsPerSum <= 0 ? 0 : Math.min(1, fundsPerSum / paidUpCost(priced, elapsedYears));
}
