import type { Curve } from '../curve.ts';

// A cover's cash flows are its streams, each weighted by the chance of being paid. Month k = 0, 1, … is counted from
// the valuation date, and is the first policy month that has not begun.

/** Longer than any cover lasts. */
export const MOST_YEARS = 152;
export const MOST_MONTHS = 12 * MOST_YEARS;

export const CLAIM_ITEMS = ['deathClaims', 'hospitalClaims', 'maturities', 'annuityPayments'] as const;
export const OUTGO_ITEMS = [
  ...CLAIM_ITEMS,
  'surrenders',
  'premiumRefunds',
  'dividends',
  'expenses',
  'commissions',
] as const;
/** All are money but `inForce`, which counts covers. */
export const FLOW_ITEMS = ['inForce', 'premiums', ...OUTGO_ITEMS] as const;
export type FlowItem = (typeof FLOW_ITEMS)[number];

/** Those in force at a month's start; those who die in it, lapse in it, or do either; and those of a mass lapse. */
export const LIVES = ['inForce', 'dying', 'lapsing', 'exiting', 'leavingAtOnce'] as const;

/** In each month k from `from` up to `until`, each of `lives` pays or is paid `amount` × `shape`[`offset` + k]. */
export interface Stream {
  item: FlowItem;
  lives: (typeof LIVES)[number];
  amount: number;
  from: number;
  until: number;
  /** Without one it is level. It pays nothing past the end of a curve. */
  shape: Curve | 'inflation' | undefined;
  offset: number;
}

/** A stream. One literal makes them all, so that they share a layout in memory. */
export function stream(
  item: FlowItem,
  lives: Stream['lives'],
  amount: number,
  from: number,
  until: number,
  shape?: Stream['shape'],
  offset = 0,
): Stream {
  return { item, lives, amount, from, until, shape, offset };
}

export interface ProjectedCover {
  /** Yearly rates, by the years completed since `elapsedMonths` began to count. */
  deathRates: Curve;
  lapseRates: Curve;
  elapsedMonths: number;
  /** In which it is exposed. A payment at its end is made at the start of the month after them. */
  months: number;
  /** The first of those, in which it can lapse. It is below 0 for an annuity in payment, which no mass lapse takes. */
  lapseMonths: number;
  streams: Stream[];
}

/** What a currency's flows are discounted and inflated by. */
export interface Economy {
  /** The effective rate in each of `MOST_YEARS` from the valuation date. */
  forwards: Curve;
  inflation: number;
  isMidMonth: boolean;
}

export interface Stress {
  mortalityMultiplier?: number;
  lapseMultiplier?: number;
  claimCostMultiplier?: number;
  expenseMultiplier?: number;
  inflationShift?: number;
  interestShift?: number;
  /** The share of covers that is surrendered on the valuation date. */
  massLapse?: number;
}

/** A yearly rate of death under a stress, at most 1. Nobody outlives the table's closing age, whose rate stays 1. */
export const stressedDeathRate = (rate: number, { mortalityMultiplier = 1 }: Stress): number =>
  rate === 1 ? 1 : Math.min(1, rate * mortalityMultiplier);

/** A yearly rate of lapse under a stress, at most 1. */
export const stressedLapseRate = (rate: number, { lapseMultiplier = 1 }: Stress): number =>
  Math.min(1, rate * lapseMultiplier);

/** What a stress multiplies an item by. */
export function stressedShare(item: FlowItem, { claimCostMultiplier, expenseMultiplier }: Stress): number {
  return { hospitalClaims: claimCostMultiplier, expenses: expenseMultiplier }[item as string] ?? 1;
}

/** Adds what a surrender on the valuation date would pay as this item, which only a mass lapse brings about. */
export function addOnMassLapse(streams: Stream[], item: FlowItem, amount: number): void {
  if (amount > 0) streams.push(stream(item, 'leavingAtOnce', amount, 0, 1));
}
