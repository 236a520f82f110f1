import { breakEvenLevel, renewalProfits } from './break-even.ts';

// Shinohara's examples, "Pricing Method Concerning Renewable Insurance Contracts", §6.
const GROUP = { policiesAtIssue: 101, policiesAtRenewal: 100, profitPerRenewal: 0.1 };
const CAP = { strike: 1.1, accumulatedPrice: 0.01 * 1.1 };

it.each([
  [[100, -50], 1.12778, 3.5, -3.39],
  [[150, -100], 1.13703, 2, -2.89],
  [[250, -200], 1.2111, 0, -1.89],
])('breaks even for demand %j at the published %f', (demand, level, withoutCap, withCap) => {
  const group = { ...GROUP, demand };
  expect(Math.abs(breakEvenLevel(group, CAP) - level)).toBeLessThanOrEqual(5e-6 + 1e-12);
  expect(renewalProfits(group, CAP, 1.3)).toEqual({
    withoutCap: expect.closeTo(withoutCap, 2),
    withCap: expect.closeTo(withCap, 2),
  });
});

it('finds equal profits under cubic demand', () => {
  const group = { ...GROUP, demand: [100, 150, -300, 100] };
  const { withCap, withoutCap } = renewalProfits(group, CAP, breakEvenLevel(group, CAP));
  expect(withCap).toBeCloseTo(withoutCap, 10);
});

it('has no break-even where nobody renews at the cap', () => {
  expect(breakEvenLevel({ ...GROUP, demand: [100, -100] }, CAP)).toBeUndefined();
});
