// AssemblyScript. The guarantee projection, on two scenarios at once in 128-bit lanes.
// libs/actuarial/capital/reference.ts says what it must equal, and packed-book.ts lays out its input.
//
// Within a stretch of months every rate is constant. So the monthly loop only sums four discounted
// quantities in registers, and the rates are multiplied in once, at the end of the stretch.

const LANES: usize = 16;

/** A policy's fields, in bytes. Its holdings, stretches and annuity payments follow, in that order. */
const HOLDINGS: usize = 0;
const TERM: usize = 4;
const STRETCHES: usize = 8;
const PAYMENTS: usize = 16;
const KEPT: usize = 24;
const MARGIN: usize = 32;
const LIVING_FEE: usize = 40;
const EXPENSE: usize = 48;
const LAPSE_FLOOR: usize = 56;
const CHARGE_HELD: usize = 64;
const DEATH_RATCHETS: usize = 72;
const MATURITY_RATCHETS: usize = 80;
const INCOME_RATCHETS: usize = 88;
const ANY_RATCHETS: usize = 96;
const MATURITY: usize = 104;
const INCOME_BASE: usize = 112;
const TAKE_UP: usize = 120;
const HIGHEST: usize = 128;
const POLICY_BYTES: usize = 136;

/** A stretch's fields. */
const MONTHS: usize = 0;
const YEAR: usize = 4;
const DYING: usize = 8;
const LAPSING: usize = 16;
const CHARGE: usize = 24;
const NEXT_CHARGE: usize = 32;
const DEATH: usize = 40;
const LARGEST: usize = 48;
const MARKS: usize = 56;
const STRETCH_BYTES: usize = 64;

/** A holding's fields. */
const CLASS: usize = 0;
const VALUE: usize = 8;
const HOLDING_BYTES: usize = 16;

function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}
function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}
function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}
function most(a: v128, b: v128): v128 {
  return f64x2.pmax(a, b);
}
function least(a: v128, b: v128): v128 {
  return f64x2.pmin(a, b);
}
function both(address: usize): v128 {
  return v128.load64_splat(address);
}
function count(address: usize): usize {
  return load<u32>(address) as usize;
}

/** Writes the worth of several holdings in each month, before charges, to `target`. */
function blend(
  holding: usize,
  end: usize,
  paths: usize,
  pathBytes: usize,
  bytes: usize,
  target: usize,
): void {
  const first = paths + count(holding + CLASS) * pathBytes;
  const second = paths + count(holding + HOLDING_BYTES + CLASS) * pathBytes;
  const firstValue = both(holding + VALUE);
  const secondValue = both(holding + HOLDING_BYTES + VALUE);
  for (let at: usize = 0; at < bytes; at += LANES)
    v128.store(
      target + at,
      add(mul(firstValue, v128.load(first + at)), mul(secondValue, v128.load(second + at))),
    );
  for (holding += 2 * HOLDING_BYTES; holding < end; holding += HOLDING_BYTES) {
    const path = paths + count(holding + CLASS) * pathBytes;
    const value = both(holding + VALUE);
    for (let at: usize = 0; at < bytes; at += LANES)
      v128.store(target + at, add(v128.load(target + at), mul(value, v128.load(path + at))));
  }
}

/** The value of yearly payments, at the rate of the month that ends at `discount`. */
function annuity(payments: usize, end: usize, discount: usize): v128 {
  const month = f64x2.div(v128.load(discount), v128.load(discount - LANES));
  const quarter = mul(mul(month, month), month);
  const half = mul(quarter, quarter);
  const year = mul(half, half);
  let value = f64x2.splat(0);
  for (; end > payments; end -= 8) value = add(mul(value, year), both(end - 8));
  return value;
}

/**
 * Adds the policies from `policy` up to `end` to `gains`, which has a surplus and a living-guarantee gain for each year.
 * Each class has a path of its growth since today, from month 1. So have the `discounts`, which also have month 0
 * just before them. `scratch` has room for one path.
 */
export function project(
  policy: usize,
  end: usize,
  paths: usize,
  pathBytes: usize,
  discounts: usize,
  scratch: usize,
  gains: usize,
): void {
  const zero = f64x2.splat(0);
  const one = f64x2.splat(1);
  while (policy < end) {
    const holdings = policy + POLICY_BYTES;
    const stretches = holdings + count(policy + HOLDINGS) * HOLDING_BYTES;
    const payments = stretches + count(policy + STRETCHES) * STRETCH_BYTES;
    const next = payments + count(policy + PAYMENTS) * 8;

    let path = paths + count(holdings + CLASS) * pathBytes;
    let scale = both(holdings + VALUE);
    if (count(policy + HOLDINGS) > 1) {
      blend(holdings, stretches, paths, pathBytes, count(policy + TERM) * LANES, scratch);
      path = scratch;
      scale = one;
    }
    const kept = both(policy + KEPT);
    let held = both(policy + CHARGE_HELD);
    let inForce = one;
    let highest = both(policy + HIGHEST);
    let fund = zero;
    let at: usize = 0;
    let year = gains;

    for (let stretch = stretches; stretch < payments; stretch += STRETCH_BYTES) {
      const death = most(both(stretch + DEATH), mul(highest, both(policy + DEATH_RATCHETS)));
      const largest = most(both(stretch + LARGEST), mul(highest, both(policy + ANY_RATCHETS)));
      const floor = mul(largest, both(policy + LAPSE_FLOOR));
      const surviving = sub(one, both(stretch + DYING));
      const lapsing = f64x2.div(both(stretch + LAPSING), largest);
      let lives = zero;
      let funds = zero;
      let covered = zero;
      let lapsed = zero;
      const until = at + count(stretch + MONTHS) * LANES;
      do {
        scale = mul(scale, kept);
        fund = mul(scale, v128.load(path + at));
        const weight = mul(inForce, v128.load(discounts + at));
        const weighted = mul(weight, fund);
        const leaving = mul(least(most(fund, floor), largest), lapsing);
        lives = add(lives, weight);
        funds = add(funds, weighted);
        covered = add(covered, mul(weight, least(fund, death)));
        lapsed = add(lapsed, mul(weighted, leaving));
        inForce = mul(inForce, sub(surviving, leaving));
        at += LANES;
      } while (at < until);

      const income = add(mul(funds, both(policy + MARGIN)), mul(lapsed, both(stretch + CHARGE)));
      const outgo = add(
        mul(sub(mul(lives, death), covered), both(stretch + DYING)),
        mul(lives, both(policy + EXPENSE)),
      );
      const nowHeld = mul(
        mul(mul(fund, both(stretch + NEXT_CHARGE)), v128.load(discounts + at - LANES)),
        inForce,
      );
      year = gains + count(stretch + YEAR) * 2 * LANES;
      v128.store(year, add(v128.load(year), add(sub(income, outgo), sub(nowHeld, held))));
      v128.store(year, add(v128.load(year, LANES), mul(funds, both(policy + LIVING_FEE))), LANES);
      held = nowHeld;
      highest = most(highest, mul(fund, both(stretch + MARKS)));
    }

    const discount = discounts + at - LANES;
    const paid = most(fund, most(both(policy + MATURITY), mul(highest, both(policy + MATURITY_RATCHETS))));
    const base = most(both(policy + INCOME_BASE), mul(highest, both(policy + INCOME_RATCHETS)));
    const topUp = mul(
      most(zero, sub(mul(base, annuity(payments, next, discount)), paid)),
      both(policy + TAKE_UP),
    );
    const cost = mul(mul(inForce, v128.load(discount)), add(sub(paid, fund), topUp));
    v128.store(year, sub(v128.load(year), cost));
    v128.store(year, sub(v128.load(year, LANES), cost), LANES);
    policy = next;
  }
}
