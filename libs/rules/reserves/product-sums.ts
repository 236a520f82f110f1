import { Amount, type Currency, FLOAT_DIGITS, MINOR_UNITS, formatAmount } from '#actuarial';
import { ADDITIONS, MAIN_COVER, OPTIONAL_TOTALS, type ProductTotals } from '#contracts';
import type { PolicyResult } from './value-policy.ts';

/** The most decimal places that an amount on the wire has. */
const PLACES = 12;

const MOST_UNITS = 10 ** FLOAT_DIGITS;

/** Two floats below this add up exactly. */
const HALF_OF_SAFE = 2 ** 52;

/** A sum of amounts that is exact at any size. It counts minor units in a float, and moves what outgrows that to a bigint. */
class ExactSum {
  private minorUnits = 0;
  /** In units of the last of `PLACES`. */
  private rest = 0n;
  private readonly unitsInOne: number;

  constructor(private readonly currency: Currency) {
    this.unitsInOne = MINOR_UNITS[currency];
  }

  add(text: string | undefined): void {
    if (text === undefined) return;
    const value = Number(text);
    const units = Math.round(value * this.unitsInOne);
    const isExact =
      text.length <= FLOAT_DIGITS && units / this.unitsInOne === value && Math.abs(units) < MOST_UNITS;
    if (isExact && Math.abs(this.minorUnits) < HALF_OF_SAFE) this.minorUnits += units;
    else {
      const [whole = '', fraction = ''] = text.split('.');
      this.rest = this.total + BigInt(whole + fraction.padEnd(PLACES, '0'));
      this.minorUnits = 0;
    }
  }

  /** To the minor unit. */
  text(less?: ExactSum): string {
    return formatAmount(new Amount(`${this.total - (less?.total ?? 0n)}e-${PLACES}`), this.currency);
  }

  private get total(): bigint {
    return this.rest + BigInt(this.minorUnits) * BigInt(10 ** PLACES / this.unitsInOne);
  }
}

/** The exact sums of one product's results, in one currency. */
export class ProductSums {
  private policies = 0;
  private riders = 0;
  private unreservedGuarantees = 0;
  private readonly sums;

  constructor(
    private readonly product: string,
    private readonly currency: Currency,
  ) {
    this.sums = {
      sumAssured: new ExactSum(currency),
      cashValue: new ExactSum(currency),
      premiumReserve: new ExactSum(currency),
      unearnedPremium: new ExactSum(currency),
      contingencyReserve: new ExactSum(currency),
      separateAccount: new ExactSum(currency),
      deathGuaranteeReserve: new ExactSum(currency),
      livingGuaranteeReserve: new ExactSum(currency),
      riderSumAssured: new ExactSum(currency),
      paidUpAdditions: new ExactSum(currency),
      dividendReserve: new ExactSum(currency),
      deficiencyReserve: new ExactSum(currency),
      deferredPremium: new ExactSum(currency),
      // No policy adds to it.
      adequacyReserve: new ExactSum(currency),
    };
  }

  // Each is named, since a loop over the names takes several times as long.
  add(result: PolicyResult, cover = MAIN_COVER): void {
    const { sums } = this;
    if (cover === MAIN_COVER) {
      this.policies++;
      sums.sumAssured.add(result.sumAssured);
    } else if (cover === ADDITIONS) sums.paidUpAdditions.add(result.sumAssured);
    else {
      this.riders++;
      sums.riderSumAssured.add(result.sumAssured);
    }
    if (result.hasUnreservedGuarantee) this.unreservedGuarantees++;
    sums.cashValue.add(result.cashValue);
    sums.premiumReserve.add(result.premiumReserve);
    sums.unearnedPremium.add(result.unearnedPremium);
    sums.contingencyReserve.add(result.contingencyReserve);
    sums.separateAccount.add(result.separateAccount);
    sums.deathGuaranteeReserve.add(result.deathGuaranteeReserve);
    sums.livingGuaranteeReserve.add(result.livingGuaranteeReserve);
    sums.deficiencyReserve.add(result.deficiencyReserve);
    sums.deferredPremium.add(result.deferredPremium);
  }

  addDividends(reserve: string | undefined): void {
    this.sums.dividendReserve.add(reserve);
  }

  totals(): ProductTotals {
    const { product, currency, policies, riders, unreservedGuarantees, sums } = this;
    const optional = OPTIONAL_TOTALS.map((name) => [name, sums[name].text()] as const).filter(
      ([, sum]) => Number(sum) !== 0,
    );
    return {
      product,
      currency,
      policies,
      sumAssured: sums.sumAssured.text(),
      cashValue: sums.cashValue.text(),
      premiumReserve: sums.premiumReserve.text(),
      unearnedPremium: sums.unearnedPremium.text(),
      contingencyReserve: sums.contingencyReserve.text(),
      separateAccount: sums.separateAccount.text(),
      generalAccount: sums.premiumReserve.text(sums.separateAccount),
      deathGuaranteeReserve: sums.deathGuaranteeReserve.text(),
      livingGuaranteeReserve: sums.livingGuaranteeReserve.text(),
      ...(riders > 0 && { riders }),
      ...(unreservedGuarantees > 0 && { unreservedGuarantees }),
      ...Object.fromEntries(optional),
    };
  }
}
