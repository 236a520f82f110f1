import { type MinimumValue, minimumOnAnniversary } from '../accounts/minimum-value.ts';
import { chargeOnFund } from '../accounts/mva.ts';
import { accumulation } from '../accumulation.ts';
import { type Interest, interestInYear } from '../traditional/basis.ts';

/** A deferred annuity on the valuation date. Amounts are floats, in the currency's own unit. */
export interface DeferredAnnuity {
  accountValue: number;
  /** Years since issue. */
  duration: number;
  maturityDuration: number;
  /** q by completed years since issue. Those before `duration` are not read. */
  deathRate: (year: number) => number;
  valuationRate: Interest;
  /** By default the fund earns the valuation rate. */
  guaranteedRate?: Interest;
  assetCharge: number;
  surrenderCharges: number[];
  /** The amount that they are shares of, if that is not the fund. A withdrawal lowers it in proportion. */
  chargeBase?: number;
  deathBenefit: 'cash-value' | 'account-value';
  /**
   * The share that can be taken without charge in a policy year, and what is left of it in this one. With
   * `onSurrender` it is part of the cash value.
   */
  freeWithdrawal?: { share: number; leftNow: number; onSurrender?: boolean };
  /** Every benefit is at least this. A withdrawal comes off it. */
  minimumValue?: MinimumValue;
  /** The value on the valuation basis of the annuity that 1 buys at a duration. */
  annuityRatio?: (duration: number) => number;
}

/** AG34: death pays the fund, and what the guarantee adds to a fund that has dropped and is recovering. */
export interface ShockedGuarantee {
  amountAt: (duration: number) => number;
  drop: number;
  recovery: number;
}

/**
 * Today or an anniversary, for a contract from which nothing has been withdrawn since today. A withdrawal lowers every
 * later amount in proportion, but for the `floor`, which no other amount allows for.
 */
export interface ContractDay {
  duration: number;
  fund: number;
  /** The share of it that can be withdrawn free of charge. */
  free: number;
  cashValue: number;
  /** The free withdrawal, and the cash value of the rest. */
  afterFree: number;
  /** The value of the annuity that 1 buys, or 0. */
  annuityRatio: number;
  onDeath: number;
  /** The same, had the free withdrawal been taken, for each unit that it leaves. */
  onDeathAfterFree: number;
  /** The minimum value. */
  floor: number;
  /** Whether death pays at least that. */
  floorsDeath: boolean;
  survival: number;
  /** Today's value of 1 for each survivor. */
  weight: number;
  /** Today's value of a half for each death until the next day: deaths get the mean of the two days' benefits. */
  deathWeight: number;
  /** What 1 of the floor grows to by the next day, before its fee. */
  floorGrowth: number;
}

/** A yearly factor for a part of a year. */
const over = (years: number, factor: number): number => (years === 1 ? factor : factor ** years);

/** From today to maturity. The first step is the rest of the policy year. */
export function contractDays(contract: DeferredAnnuity, guarantee?: ShockedGuarantee): ContractDay[] {
  const { valuationRate, guaranteedRate = valuationRate, assetCharge } = contract;
  const { freeWithdrawal, minimumValue, annuityRatio } = contract;
  const paysCashValue = !guarantee && contract.deathBenefit === 'cash-value';
  const days: ContractDay[] = [];
  let { duration, accountValue: fund } = contract;
  let shocked = fund * (1 - (guarantee?.drop ?? 0));
  let floor = minimumValue?.amount ?? 0;
  let [survival, discount] = [1, 1];

  for (let free = freeWithdrawal?.leftNow ?? 0; ; free = freeWithdrawal?.share ?? 0) {
    const year = Math.floor(duration);
    const charged =
      fund * (1 - chargeOnFund(contract.surrenderCharges[year] ?? 0, fund, contract.chargeBase));
    const afterFree = free * fund + (1 - free) * charged;
    const cashValue = freeWithdrawal?.onSurrender ? afterFree : charged;
    const inFull = guarantee ? fund + Math.max(0, guarantee.amountAt(duration) - shocked) : fund;
    const isLast = duration >= contract.maturityDuration;
    const length = year + 1 - duration;
    const stepDiscount = isLast ? 1 : 1 / over(length, 1 + interestInYear(valuationRate, year + 1));
    const dying = isLast ? 0 : 1 - over(length, 1 - contract.deathRate(year));
    days.push({
      duration,
      fund,
      free,
      cashValue,
      afterFree,
      annuityRatio: annuityRatio ? annuityRatio(duration) : 0,
      onDeath: paysCashValue ? cashValue : inFull,
      onDeathAfterFree: paysCashValue ? charged : inFull,
      floor,
      floorsDeath: !guarantee,
      survival,
      weight: survival * discount,
      deathWeight: (survival * dying * discount * Math.sqrt(stepDiscount)) / 2,
      floorGrowth: minimumValue ? accumulation(minimumValue.rate, length) : 0,
    });
    if (isLast) return days;

    fund *= over(length, 1 + interestInYear(guaranteedRate, year + 1) - assetCharge);
    if (guarantee) shocked *= over(length, 1 + guarantee.recovery - assetCharge);
    floor = minimumOnAnniversary(minimumValue, floor, length);
    survival *= 1 - dying;
    discount *= stepDiscount;
    duration = year + 1;
  }
}

/** What each survivor gets by leaving in the best way, where withdrawals have `kept` this share of the fund. */
export function onLeaving(day: ContractDay, kept: number, floor: number): number {
  return Math.max(floor, kept * day.afterFree, Math.max(floor, kept * day.cashValue) * day.annuityRatio);
}

/** Today's value of the deaths between two days, given the benefit on each and the floor under it. */
export function deathsBetween(
  { deathWeight, floorsDeath }: ContractDay,
  opening: number,
  openingFloor: number,
  closing: number,
  closingFloor: number,
): number {
  return (
    deathWeight *
    (floorsDeath ? Math.max(opening, openingFloor) + Math.max(closing, closingFloor) : opening + closing)
  );
}
