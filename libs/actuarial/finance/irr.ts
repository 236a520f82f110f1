import { tidyRate } from '../accounts/yield-curve.ts';

export interface CashFlow {
  /** In years. */
  time: number;
  amount: number;
}

/** Forces of interest are searched within ±this: rates from just above −100% to 48 billion percent. */
const WIDEST_FORCE = 20;

/** The sign of the present value, scaled so that no term overflows. */
function signAt(flows: CashFlow[], force: number): number {
  const pivot = (force > 0 ? flows[0] : flows.at(-1))?.time ?? 0;
  return Math.sign(
    flows.reduce((sum, { time, amount }) => sum + amount * Math.exp((pivot - time) * force), 0),
  );
}

/** The value between `low` and `high` at which `isBelow` turns from true to false, after 100 halvings. */
export function bisect(isBelow: (value: number) => boolean, low: number, high: number): number {
  for (let step = 0; step < 100; step++) {
    const middle = (low + high) / 2;
    if (isBelow(middle)) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/** By Rolle's theorem, roots are parted by those of a derivative that has one change of sign fewer. */
function forcesOfZero(flows: CashFlow[]): number[] {
  const turn = flows.find(({ amount }, index) => amount * (flows[index - 1]?.amount ?? 0) < 0);
  if (!turn) return [];
  const largest = Math.max(...flows.map(({ amount }) => Math.abs(amount)));
  const derivative = flows
    .filter((flow) => flow !== turn)
    .map(({ time, amount }) => ({ time, amount: (amount / largest) * (time - turn.time) }));
  const edges = [-WIDEST_FORCE, ...forcesOfZero(derivative), WIDEST_FORCE];
  return edges.flatMap((low, index) => {
    const high = edges[index + 1];
    if (high === undefined) return [];
    const sign = signAt(flows, low);
    if (sign === 0) return [low];
    return sign * signAt(flows, high) < 0
      ? [bisect((force) => signAt(flows, force) === sign, low, high)]
      : [];
  });
}

/** Every effective yearly rate at which the flows' present value is 0, as fractions and lowest first. */
export function internalRates(flows: CashFlow[]): number[] {
  const byTime = new Map<number, number>();
  for (const { time, amount } of flows) byTime.set(time, (byTime.get(time) ?? 0) + amount);
  const merged = [...byTime].filter(([, amount]) => amount !== 0).map(([time, amount]) => ({ time, amount }));
  return forcesOfZero(merged.sort((a, b) => a.time - b.time)).map((force) => tidyRate(Math.expm1(force)));
}

/** The internal rate of return, as an effective yearly fraction. It is undefined unless there is exactly one. */
export function irr(flows: CashFlow[]): number | undefined {
  const [only, another] = internalRates(flows);
  return another === undefined ? only : undefined;
}

/** The flows' value at time 0, in their own unit, at an effective yearly `rate`. */
export function presentValue(flows: CashFlow[], rate: number): number {
  return flows.reduce((sum, { time, amount }) => sum + amount * (1 + rate) ** -time, 0);
}
