import { at } from '../curve.ts';
import { KERNEL } from '../generated/guarantees.ts';
import { lazyKernel } from '../lazy-kernel.ts';
import type { Scenario } from '../scenarios/generator.ts';
import { discountFactors } from '../scenarios/interest.ts';
import { type Gains, noGains } from './guaranteed-policy.ts';
import type { PackedBook } from './packed-book.ts';

interface Kernel {
  project: (
    policy: number,
    end: number,
    paths: number,
    pathBytes: number,
    discounts: number,
    scratch: number,
    gains: number,
  ) => void;
}

/** Two scenarios' floats, side by side. */
const LANES = 16;

const kernelWith = lazyKernel<Kernel>(KERNEL);

/**
 * The gains that `projectPlainly` defines, computed on the WebAssembly kernel. A scenario's result does not depend
 * on which others come with it.
 */
export function projectBook({ months, bytes, runEnds }: PackedBook, scenarios: Scenario[]): Gains {
  const gains = noGains(months, scenarios.length);
  const { years } = gains;
  const classes = scenarios[0]?.growth.length ?? 0;
  // The scratch path and the book come first. Then each pair has its classes' paths, its discounts and its gains.
  const pathBytes = months * LANES;
  const discountsAt = classes * pathBytes + LANES;
  const gainsAt = discountsAt + pathBytes;
  const pairBytes = gainsAt + 2 * years * LANES;
  const firstPair = pathBytes + LANES * Math.ceil(bytes.length / LANES);
  const pairOf = (scenario: number): number => firstPair + Math.floor(scenario / 2) * pairBytes;
  const end = pairOf(scenarios.length + 1);
  const { memory, project } = kernelWith(end);
  new Uint8Array(memory.buffer).fill(0, firstPair, end).set(bytes, pathBytes);
  const laneOf = (scenario: number): Float64Array =>
    new Float64Array(memory.buffer, pairOf(scenario) + 8 * (scenario % 2));

  scenarios.forEach(({ growth, interest }, scenario) => {
    const lane = laneOf(scenario);
    let place = 0;
    for (const path of growth) {
      for (let month = 0, wealth = 1; month < months; month++, place += 2)
        lane[place] = wealth *= at(path, month);
    }
    const discounts = discountFactors(interest);
    for (let month = 0; month <= months; month++, place += 2) lane[place] = at(discounts, month);
  });
  runEnds.forEach((runEnd, run) => {
    const [from, to] = [pathBytes + (runEnds[run - 1] ?? 0), pathBytes + runEnd];
    for (let pair = firstPair; pair < end; pair += pairBytes)
      project(from, to, pair, pathBytes, pair + discountsAt, 0, pair + gainsAt);
  });
  for (const scenario of scenarios.keys()) {
    const lane = laneOf(scenario).subarray(gainsAt / 8);
    for (let year = 0; year < years; year++) {
      gains.surplus[scenario * years + year] = at(lane, 4 * year);
      gains.living[scenario * years + year] = at(lane, 4 * year + 2);
    }
  }
  return gains;
}

interface PairProjector {
  /** For the caller to fill: what 1 has grown to by each month's end, in two scenarios side by side. */
  wealth: Float64Array;
  /** The present value of all of one book's gains, as the mean of those two scenarios. */
  gainsOf: (book: number) => Record<'surplus' | 'living', number>;
}

/**
 * Projects small books of one class over scenarios that are made as they are needed, and share their `discounts`.
 * Nothing leaves the processor's cache. It serves until the kernel is next used.
 */
export function pairProjector(books: PackedBook[], discounts: Float64Array): PairProjector {
  const months = discounts.length - 1;
  const years = Math.ceil(months / 12);
  const pathBytes = months * LANES;
  const discountsAt = pathBytes + LANES;
  const gainsAt = discountsAt + pathBytes;
  const bounds = [gainsAt + 2 * years * LANES];
  for (const { bytes } of books) bounds.push((bounds.at(-1) ?? 0) + bytes.length);
  const { memory, project } = kernelWith(bounds.at(-1) ?? 0);
  books.forEach(({ bytes }, book) => {
    new Uint8Array(memory.buffer).set(bytes, bounds[book]);
  });
  const lanes = new Float64Array(memory.buffer, pathBytes, 2 * discounts.length);
  discounts.forEach((discount, month) => lanes.fill(discount, 2 * month, 2 * month + 2));
  const gains = new Float64Array(memory.buffer, gainsAt, 4 * years);
  return {
    wealth: new Float64Array(memory.buffer, 0, 2 * months),
    gainsOf(book) {
      gains.fill(0);
      project(bounds[book] ?? 0, bounds[book + 1] ?? 0, 0, pathBytes, discountsAt, 0, gainsAt);
      let [surplus, living] = [0, 0];
      for (let place = 0; place < gains.length; place += 4) {
        surplus += at(gains, place) + at(gains, place + 1);
        living += at(gains, place + 2) + at(gains, place + 3);
      }
      return { surplus: surplus / 2, living: living / 2 };
    },
  };
}
