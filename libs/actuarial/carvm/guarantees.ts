import { type Arithmetic, IN_DECIMALS, type Operand } from '../money/arithmetic.ts';
import { type Figure, type Money, decimals } from '../money/money-form.ts';
import { type Amount, type Denomination, ZERO, formatAmount, fromFloat, round } from '../money/money.ts';
import type { DeferredAnnuity, ShockedGuarantee } from './deferred-annuity.ts';
import { type CarvmTable, type CarvmYear, greatestPresentValue, greatestValue } from './projection.ts';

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
  let [total, drop, recovery] = [0, 0, 0];
  for (const name of ASSET_CLASSES) {
    const value = mix[name] ?? 0;
    total += value;
    drop += value * SHOCKS[name].drop;
    recovery += value * SHOCKS[name].recovery;
  }
  return { drop: drop / (total || 1), recovery: recovery / (total || 1) };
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
  return guaranteeFeeIn(IN_DECIMALS, charge, opening, closing, years);
}

/** `guaranteeFee`, in either arithmetic. */
export function guaranteeFeeIn<Result extends Operand>(
  by: Arithmetic<Result>,
  charge: number,
  opening: Operand,
  closing: Operand,
  years: number,
): Result {
  return by.dividedBy(by.times(by.times(by.plus(opening, closing), charge), years), 2);
}

type CarvmAmount = 'reserve' | 'baseReserve' | 'deathGuaranteeReserve' | 'livingGuaranteeReserve';

export interface CarvmReserve {
  amounts: Record<CarvmAmount, Amount>;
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
  return {
    amounts: carvmAmountsIn(decimals(denomination), contract, death, round(livingFees, denomination)),
    ...carvmTables(contract, death),
  };
}

/** What `measure` makes of the contract with its death guarantee, and that guarantee's fee. */
function withGuarantee<Result>(
  measure: (contract: DeferredAnnuity, guarantee: ShockedGuarantee) => Result,
  contract: DeferredAnnuity,
  { amountAt, charge, mix }: DeathGuarantee,
): Result {
  const { drop, recovery } = shockOf(mix);
  return measure({ ...contract, assetCharge: contract.assetCharge + charge }, { amountAt, drop, recovery });
}

/** The amounts of `carvmReserve`, without its tables. The living guarantees' fees are given rounded. */
export function carvmAmountsIn<M extends Figure>(
  money: Money<M>,
  contract: DeferredAnnuity,
  death: DeathGuarantee | undefined,
  livingGuaranteeReserve: M,
): Record<CarvmAmount, M> {
  const baseReserve = money.fromFloat(greatestValue(contract));
  const guaranteed = death ? money.fromFloat(withGuarantee(greatestValue, contract, death)) : baseReserve;
  const deathGuaranteeReserve = money.max(money.zero, money.minus(guaranteed, baseReserve));
  const reserve = money.plus(money.plus(baseReserve, deathGuaranteeReserve), livingGuaranteeReserve);
  return { reserve, baseReserve, deathGuaranteeReserve, livingGuaranteeReserve };
}

/** The tables of `carvmReserve`, without its amounts. */
export function carvmTables(
  contract: DeferredAnnuity,
  death: DeathGuarantee | undefined,
): Omit<CarvmReserve, 'amounts'> {
  return {
    base: greatestPresentValue(contract),
    withDeathGuarantee: death && withGuarantee(greatestPresentValue, contract, death),
  };
}

export type CarvmRow = Pick<CarvmYear, 'duration' | 'survival' | 'election'> &
  Record<'accountValue' | 'cashValue' | 'deathBenefits' | 'survivorBenefits' | 'presentValue', string> & {
    greatest: boolean;
    /** Whether the course that sets the reserve withdraws on this day, and goes on. Absent if it never does. */
    withdraws?: boolean;
  };

/** A table's rows for display: amounts are rounded strings, and the row that sets the reserve is marked. */
export function carvmRows({ years, greatest }: CarvmTable, denomination: Denomination): CarvmRow[] {
  const text = (value: number): string => formatAmount(fromFloat(value, denomination), denomination.currency);
  const { withdrawalsAt = [] } = greatest;
  return years.map((year) => ({
    duration: year.duration,
    accountValue: text(year.accountValue),
    cashValue: text(year.cashValue),
    survival: year.survival,
    deathBenefits: text(year.deathBenefits),
    survivorBenefits: text(year.survivorBenefits),
    presentValue: text(year.presentValue),
    election: year.election,
    ...(withdrawalsAt.length > 0 && { withdraws: withdrawalsAt.includes(year.duration) }),
    greatest: year === greatest,
  }));
}
