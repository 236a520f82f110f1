import { deathRates, lifetimeYears } from './death-rates.ts';

const rates = (...args) => [...deathRates(...args)];
const short = { name: 'short', startAge: 40, rates: [0.1, 0.2, 0.3, 0.4] };

it("reproduces the Standard Ultimate Life Table from Makeham's law", () => {
  const law = { makeham: { a: 0.00022, b: 2.7e-6, c: 1.124 }, lastAge: 130 };
  expect(rates(law, 40, 1)[0]).toBeCloseTo(0.000527, 6);
  expect(rates(law, 70, 1)[0]).toBeCloseTo(0.010413, 6);
  expect(rates(law, 130, 1)).toEqual([1]);
});

it('uses select rates and then the ultimate rate of the attained age', () => {
  const table = {
    ...short,
    select: {
      startAge: 40,
      rates: [
        [0.01, 0.02],
        [0.03, null],
      ],
    },
  };
  expect(rates(table, 40, 4)).toEqual([0.01, 0.02, 0.3, 0.4]);
  expect(() => rates(table, 41, 2)).toThrow('Table short has no rate for age 42 (issued at 41)');
  expect(() => rates(table, 42, 1)).toThrow('no rate for age 42');
});

it('caps a multiplied rate at 1, and keeps a full table closed under any multiplier', () => {
  expect(rates({ ...short, multiplier: 4 }, 40, 4)).toEqual([0.4, 0.8, 1, 1]);
  expect(rates({ ...short, closed: true, multiplier: 0.5 }, 42, 2)).toEqual([0.15, 1]);
});

it('improves rates up to issue and on through the contract', () => {
  const improvement = { startAge: 40, rates: [0.5, 0.5], yearsToIssue: 1 };
  expect(rates({ ...short, improvement }, 40, 2)).toEqual([0.05, 0.05]);
  expect(() => rates({ ...short, improvement }, 40, 3)).toThrow('improvement scale has no rate for age 42');
});

it('uses a short run of rates as it is, and never past its ends', () => {
  expect(rates(short, 42, 2)).toEqual([0.3, 0.4]);
  expect(() => rates(short, 42, 3)).toThrow('Table short has no rate for age 44');
  expect(() => rates(short, 39, 1)).toThrow('Table short has no rate for age 39');
  expect(() => lifetimeYears(short, 40)).toThrow('does not run to the end of life');
});
