import { InvariantError } from '#errors';
import type { Curve } from '../curve.ts';
import { FLOW_ITEMS, type FlowItem, LIVES, MOST_MONTHS, type ProjectedCover, type Stream } from './model.ts';

// Lays covers out for kernel/cash-flows.ts, whose constants name these fields.

const COVER_WORDS = 7;
const STREAM_WORDS = 6;

/** In place of a shape's place. */
const INFLATED = -1;
const LEVEL = new Float64Array(MOST_MONTHS).fill(1);

/** Where a group's monthly totals of an item are, among those of a pack. */
export interface Slot {
  group: number;
  item: FlowItem;
  start: number;
  months: number;
}

/** Covers as plain arrays. */
export interface PackedCovers {
  count: number;
  covers: Int32Array;
  streams: Int32Array;
  amounts: Float64Array;
  shapes: Float64Array;
  deathRates: Float64Array;
  lapseRates: Float64Array;
  slots: Slot[];
}

/** Curves end to end, each once however many covers share it. */
class CurvePool {
  private readonly places = new Map<Curve, number>();
  private floats = new Float64Array(4096);
  private length = 0;

  placeOf(curve: Curve): number {
    const known = this.places.get(curve);
    if (known !== undefined) return known;
    const place = this.length;
    this.length += curve.length;
    while (this.length > this.floats.length) this.floats = doubled(this.floats, Float64Array);
    this.floats.set(curve, place);
    this.places.set(curve, place);
    return place;
  }

  take(): Float64Array {
    const taken = this.floats.subarray(0, this.length);
    this.places.clear();
    this.length = 0;
    return taken;
  }
}

/** Gathers covers, and keeps none of their objects. */
export class CoverPacker {
  /** The months of all its streams: the measure of its work. */
  streamMonths = 0;
  private slots: Slot[] = [];
  private count = 0;
  private streamCount = 0;
  private covers = new Int32Array(1024 * COVER_WORDS);
  private streams = new Int32Array(8192 * STREAM_WORDS);
  private amounts = new Float64Array(8192);
  private readonly shapes = new CurvePool();
  private readonly deathRates = new CurvePool();
  private readonly lapseRates = new CurvePool();
  /** By group and then item. */
  private slotPlaces: (number | undefined)[] = [];

  /** `economy` is its place among those that the pack is projected on. Groups are numbered from 0. */
  add(cover: ProjectedCover, economy: number, group: number): void {
    const { deathRates, lapseRates, elapsedMonths, months, streams } = cover;
    const yearsGone = Math.floor(elapsedMonths / 12);
    const years = Math.ceil((elapsedMonths + months) / 12);
    // The kernel checks no bounds.
    if (!(months >= 0 && months < MOST_MONTHS && years <= deathRates.length && years <= lapseRates.length))
      throw new InvariantError('A cover outlasts its rates.');
    // A level stream reads the first shape.
    if (this.count === 0) this.shapes.placeOf(LEVEL);
    this.makeRoom(streams.length);
    const first = this.streamCount;
    for (const one of streams) this.addStream(one, months, group);

    const { covers } = this;
    const place = COVER_WORDS * this.count++;
    covers[place] = this.deathRates.placeOf(deathRates) + yearsGone;
    covers[place + 1] = this.lapseRates.placeOf(lapseRates) + yearsGone;
    covers[place + 2] = 12 - (elapsedMonths % 12);
    covers[place + 3] = months;
    covers[place + 4] = Math.min(months, cover.lapseMonths);
    covers[place + 5] = this.streamCount - first;
    covers[place + 6] = economy;
  }

  /** The covers so far. It then starts afresh in the same memory, so they must be projected before more are added. */
  take(): PackedCovers {
    let start = 0;
    for (const slot of this.slots) [slot.start, start] = [start, start + slot.months];
    const pack = {
      count: this.count,
      covers: this.covers.subarray(0, COVER_WORDS * this.count),
      streams: this.streams.subarray(0, STREAM_WORDS * this.streamCount),
      amounts: this.amounts.subarray(0, this.streamCount),
      shapes: this.shapes.take(),
      deathRates: this.deathRates.take(),
      lapseRates: this.lapseRates.take(),
      slots: this.slots,
    };
    [this.count, this.streamCount, this.streamMonths, this.slots, this.slotPlaces] = [0, 0, 0, [], []];
    return pack;
  }

  private addStream(
    { item, lives, amount, from, until, shape, offset }: Stream,
    months: number,
    group: number,
  ): void {
    const hasCurve = typeof shape === 'object';
    const isAtStart = lives === 'inForce' || lives === 'leavingAtOnce';
    const end = Math.min(
      until,
      isAtStart ? months + 1 : months,
      hasCurve ? shape.length - offset : MOST_MONTHS,
    );
    if (amount === 0 || end <= from) return;
    if (!(from >= 0 && offset + from >= 0 && Number.isFinite(amount)))
      throw new InvariantError(`A stream of ${item} is out of range.`);

    const itemPlace = FLOW_ITEMS.indexOf(item);
    const slotPlace = (this.slotPlaces[group * FLOW_ITEMS.length + itemPlace] ??=
      this.slots.push({ group, item, start: 0, months: 0 }) - 1);
    const slot = this.slots[slotPlace];
    if (slot && slot.months < end) slot.months = end;

    this.streamMonths += end - from;
    const { streams } = this;
    const place = STREAM_WORDS * this.streamCount;
    this.amounts[this.streamCount++] = amount;
    streams[place] = itemPlace;
    streams[place + 1] = LIVES.indexOf(lives);
    streams[place + 2] = from;
    streams[place + 3] = end - from;
    streams[place + 4] = hasCurve ? this.shapes.placeOf(shape) + offset + from : shape ? INFLATED : 0;
    streams[place + 5] = slotPlace;
  }

  private makeRoom(streams: number): void {
    if (COVER_WORDS * this.count === this.covers.length) this.covers = doubled(this.covers, Int32Array);
    while (this.streamCount + streams > this.amounts.length) {
      this.streams = doubled(this.streams, Int32Array);
      this.amounts = doubled(this.amounts, Float64Array);
    }
  }
}

function doubled<Numbers extends Int32Array | Float64Array>(
  numbers: Numbers,
  Kind: new (length: number) => Numbers,
): Numbers {
  const larger = new Kind(2 * numbers.length);
  larger.set(numbers);
  return larger;
}
