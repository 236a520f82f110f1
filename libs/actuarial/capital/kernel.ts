import { at } from '../curve.ts';
import { KERNEL } from '../generated/kernel.ts';
import type { Scenario } from '../scenarios/generator.ts';
import { discountFactors } from '../scenarios/interest.ts';
import { type Gains, noGains } from './guaranteed-policy.ts';
import type { PackedBook } from './packed-book.ts';

interface Kernel {
  memory: WebAssembly.Memory;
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

const PAGE_BYTES = 65_536;
/** Two scenarios' floats, side by side. */
const LANES = 16;

let loaded: Kernel | undefined;

function kernelWith(bytes: number): Kernel {
  loaded ??= new WebAssembly.Instance(new WebAssembly.Module(KERNEL)).exports as unknown as Kernel;
  const { memory } = loaded;
  memory.grow(Math.max(0, Math.ceil((bytes - memory.buffer.byteLength) / PAGE_BYTES)));
  return loaded;
}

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
