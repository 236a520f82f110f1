import { Amount, type Denomination, ZERO, formatAmount, fromFloat, round } from '../money/money.ts';
import { type CarvmTable, type CarvmYear, type DeferredAnnuity, greatestPresentValue } from './projection.ts';

/** AG34's immediate drop and yearly recovery for each class of fund. */
const SHOCKS = {
  equity: { drop: 0.14, recovery: 0.14 },
  bond: { drop: 0.065, recovery: 0.095 },
  balanced: { drop: 0.09, recovery: 0.115 },
  'money-market': { drop: 0.025, recovery: 0.065 },
  specialty: { drop: 0.09, recovery: 0.095 },
} as const;
export type AssetClass = keyof typeof SHOCKS;
export const ASSET_CLASSES = Object.keys(SHOCKS) as AssetClass[];

/** Values, or shares, by class. */
export type FundMix = Partial<Record<AssetClass, number>>;

function shockOf(mix: FundMix): { drop: number; recovery: number } {
  const weighted = (of: (assetClass: AssetClass) => number): number =>
    ASSET_CLASSES.reduce((sum, name) => sum + (mix[name] ?? 0) * of(name), 0);
  const total = weighted(() => 1) || 1;
  return {
    drop: weighted((name) => SHOCKS[name].drop) / total,
    recovery: weighted((name) => SHOCKS[name].recovery) / total,
  };
}

export interface DeathGuarantee {
  amountAt: (duration: number) => number;
  charge: number;
  mix: FundMix;
}

/**
 * A guarantee's fee for `years`, unrounded: the yearly `charge` on the mean of the opening and closing funds,
 * without interest (AG39).
 */
export function guaranteeFee(charge: number, opening: Amount, closing: Amount, years = 1): Amount {
  return opening.plus(closing).times(charge).times(years).dividedBy(2);
}

export interface CarvmReserve {
  amounts: Record<'reserve' | 'baseReserve' | 'deathGuaranteeReserve' | 'livingGuaranteeReserve', Amount>;
  /** Without the guarantees or their fees: R2. */
  base: CarvmTable;
  /** With the death guarantee and its fee: R1. */
  withDeathGuarantee?: CarvmTable;
}

/**
 * The CARVM reserve and its three parts, each rounded to the minor unit. The base ignores the guarantees and their
 * fees. The death guarantee adds max(0, R1 − R2) (AG34), and the living guarantee adds its past fees (AG39).
 */
export function carvmReserve(
  contract: DeferredAnnuity,
  { death, livingFees = ZERO }: { death?: DeathGuarantee; livingFees?: Amount },
  denomination: Denomination,
): CarvmReserve {
  const base = greatestPresentValue(contract);
  const withDeathGuarantee =
    death &&
    greatestPresentValue(
      { ...contract, assetCharge: contract.assetCharge + death.charge },
      { amountAt: death.amountAt, ...shockOf(death.mix) },
    );
  const baseReserve = fromFloat(base.greatest.presentValue, denomination);
  const deathGuaranteeReserve = withDeathGuarantee
    ? Amount.max(0, fromFloat(withDeathGuarantee.greatest.presentValue, denomination).minus(baseReserve))
    : ZERO;
  const livingGuaranteeReserve = round(livingFees, denomination);
  const reserve = baseReserve.plus(deathGuaranteeReserve).plus(livingGuaranteeReserve);
  return {
    amounts: { reserve, baseReserve, deathGuaranteeReserve, livingGuaranteeReserve },
    base,
    withDeathGuarantee,
  };
}

export type CarvmRow = Pick<CarvmYear, 'duration' | 'survival' | 'election'> &
  Record<'accountValue' | 'cashValue' | 'deathBenefits' | 'survivorBenefits' | 'presentValue', string> & {
    greatest: boolean;
  };

/** A table's rows for display: amounts are rounded strings, and the row that sets the reserve is marked. */
export function carvmRows({ years, greatest }: CarvmTable, denomination: Denomination): CarvmRow[] {
  const text = (value: number): string => formatAmount(fromFloat(value, denomination), denomination.currency);
  return years.map((year) => ({
    duration: year.duration,
    accountValue: text(year.accountValue),
    cashValue: text(year.cashValue),
    survival: year.survival,
    deathBenefits: text(year.deathBenefits),
    survivorBenefits: text(year.survivorBenefits),
    presentValue: text(year.presentValue),
    election: year.election,
    greatest: year === greatest,
  }));
}
