import fc from 'fast-check';

export const SULT = { makeham: { a: 0.00022, b: 2.7e-6, c: 1.124 }, lastAge: 130 };

export const LOADINGS = {
  acquisitionPerSum: 0.025,
  acquisitionPerPremium: 0.02,
  maintenancePerSum: 0.00245,
  paidUpMaintenancePerSum: 0.002,
  collection: 0.03,
  waiver: 0.002,
  monthlySurcharge: 0.04,
};

export const rate = (min, max) =>
  fc.integer({ min: min * 10_000, max: max * 10_000 }).map((points) => points / 10_000);

export const covers = fc
  .tuple(
    fc.constantFrom('term', 'endowment', 'whole-life'),
    fc.integer({ min: 20, max: 70 }),
    fc.integer({ min: 1, max: 40 }),
    fc.nat(39),
  )
  .map(([plan, issueAge, years, unpaid]) => ({
    plan,
    issueAge,
    termYears: plan === 'whole-life' ? undefined : years,
    payingYears: Math.max(1, years - unpaid),
  }));

export const bases = fc.record({
  mortality: rate(0.5, 3).map((multiplier) => ({ ...SULT, multiplier })),
  interest: fc.oneof(
    rate(-0.01, 0.08),
    fc.constant(0),
    fc.tuple(rate(0, 0.05), rate(0, 0.05)).map(([a, b]) => [
      { fromYear: 1, rate: a },
      { fromYear: 6, rate: b },
    ]),
  ),
  deathTiming: fc.constantFrom('mid-year', 'year-end'),
});

export const interestIn = ({ interest }, year) =>
  typeof interest === 'number' ? interest : interest[year < 6 ? 0 : 1].rate;
