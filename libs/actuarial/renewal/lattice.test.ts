import { seededRandom } from '../simulation/random.ts';
import { renewalOptionPrice } from './lattice.ts';

/** Walks each of the 2ⁿ paths on its own. */
function overAllPaths({ strike, up, down, interest, coupled, level: start }, rates) {
  let price = 0;
  for (let path = 0; path < 2 ** rates.length; path++) {
    let [level, weight] = [start, 1];
    for (const [year, q] of rates.entries()) {
      const rises = (path >> year) & 1;
      const p = ((1 + interest) / (1 - q) - down) / (up - down);
      level *= rises ? up : down;
      weight *= ((rises ? p : 1 - p) * (1 - (coupled ? q * level : q))) / (1 + interest);
    }
    price += weight * Math.max(0, level - strike);
  }
  return price;
}

it.each([false, true])('equals the sum over all paths for up to 12 years (coupled: %s)', (coupled) => {
  const { uniform } = seededRandom(7);
  for (let years = 0; years <= 12; years++) {
    const [strike, level] = [0.8 + 0.4 * uniform(), 0.9 + 0.3 * uniform()];
    const [up, down] = [1.06 + 0.1 * uniform(), 0.99 - 0.1 * uniform()];
    const option = { strike, level, up, down, interest: 0.03 * uniform(), coupled };
    const rates = Float64Array.from({ length: years }, () => 0.02 * uniform());
    expect(renewalOptionPrice(option, rates)).toBeCloseTo(overAllPaths(option, rates), 12);
  }
});

const OPTION = { strike: 1.2, up: 1.05, interest: 0.02 };

it('prices a cap that always bites as the level less a pure endowment of the strike', () => {
  const price = renewalOptionPrice({ ...OPTION, strike: 0.5 }, new Float64Array(10).fill(0.01));
  expect(price).toBeCloseTo(1 - 0.5 * (0.99 / 1.02) ** 10, 12);
});

it('refuses a chance outside 0 to 1, and a renewal that nobody reaches', () => {
  expect(() => renewalOptionPrice(OPTION, Float64Array.of(0.001, 0.05))).toThrow(/year 2 .* 1\.243/);
  expect(() => renewalOptionPrice({ ...OPTION, interest: -0.1 }, Float64Array.of(0))).toThrow(/year 1/);
  expect(() => renewalOptionPrice(OPTION, Float64Array.of(0, 1))).toThrow('Nobody survives year 2');
});
