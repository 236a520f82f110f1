import { yearlyFall } from '#actuarial';
import { annuitantTable, graduation } from './table-making.ts';

const BASE = { mortality: { startAge: 50, rates: Array(61).fill(0.1), closed: true }, baseYear: 2000 };

it('improves to the year in which the 1960 cohort reaches the age, by at least 20 years, and takes 85%', () => {
  const { ages } = annuitantTable.calculate({ ...BASE, improvement: { startAge: 60, rates: [0.01] } });
  expect([50, 60, 80, 100].map((age) => ages[age - 50].years)).toEqual([20, 20, 40, 60]);
  expect(ages[30].rate).toBeCloseTo(0.1 * 0.99 ** 40 * 0.85, 12);
  expect(ages.at(-1)).toMatchObject({ age: 110, rate: 1 });
});

it('gives the published 1.1% a year for men of 62, from 1,128.7 in 2000 to 878.3 in 2022', () => {
  expect(yearlyFall(1128.7, 878.3, 22)).toBeCloseTo(0.011, 3);

  const published = [
    [508.9, 0.005],
    [145.7, 0.014],
    [105.8, 0.055],
    [37.6, 0],
    [0.1, 0.109],
    [54.2, 0.013],
    [58.2, 0],
    [218.2, 0.018],
  ];
  const projectWith = (shift) => {
    const causes = published.map(([latest, fall]) => ({
      name: 'cause',
      latest,
      earlier: latest / (1 - fall - shift) ** 20,
    }));
    return annuitantTable.calculate({ ...BASE, trends: { observedYears: 20, groups: [{ age: 62, causes }] } })
      .groups[0];
  };
  expect(projectWith(0)).toMatchObject({
    years: 22,
    latest: expect.closeTo(1128.7, 6),
    improvement: expect.closeTo(0.011, 3),
  });
  // The published falls are rounded to 0.1%.
  expect(projectWith(0.0005).projected).toBeLessThan(878.3);
  expect(projectWith(-0.0005).projected).toBeGreaterThan(878.3);
});

it('holds a rising cause level, and draws a straight line between age groups', () => {
  const groups = [
    { age: 60, causes: [{ name: 'all', earlier: 100, latest: 98 }] },
    { age: 70, causes: [{ name: 'all', earlier: 100, latest: 120 }] },
  ];
  const { ages } = annuitantTable.calculate({ ...BASE, trends: { observedYears: 1, groups } });
  expect([50, 65, 90].map((age) => ages[age - 50].improvement)).toEqual(
    [0.02, 0.01, 0].map((fall) => expect.closeTo(fall, 12)),
  );
});

it('keeps thin data in range, and says where it is not to be trusted', () => {
  const experience = Array.from({ length: 20 }, (_, age) => ({
    age,
    exposure: 1000,
    deaths: age === 10 ? 50 : 0,
  }));
  const { ages, warnings } = graduation.calculate({ experience });
  expect(ages[5].smoothed).toBeLessThan(0);
  expect(ages[5].rate).toBe(0);
  expect(warnings).toEqual([
    expect.stringMatching(/too few deaths.* 9, 11,/),
    expect.stringMatching(/rate is 0/),
  ]);
});
