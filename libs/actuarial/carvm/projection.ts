import { type MinimumValue, minimumOnAnniversary } from '../accounts/minimum-value.ts';
import { chargeOnFund } from '../accounts/mva.ts';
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

export const ELECTIONS = ['surrender', 'withdraw-then-surrender', 'withdraw-yearly', 'annuitise'] as const;
export type Election = (typeof ELECTIONS)[number];

/** Every survivor leaves at `duration`, in the way that is worth most. Present values are as of today. */
export interface CarvmYear {
  duration: number;
  accountValue: number;
  cashValue: number;
  survival: number;
  election: Election;
  deathBenefits: number;
  survivorBenefits: number;
  presentValue: number;
}

/** A yearly factor for a part of a year. */
const over = (years: number, factor: number): number => (years === 1 ? factor : factor ** years);

/** What death pays. `shortfall` is the guarantee less the fund that has dropped, where there is a guarantee. */
function onDeath(
  contract: DeferredAnnuity,
  fund: number,
  cashValue: number,
  minimum: number,
  shortfall: number | undefined,
): number {
  if (shortfall !== undefined) return fund + Math.max(0, shortfall);
  return Math.max(minimum, contract.deathBenefit === 'cash-value' ? cashValue : fund);
}

/**
 * The share of the fund that a surrender pays, while the share `free` can still be withdrawn without charge. `whole`
 * is the fund as it would be without withdrawals.
 */
function payableAt(
  { surrenderCharges, chargeBase, freeWithdrawal }: DeferredAnnuity,
  duration: number,
  free: number,
  whole: number,
): number {
  const charge = chargeOnFund(surrenderCharges[Math.floor(duration)] ?? 0, whole, chargeBase);
  return 1 - (freeWithdrawal?.onSurrender ? (1 - free) * charge : charge);
}

/**
 * The greatest present value of one course of action. It adds a row to `years` for each day on which that could end.
 * A month-end runs it millions of times, so no closure holds its variables.
 */
function project(
  contract: DeferredAnnuity,
  guarantee: ShockedGuarantee | undefined,
  withdrawsYearly: boolean,
  years?: CarvmYear[],
): number {
  const {
    valuationRate,
    guaranteedRate = valuationRate,
    assetCharge,
    freeWithdrawal,
    minimumValue,
    annuityRatio,
  } = contract;
  let { duration, accountValue: fund } = contract;
  let shocked = fund * (1 - (guarantee?.drop ?? 0));
  let minimum = minimumValue?.amount ?? 0;
  let payable = payableAt(contract, duration, freeWithdrawal?.leftNow ?? 0, fund);
  let [kept, survival, discount, deathBenefits, withdrawals] = [1, 1, 1, 0, 0];
  let greatest = -Infinity;

  for (let free = freeWithdrawal?.leftNow ?? 0; ; free = freeWithdrawal?.share ?? 0) {
    const cashValue = Math.max(minimum, fund * payable);
    const afterFree = freeWithdrawal?.onSurrender
      ? cashValue
      : Math.max(minimum, free * fund + (1 - free) * (fund * payable));
    const annuity = annuityRatio ? cashValue * annuityRatio(duration) : 0;
    const survivorBenefits = withdrawals + survival * discount * Math.max(afterFree, annuity);
    const presentValue = deathBenefits + survivorBenefits;
    if (presentValue > greatest) greatest = presentValue;
    if (years) {
      const leaving = afterFree > cashValue ? 'withdraw-then-surrender' : 'surrender';
      const election = withdrawals > 0 ? 'withdraw-yearly' : annuity > afterFree ? 'annuitise' : leaving;
      years.push({
        duration,
        accountValue: fund,
        cashValue,
        survival,
        election,
        deathBenefits,
        survivorBenefits,
        presentValue,
      });
    }
    if (duration >= contract.maturityDuration) return greatest;

    if (withdrawsYearly) {
      withdrawals += survival * discount * free * fund;
      minimum = Math.max(0, minimum - free * fund);
      payable = payableAt(contract, duration, 0, fund / kept);
      fund *= 1 - free;
      shocked *= 1 - free;
      kept *= 1 - free;
    }
    // The first step is the rest of the policy year.
    const year = Math.floor(duration);
    const length = year + 1 - duration;
    const stepDiscount = 1 / over(length, 1 + interestInYear(valuationRate, year + 1));
    const dying = 1 - over(length, 1 - contract.deathRate(year));
    const opening = onDeath(
      contract,
      fund,
      fund * payable,
      minimum,
      guarantee && kept * guarantee.amountAt(duration) - shocked,
    );
    fund *= over(length, 1 + interestInYear(guaranteedRate, year + 1) - assetCharge);
    if (guarantee) shocked *= over(length, 1 + guarantee.recovery - assetCharge);
    duration = year + 1;
    minimum = minimumOnAnniversary(minimumValue, minimum, length);
    payable = payableAt(contract, duration, freeWithdrawal?.share ?? 0, fund / kept);
    const closing = onDeath(
      contract,
      fund,
      fund * payable,
      minimum,
      guarantee && kept * guarantee.amountAt(duration) - shocked,
    );
    deathBenefits += (survival * dying * discount * Math.sqrt(stepDiscount) * (opening + closing)) / 2;
    survival *= 1 - dying;
    discount *= stepDiscount;
  }
}

export interface CarvmTable {
  years: CarvmYear[];
  greatest: CarvmYear;
}

/**
 * The present value of benefits, in currency units, if all survivors leave today or on each anniversary to maturity,
 * and the greatest of them. Each takes the owner's most valuable election (AG33). A death benefit is the mean of the
 * year's opening and closing values, discounted from mid-year.
 */
export function greatestPresentValue(contract: DeferredAnnuity, guarantee?: ShockedGuarantee): CarvmTable {
  const greater = (a: CarvmYear, b: CarvmYear | undefined): CarvmYear =>
    b && b.presentValue > a.presentValue ? b : a;
  const [keeping, withdrawing]: [CarvmYear[], CarvmYear[]] = [[], []];
  if (contract.freeWithdrawal?.share) project(contract, guarantee, true, withdrawing);
  project(contract, guarantee, false, keeping);
  const years = keeping.map((year, index) => greater(year, withdrawing[index]));
  return { years, greatest: years.reduce(greater) };
}

/** The greatest present value of that table, without its rows. */
export function greatestValue(contract: DeferredAnnuity, guarantee?: ShockedGuarantee): number {
  const keeping = project(contract, guarantee, false);
  return contract.freeWithdrawal?.share ? Math.max(keeping, project(contract, guarantee, true)) : keeping;
}
