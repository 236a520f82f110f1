// AssemblyScript. Best-estimate cash flows, on two months at once in 128-bit lanes.
// libs/actuarial/cash-flows/model.ts says what they mean, and packing.ts and kernel.ts lay out the input.
//
// A cover's lives are worked out once, month by month. Each of its streams is then a product of vectors, in which
// no month waits for the one before.

const MOST_MONTHS: usize = 1824;
const VECTOR_BYTES: usize = 8 * MOST_MONTHS;

/** The table of addresses at the start of memory, in bytes. */
const COVERS: usize = 0;
const STREAMS: usize = 4;
const AMOUNTS: usize = 8;
const SHAPES: usize = 12;
const SLOTS: usize = 16;
const DEATH_RATES: usize = 20;
const LAPSE_RATES: usize = 24;
const ECONOMIES: usize = 28;
const SHARES: usize = 32;
const LIVES: usize = 36;
const TOTALS: usize = 40;
const PRESENT_VALUES: usize = 44;

/** A cover's fields. */
const FIRST_DEATH_RATE: usize = 0;
const FIRST_LAPSE_RATE: usize = 4;
const TO_ANNIVERSARY: usize = 8;
const MONTHS: usize = 12;
const LAPSE_MONTHS: usize = 16;
const STREAM_COUNT: usize = 20;
const ECONOMY: usize = 24;
const COVER_BYTES: usize = 28;

/** A stream's fields. */
const ITEM: usize = 0;
const WHOSE: usize = 4;
const FROM: usize = 8;
const LENGTH: usize = 12;
const SHAPE: usize = 16;
const SLOT: usize = 20;
const STREAM_BYTES: usize = 24;

/** The vectors of lives, after those in force. */
const DYING: usize = VECTOR_BYTES;
const LAPSING: usize = 2 * VECTOR_BYTES;
const EXITING: usize = 3 * VECTOR_BYTES;
const LEAVING_AT_ONCE: usize = 4 * VECTOR_BYTES;

function word(address: usize): usize {
  return load<u32>(address) as usize;
}

/** Writes the lives of `months` in which the monthly rates are constant, and returns those that are left. */
function decrement(lives: usize, months: i32, inForce: f64, deathRate: f64, lapseRate: f64): f64 {
  const lapsing = (1 - deathRate) * lapseRate;
  const staying = (1 - deathRate) * (1 - lapseRate);
  const twoMonths = f64x2.splat(staying * staying);
  let pair = f64x2(inForce, inForce * staying);
  // An odd count writes one month too many, which whatever follows writes again.
  for (let left = months; left > 0; left -= 2, lives += 16) {
    v128.store(lives, pair);
    v128.store(lives + DYING, f64x2.mul(pair, f64x2.splat(deathRate)));
    v128.store(lives + LAPSING, f64x2.mul(pair, f64x2.splat(lapsing)));
    v128.store(lives + EXITING, f64x2.mul(pair, f64x2.splat(deathRate + lapsing)));
    if (left == 1) return f64x2.extract_lane(pair, 1);
    pair = f64x2.mul(pair, twoMonths);
  }
  return f64x2.extract_lane(pair, 0);
}

function writeLives(cover: usize, massLapse: f64): void {
  const lives = word(LIVES);
  const months = load<i32>(cover + MONTHS);
  const lapseMonths = load<i32>(cover + LAPSE_MONTHS);
  let deathRate = word(DEATH_RATES) + 8 * word(cover + FIRST_DEATH_RATE);
  let lapseRate = word(LAPSE_RATES) + 8 * word(cover + FIRST_LAPSE_RATE);
  let anniversary = load<i32>(cover + TO_ANNIVERSARY);
  const leaving = lapseMonths >= 0 ? massLapse : 0;
  let inForce = 1 - leaving;
  store<f64>(lives + LEAVING_AT_ONCE, leaving);
  for (let month = 0; month < months;) {
    const canLapse = month < lapseMonths;
    const end = min(anniversary, canLapse ? lapseMonths : months);
    const rate = canLapse ? load<f64>(lapseRate) : 0;
    inForce = decrement(lives + 8 * month, end - month, inForce, load<f64>(deathRate), rate);
    month = end;
    if (month < anniversary) continue;
    anniversary += 12;
    deathRate += 8;
    lapseRate += 8;
  }
  store<f64>(lives + 8 * months, inForce);
}

/** Adds each month's flow to `totals`, and returns their present value. */
function pay(amount: f64, lives: usize, shape: usize, discounts: usize, totals: usize, months: usize): f64 {
  const amounts = f64x2.splat(amount);
  const end: usize = 8 * (months & ~1);
  let values = f64x2.splat(0);
  for (let at: usize = 0; at < end; at += 16) {
    const flows = f64x2.mul(f64x2.mul(amounts, v128.load(shape + at)), v128.load(lives + at));
    v128.store(totals + at, f64x2.add(v128.load(totals + at), flows));
    values = f64x2.add(values, f64x2.mul(flows, v128.load(discounts + at)));
  }
  const value = f64x2.extract_lane(values, 0) + f64x2.extract_lane(values, 1);
  if ((months & 1) == 0) return value;
  const flow = amount * load<f64>(shape + end) * load<f64>(lives + end);
  store<f64>(totals + end, load<f64>(totals + end) + flow);
  return value + flow * load<f64>(discounts + end);
}

export function project(count: usize, massLapse: f64): void {
  let stream = word(STREAMS);
  let amount = word(AMOUNTS);
  for (let index: usize = 0; index < count; index++) {
    const cover = word(COVERS) + index * COVER_BYTES;
    const discounts = word(ECONOMIES) + 2 * VECTOR_BYTES * word(cover + ECONOMY);
    const inflation = discounts + VECTOR_BYTES;
    writeLives(cover, massLapse);
    for (let left = word(cover + STREAM_COUNT); left > 0; left--, stream += STREAM_BYTES, amount += 8) {
      const item = word(stream + ITEM);
      const from: usize = 8 * word(stream + FROM);
      const isInflated = load<i32>(stream + SHAPE) < 0;
      const value = pay(
        load<f64>(amount) * load<f64>(word(SHARES) + 8 * item),
        word(LIVES) + VECTOR_BYTES * word(stream + WHOSE) + from,
        isInflated ? inflation + from : word(SHAPES) + 8 * word(stream + SHAPE),
        discounts + from,
        word(TOTALS) + 8 * word(word(SLOTS) + 4 * word(stream + SLOT)) + from,
        word(stream + LENGTH),
      );
      const presentValue = word(PRESENT_VALUES) + 8 * (item * count + index);
      store<f64>(presentValue, load<f64>(presentValue) + value);
    }
  }
}
