import fs from 'node:fs';
import { parse } from 'yaml';
import { exampleTables } from './examples.fixture.ts';
import { targetPremium } from './target-pricing.ts';

// The textbook prints its formulas with their coefficients, for each 1,000 of the sum, and no premium. They are worked
// here as printed. It takes 1 + i/2 for the half year's interest on a death, where Hoken takes √(1 + i).

const EXAMPLE = parse(
  fs
    .readFileSync('examples/profit/us-whole-life.yaml', 'utf8')
    .replace(/file: \.\.\/tables\/([\w-]+)\.csv/g, 'table: $1'),
);
const solve = (changes) => targetPremium.calculate({ ...EXAMPLE, ...changes }, exampleTables);
/** Its formulas leave the 6.75 a policy to a separate fee. */
const WITHOUT_FEE = { expenses: { ...EXAMPLE.expenses, perPolicy: '0' } };

const { startAge, rates } = exampleTables('illustrative-male');
const YEARS = solve().years.map(({ year, cashValue, reserve }, index, all) => {
  const isLast = year === all.length;
  const d = isLast ? 1 : 0.85 * rates[35 - startAge + index];
  const w = (1 - d) * ([0.15, 0.08, 0.05][index] ?? 0.03);
  const Ep = year === 1 ? 1.075 : year <= 10 ? 0.1 : 0.055;
  const i = year <= 10 ? 0.04 : 0.0325;
  return { d, w, p: 1 - d - w, i, Ep, Ec: year === 1 ? 4 : 0, CV: cashValue / 10, V: reserve / 10 };
});

function commutation() {
  let D = 1;
  const columns = YEARS.map(({ d, w, p, i, CV }) => {
    const row = { D, Cd: (D * d) / (1 + i), Cw: ((D * w) / (1 + i)) * (CV + 1) };
    D *= p / (1 + i);
    return row;
  });
  const from = (name) => (year) => columns.slice(year).reduce((sum, row) => sum + row[name], 0);
  const [N, M] = [from('D'), from('Cd')];
  return { N, M, surrenders: from('Cw')(0), divisor: N(0) - 1.075 - 0.1 * N(1) + 0.045 * N(10) };
}

/** Simple interest for half a year makes a death dearer by 0.02% at most, and a premium is rounded to the cent. */
function expectNear({ premium }, perThousand, fee = 0) {
  const printed = 10 * perThousand + fee;
  expect(printed - premium).toBeGreaterThan(-0.005);
  expect(printed - premium).toBeLessThan(0.0002 * printed + 0.005);
}

it('gives the premium of the equation type, and the policy fee on top', () => {
  const { N, M, surrenders, divisor } = commutation();
  const rate = (1025.1 * M(0) - 3.77 * M(10) + surrenders + 4 + 0.75 * N(0)) / divisor;
  expectNear(solve(WITHOUT_FEE), rate);
  expectNear(solve(), rate, (6.75 * N(0)) / divisor);
});

it("gives the premium of Hoskins' method", () => {
  const trial = 20;
  let [AS, RVD] = [0, 0];
  for (const { d, w, p, i, Ep, Ec, CV } of YEARS.slice(0, 20)) {
    AS = ((AS + trial * (1 - Ep) - Ec) * (1 + i) - 1005 * (1 + i / 2) * d - (CV + 1) * w) / p;
    RVD = ((RVD + 1 - Ep) * (1 + i)) / p;
  }
  const target = { method: 'hoskins', year: 20, cashValueMultiple: 1.1 };
  expectNear(solve({ ...WITHOUT_FEE, target }), trial + (1.1 * YEARS[19].CV - AS) / RVD);
});

it("gives the premium of Anderson's method, whose year opens with the reserve of the year before", () => {
  const trial = 20;
  let [BV, BVD, F, opening] = [0, 0, 1, 0];
  for (const { d, w, p, i, Ep, Ec, CV, V } of YEARS.slice(0, 20)) {
    BV += F * (opening + trial * (1 - Ep) - Ec - (1005 * (1 + i / 2) * d + (CV + 1) * w + V * p) / (1 + i));
    BVD += F * (1 - Ep);
    [F, opening] = [(F * p) / 1.1, V];
  }
  const target = { method: 'anderson', year: 20, profit: '50' };
  expectNear(solve({ ...WITHOUT_FEE, target }), trial + (5 - BV) / BVD);
});
