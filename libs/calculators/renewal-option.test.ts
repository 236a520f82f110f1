import { renewalOptionCalculator } from './renewal-option.ts';

const mortality = { makeham: { a: 0.00022, b: 2.7e-6, c: 1.124 }, lastAge: 120 };
const calculate = (changes) =>
  renewalOptionCalculator.calculate({
    issueAge: 40,
    years: 10,
    mortality,
    strike: 1.2,
    up: 1.05,
    interest: 0.02,
    ...changes,
  });

it('costs more with a lower cap or fall, and with more of everything else', () => {
  const { sensitivities } = calculate();
  expect(sensitivities).toHaveLength(14);
  for (const [index, { input, change }] of sensitivities.entries()) {
    const raised = index % 2 === 1;
    expect([input, change > 0]).toEqual([input, ['strike', 'down'].includes(input) ? !raised : raised]);
  }
});

it('says which sensitivity has no price, and gives the rest', () => {
  const { sensitivities, warnings } = calculate({ up: 1.03 });
  expect(warnings).toEqual([expect.stringContaining('no price with up at 1.02')]);
  expect(sensitivities).toHaveLength(13);
});

it('leaves the group ahead by the accumulated price while the cap does not bite', () => {
  const comparison = {
    policiesAtIssue: 101,
    policiesAtRenewal: 100,
    demand: [100, -50],
    profitPerRenewal: 0.1,
  };
  const result = calculate({ comparison });
  const [{ withCap, withoutCap }] = result.comparison.profits;
  expect(withCap - withoutCap).toBeCloseTo(101 * result.price * 1.02 ** 10, 10);
});
