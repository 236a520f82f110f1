import type { Interest } from '#actuarial';

/** What a product review asks about a product. */
export interface ProductDesign {
  /** Absent where it is priced on neither interest nor mortality. */
  pricingInterest: Interest | undefined;
  /** The yearly rate of lapse that its premiums count on. */
  pricedLapseRate: number;
  channels: string[];
  /** The last policy year at whose end leaving costs a charge. */
  lastChargedYear: number;
  /** The surrender charge at issue, as a share of the sum assured. */
  chargePerSum: (channel: string | undefined) => number;
  /** Whether a fall in market rates can lift the cash value above what death pays. */
  gainsOverDeathBenefit: boolean;
  /** Whether a death always pays at least the cash value. */
  deathPaysCashValue?: boolean;
  /** Whether it is a deferred annuity in dollars that states no floor under its cash value. */
  lacksMinimumValue?: boolean;
  guarantees: { death: boolean; living: boolean };
}
