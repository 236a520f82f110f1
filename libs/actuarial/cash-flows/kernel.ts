import { monthlyRate } from '../capital/guaranteed-policy.ts';
import { KERNEL } from '../generated/cash-flows.ts';
import { lazyKernel } from '../lazy-kernel.ts';
import { monthlyDiscounts, monthlyInflation } from './economy.ts';
import {
  type Economy,
  FLOW_ITEMS,
  LIVES,
  MOST_MONTHS,
  type Stress,
  stressedDeathRate,
  stressedLapseRate,
  stressedShare,
} from './model.ts';
import type { PackedCovers } from './packing.ts';

/** The parts of the kernel's memory, in the order of the table of addresses that it starts with. */
const PARTS = [
  'covers',
  'streams',
  'amounts',
  'shapes',
  'slots',
  'deathRates',
  'lapseRates',
  'economies',
  'shares',
  'lives',
  'totals',
  'presentValues',
] as const;
type Part = (typeof PARTS)[number];

const kernelWith = lazyKernel<{ project: (covers: number, massLapse: number) => void }>(KERNEL);

/** One pack under one stress. */
export interface ProjectedPack {
  /** By month, at the places that the pack's `slots` give. */
  totals: Float64Array;
  /** For each of `FLOW_ITEMS`, by cover. It is empty where no cover has the item. */
  presentValues: Float64Array[];
}

function addressesOf(bytes: Record<Part, number>): { at: Record<Part, number>; end: number } {
  let end = 8 * PARTS.length;
  const entries = PARTS.map((part) => {
    const address = end;
    end += 16 * Math.ceil(bytes[part] / 16);
    return [part, address];
  });
  return { at: Object.fromEntries(entries) as Record<Part, number>, end };
}

/**
 * The unrounded cash flows of a pack of covers under each stress, on the WebAssembly kernel. In a month, deaths come
 * first and then lapses of the survivors. A cover's present values do not depend on which others come with it.
 */
export function projectCovers(
  pack: PackedCovers,
  economies: (Economy | undefined)[],
  stresses: Stress[],
): ProjectedPack[] {
  const { count, covers, streams, amounts, shapes, deathRates, lapseRates, slots } = pack;
  const totalMonths = slots.reduce((months, slot) => months + slot.months, 0);
  const valueCount = FLOW_ITEMS.length * count;
  const { at, end } = addressesOf({
    covers: covers.byteLength,
    streams: streams.byteLength,
    amounts: amounts.byteLength,
    shapes: shapes.byteLength,
    slots: 4 * slots.length,
    deathRates: deathRates.byteLength,
    lapseRates: lapseRates.byteLength,
    economies: 8 * 2 * MOST_MONTHS * economies.length,
    shares: 8 * FLOW_ITEMS.length,
    lives: 8 * MOST_MONTHS * LIVES.length,
    totals: 8 * totalMonths,
    presentValues: 8 * valueCount,
  });
  const { memory, project } = kernelWith(end);
  const words = (address: number): Int32Array => new Int32Array(memory.buffer, address);
  const floats = (part: Part, length?: number): Float64Array =>
    new Float64Array(memory.buffer, at[part], length);

  words(0).set(PARTS.map((part) => at[part]));
  words(at.covers).set(covers);
  words(at.streams).set(streams);
  words(at.slots).set(slots.map(({ start }) => start));
  floats('amounts').set(amounts);
  floats('shapes').set(shapes);

  return stresses.map((stress) => {
    floats('deathRates').set(deathRates.map((rate) => monthlyRate(stressedDeathRate(rate, stress))));
    floats('lapseRates').set(lapseRates.map((rate) => monthlyRate(stressedLapseRate(rate, stress))));
    floats('shares').set(FLOW_ITEMS.map((item) => stressedShare(item, stress)));
    economies.forEach((economy, index) => {
      if (!economy) return;
      floats('economies').set(monthlyDiscounts(economy, stress), 2 * index * MOST_MONTHS);
      floats('economies').set(monthlyInflation(economy, stress), (2 * index + 1) * MOST_MONTHS);
    });
    new Uint8Array(memory.buffer).fill(0, at.lives, end);
    project(count, stress.massLapse ?? 0);
    return {
      totals: floats('totals', totalMonths).slice(),
      presentValues: FLOW_ITEMS.map((item, place) =>
        floats('presentValues').slice(
          place * count,
          (slots.some((slot) => slot.item === item) ? place + 1 : place) * count,
        ),
      ),
    };
  });
}
