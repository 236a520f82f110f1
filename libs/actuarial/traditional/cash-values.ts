import { at, interpolate } from '../curve.ts';
import type { Figure, Money } from '../money/money-form.ts';
import type { Basis } from './basis.ts';
import type { FiledTerms } from '../filed/filed-tables.ts';
import type { Loadings, PremiumBase } from './gross-premiums.ts';
import type { Cover, Lapses, PresentValues } from './present-values.ts';
import { interimReserve } from './reserves.ts';

export interface SurrenderTerms {
  /** α* */
  chargePerSum?: number;
  /** C. By default the premium term, up to 10 years. */
  chargeYears?: number;
  /**
   * While premiums are due the policy pays `ratio` of its cash value, and is priced with `lapseRate`. With `years` or
   * `toAge`, it does so for that long instead.
   */
  lowValue?: { ratio: number; lapseRate: number; years?: number; toAge?: number };
}

export interface PricingTerms {
  basis: Basis;
  loadings?: Loadings;
  surrender?: SurrenderTerms;
  /** The source of cash values, paid-up and extended term. By default `basis`. */
  cashValueBasis?: Basis;
  /** Of the premiums that a death may return. By default annual. */
  premiumBase?: PremiumBase;
  filed?: FiledTerms;
}

/** All that the pricing basis says about one rating cell. */
export interface PricedCover {
  cover: Cover;
  terms: PricingTerms;
  /** With the assumed lapses of a low-value product: the source of premiums. */
  values: PresentValues;
  /** Without lapses, and on the cash value basis: the source of cash values and paid-up sums. */
  plainValues: PresentValues;
  /** The low-value period, where it is not the premium term. */
  lowValueYears?: number;
  /** A filed table's cash value at each anniversary, for a sum assured of `per`. */
  filedValues?: { per: number; byDuration: Float64Array };
  /** Where the cover that goes on without premiums has other benefits: it returns none on death. */
  paidUp?: Pick<PricedCover, 'cover' | 'plainValues'>;
}

export type CashValueSource = Omit<PricedCover, 'cover' | 'values'>;

/** The values of paid-up and extended cover, on the cash value basis. */
export const paidUpValues = (priced: CashValueSource): PresentValues => (priced.paidUp ?? priced).plainValues;

const lowValueYearsOf = ({ lowValueYears, plainValues }: CashValueSource): number =>
  lowValueYears ?? plainValues.payingYears;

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
      years: priced.lowValueYears,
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
 * A filed table's value, in a straight line between anniversaries. Its figure for the anniversary that ends a
 * low-value period is the full value, so the last low year runs up to the ratio of that.
 */
function filedValue(
  priced: CashValueSource,
  byDuration: Float64Array,
  elapsedYears: number,
  isLow: boolean,
): number {
  const ratio = priced.terms.surrender?.lowValue?.ratio ?? 1;
  return interpolate(
    (year) => at(byDuration, year) * (isLow && year >= lowValueYearsOf(priced) ? ratio : 1),
    elapsedYears,
  );
}

/**
 * The cash value per unit of sum after `elapsedYears`: the pricing reserve, linear between anniversaries, less the
 * charge. While `isLow`, a low-value product pays only its ratio of that. A filed value is net of both already.
 */
export function cashValuePerSum(
  priced: CashValueSource,
  elapsedYears: number,
  isLow: boolean,
): CashValueStages {
  const { filedValues } = priced;
  if (filedValues) {
    const payable = filedValue(priced, filedValues.byDuration, elapsedYears, isLow) / filedValues.per;
    return { reserve: payable, afterCharge: payable, payable };
  }
  const reserve = Math.max(0, interimReserve(priced.plainValues, elapsedYears));
  const afterCharge = Math.max(0, reserve - chargePerSum(priced, elapsedYears));
  const ratio = isLow ? (priced.terms.surrender?.lowValue?.ratio ?? 1) : 1;
  return { reserve, afterCharge, payable: ratio * afterCharge };
}

/** Whether a policy whose premiums are all paid when due is in its low-value period after `elapsedYears`. */
export const isLowValueAfter = (priced: CashValueSource, elapsedYears: number): boolean =>
  elapsedYears < lowValueYearsOf(priced);

/** What a surrender after `elapsedYears` pays per unit of sum, with every premium paid when due. */
export const payablePerSum = (priced: CashValueSource, elapsedYears: number): number =>
  cashValuePerSum(priced, elapsedYears, isLowValueAfter(priced, elapsedYears)).payable;

/** What a surrender pays, as a rounded amount. A filed figure is scaled in decimals, so that its own sum gets it exactly. */
export function payableIn<M extends Figure>(
  money: Money<M>,
  priced: CashValueSource,
  sumAssured: M,
  elapsedMonths: number,
  isLow: boolean,
): M {
  const { filedValues } = priced;
  if (!filedValues)
    return money.scale(sumAssured, cashValuePerSum(priced, elapsedMonths / 12, isLow).payable);
  const twelfths = (12 * filedValue(priced, filedValues.byDuration, elapsedMonths / 12, isLow)).toPrecision(
    13,
  );
  return money.round((by) => by.dividedBy(by.times(sumAssured, twelfths), 12 * filedValues.per));
}

/** Aₜ + β′·äₙ: the single premium for a unit of paid-up cover and its upkeep. */
export function paidUpCost(priced: CashValueSource, elapsedYears: number): number {
  const plainValues = paidUpValues(priced);
  const upkeep = priced.terms.loadings?.paidUpMaintenancePerSum ?? 0;
  return interpolate(
    (year) => at(plainValues.benefits, year) + upkeep * at(plainValues.coverAnnuity, year),
    elapsedYears,
  );
}

/** The share of the sum assured that `fundsPerSum` keeps in force with no more premiums. */
export function paidUpShare(priced: CashValueSource, elapsedYears: number, fundsPerSum: number): number {
  return fundsPerSum <= 0 ? 0 : Math.min(1, fundsPerSum / paidUpCost(priced, elapsedYears));
}
