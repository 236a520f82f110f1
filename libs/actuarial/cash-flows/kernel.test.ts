import fc from 'fast-check';
import { forwardsOf } from './economy.ts';
import { projectCovers } from './kernel.ts';
import { FLOW_ITEMS, LIVES, stream } from './model.ts';
import { CoverPacker } from './packing.ts';
import { MonthlyFlows } from './totals.ts';

const between = (min, max) => fc.integer({ min, max });
const share = (most = 1) => between(0, 1000).map((units) => (most * units) / 1000);
const curve = (rate, length) =>
  fc.array(rate, { minLength: length, maxLength: length }).map((rates) => Float64Array.from(rates));
const rate = fc.oneof({ weight: 20, arbitrary: share(0.3) }, fc.constant(1));

const streams = fc
  .tuple(
    fc.constantFrom(...FLOW_ITEMS),
    fc.constantFrom(...LIVES),
    between(0, 1e6),
    between(0, 20),
    fc.oneof(between(0, 70), fc.constant(Infinity)),
    fc.oneof(fc.constantFrom(undefined, 'inflation'), curve(share(), 40)),
    between(0, 9),
  )
  .map((fields) => stream(...fields));

const covers = fc.record({
  deathRates: curve(rate, 8),
  lapseRates: curve(rate, 8),
  elapsedMonths: between(0, 30),
  months: between(0, 60),
  lapseMonths: between(-1, 70),
  streams: fc.array(streams, { maxLength: 6 }),
  economy: between(0, 1),
  group: between(0, 2),
});

const stresses = fc.record(
  {
    mortalityMultiplier: share(5),
    lapseMultiplier: share(5),
    claimCostMultiplier: share(2),
    expenseMultiplier: share(2),
    inflationShift: share(0.02),
    interestShift: share(-0.02),
    massLapse: share(),
  },
  { requiredKeys: [] },
);

const ECONOMIES = [
  { rate: 0.03, forwards: forwardsOf(0.03), inflation: 0.01, isMidMonth: false },
  { rate: -0.001, forwards: forwardsOf(-0.001), inflation: 0.04, isMidMonth: true },
];

/** The conventions as the manual words them, one month at a time. */
function plainly(cover, stress) {
  const { rate: interest, inflation, isMidMonth } = ECONOMIES[cover.economy];
  const leavingAtOnce = cover.lapseMonths >= 0 ? (stress.massLapse ?? 0) : 0;
  const flows = [];
  for (let k = 0, inForce = 1 - leavingAtOnce; k <= cover.months; k++) {
    const year = Math.floor((cover.elapsedMonths + k) / 12);
    const q =
      cover.deathRates[year] === 1
        ? 1
        : Math.min(1, cover.deathRates[year] * (stress.mortalityMultiplier ?? 1));
    const w = k < cover.lapseMonths ? Math.min(1, cover.lapseRates[year] * (stress.lapseMultiplier ?? 1)) : 0;
    const dying = k < cover.months ? inForce * (1 - (1 - q) ** (1 / 12)) : 0;
    const lapsing = k < cover.months ? (inForce - dying) * (1 - (1 - w) ** (1 / 12)) : 0;
    const lives = {
      inForce,
      dying,
      lapsing,
      exiting: dying + lapsing,
      leavingAtOnce: k === 0 ? leavingAtOnce : 0,
    };
    for (const { item, amount, from, until, shape, offset, lives: whose } of cover.streams) {
      const inflated = (1 + inflation + (stress.inflationShift ?? 0)) ** (k / 12);
      const height = shape === 'inflation' ? inflated : shape ? (shape[offset + k] ?? 0) : 1;
      const stressed =
        { expenses: stress.expenseMultiplier, hospitalClaims: stress.claimCostMultiplier }[item] ?? 1;
      const flow = k >= from && k < until ? amount * height * stressed * lives[whose] : 0;
      const discount = (1 + interest + (stress.interestShift ?? 0)) ** (-(k + (isMidMonth ? 0.5 : 0)) / 12);
      flows.push({ item, k, flow, value: flow * discount });
    }
    inForce -= dying + lapsing;
  }
  return flows;
}

const sum = (flows, field) => flows.reduce((total, one) => total + one[field], 0);

/** One serves every pack, as in a run. */
const packer = new CoverPacker();

function project(book, given) {
  for (const cover of book) packer.add(cover, cover.economy, cover.group);
  const pack = packer.take();
  return { slots: pack.slots, projected: projectCovers(pack, ECONOMIES, given) };
}

it("gives each cover's present values and each group's months as the plain conventions do", () => {
  fc.assert(
    fc.property(
      fc.array(covers, { minLength: 1, maxLength: 5 }),
      fc.array(stresses, { minLength: 1, maxLength: 2 }),
      (book, given) => {
        const { slots, projected } = project(book, given);
        const groups = [0, 1, 2].map(() => new MonthlyFlows());
        for (const slot of slots) groups[slot.group].addSlot(slot, projected);
        const errors = given.flatMap((stress, place) => {
          const flows = book.flatMap((cover, index) =>
            plainly(cover, stress).map((one) => ({ ...one, index, group: cover.group })),
          );
          return FLOW_ITEMS.flatMap((item, column) => {
            const own = flows.filter((one) => one.item === item);
            return [
              ...book.map(
                (_, index) =>
                  (projected[place].presentValues[column][index] ?? 0) -
                  sum(
                    own.filter((one) => one.index === index),
                    'value',
                  ),
              ),
              ...groups.flatMap((group, number) =>
                [0, 1, 11, 12, 13, 37, 60].map(
                  (k) =>
                    group.inMonth(place, k)[item] -
                    sum(
                      own.filter((one) => one.group === number && one.k === k),
                      'flow',
                    ),
                ),
              ),
            ];
          });
        });
        expect(errors.filter((error) => !(Math.abs(error) < 1e-5))).toEqual([]);
      },
    ),
    { seed: 20, numRuns: 150 },
  );
});

it('gives a cover the same bits alone as among thousands of others', () => {
  const book = fc.sample(covers, { seed: 21, numRuns: 40 }).flatMap((cover) => Array(100).fill(cover));
  const [{ presentValues }] = project(book, [{}]).projected;
  for (const index of [0, 1050, 3999])
    expect(presentValues.map((column) => column[index] ?? 0)).toEqual(
      project([book[index]], [{}]).projected[0].presentValues.map(([value = 0]) => value),
    );
});

it('refuses a cover that outlasts its rates, since the kernel would read another', () => {
  const rates = new Float64Array(2);
  const cover = {
    deathRates: rates,
    lapseRates: rates,
    elapsedMonths: 1,
    months: 24,
    lapseMonths: 24,
    streams: [],
  };
  expect(() => new CoverPacker().add(cover, 0, 0)).toThrow('outlasts');
});
