import { deathRates, forCohort } from './death-rates.ts';
import { mortalityFrom } from './source.ts';

const TABLE = { startAge: 60, rates: [0.1, 0.2, 0.4, 0.8] };
const from = (source) => mortalityFrom({ ...TABLE, ...source }, undefined);
const near = (rates) => rates.map((rate) => expect.closeTo(rate, 12));

describe('improvement by calendar year', () => {
  // Ages 61 and 62, and the years 2020 to 2022.
  const scale = {
    startAge: 61,
    startYear: 2020,
    byYear: [
      [0.5, 0.1, 0.2],
      [0.3, -0.1, 0.05],
    ],
    baseYear: 2020,
  };
  const rates = (more, issueAge = 60, years = 4) => [
    ...deathRates(from({ improvement: { ...scale, ...more } }), issueAge, years),
  ];

  it("takes each age's falls from the base year to the year in which it is reached, and holds the edges", () => {
    expect(rates({ issueYear: 2021 })).toEqual(
      near([0.1 * 0.9, 0.2 * 0.9 * 0.8, 0.4 * 1.1 * 0.95 ** 2, 0.8 * 1.1 * 0.95 ** 3]),
    );
  });

  it('takes improvement out again before the base year, as far back as the scale goes', () => {
    expect(rates({ issueYear: 2019 }, 60, 2)).toEqual(near([0.1 / 0.5, 0.2]));
    expect(() => rates({ issueYear: 2018 })).toThrow('no rate for the year 2019');
  });

  it('keeps a life in its cohort when an annuity starts later', () => {
    const life = forCohort(from({ improvement: scale }), 60, 2021);
    expect([...deathRates(life, 62, 2)]).toEqual(rates({ issueYear: 2021 }).slice(2));
  });

  it('agrees with years to issue, for a scale by age alone', () => {
    const byAge = { startAge: 60, rates: [0.01, 0.02, 0.03, 0.04] };
    const dated = from({ improvement: { ...byAge, baseYear: 2012, issueYear: 2025 } });
    expect([...deathRates(dated, 60, 4)]).toEqual(
      near([...deathRates(from({ improvement: { ...byAge, yearsToIssue: 13 } }), 60, 4)]),
    );
  });

  it('needs its years', () => {
    expect(() => rates({ baseYear: undefined })).toThrow('improvement.baseYear');
    expect(() => rates({})).toThrow('improvement.issueYear');
  });
});

describe('selection factors', () => {
  const selection = {
    startAge: 59,
    byYear: [
      [0.9, 0.95],
      [0.5, 0.75],
    ],
  };

  it("scale the first policy years, and the last issue age's stand for older ones", () => {
    expect([...deathRates(from({ selection }), 60, 3)]).toEqual(near([0.05, 0.15, 0.4]));
    expect([...deathRates(from({ selection, closed: true }), 62, 2)]).toEqual(near([0.2, 1]));
  });

  it('are refused below their ages, and on a select table', () => {
    expect(() => deathRates(from({ selection: { ...selection, startAge: 61 } }), 60, 1)).toThrow(
      'issue age 60',
    );
    expect(() => from({ selection, select: { startAge: 60, rates: [[0.01]] } })).toThrow('twice');
  });
});
