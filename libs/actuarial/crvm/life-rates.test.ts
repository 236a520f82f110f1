import { lifeRateLaw } from '#contracts';
import { monthAfter } from '../calendar/dates.ts';
import { lifeRates } from './life-rates.ts';

const law = lifeRateLaw.parse(undefined);

/** One yield for each year from July to June, the first ending in June of `year`. */
const yieldsFrom = (year, ...rates) =>
  rates.flatMap((rate, index) =>
    Array.from({ length: 12 }, (_, month) => ({
      date: `${monthAfter(`${year + index - 1}-07`, month)}-01`,
      rate,
    })),
  );
const figures = (name, ...given) => lifeRates(...given).rates.map((band) => band[name]);

it.each([
  // 3% + W × 4% is 5%, 4.8% and 4.4%.
  [0.07, [0.05, 0.0475, 0.045], [0.0625, 0.06, 0.0575]],
  // 3% + W × 6% + W/2 × 4% is 7%, 6.6% and 5.8%.
  [0.13, [0.07, 0.065, 0.0575], [0.0875, 0.0825, 0.0725]],
  // 3.625% is a tie, and goes down. 125% of 3.5% is one, and goes up.
  [0.0425, [0.035, 0.035, 0.035], [0.045, 0.045, 0.045]],
])('weights a yield of %f by the length of the guarantee', (rate, valuation, nonforfeiture) => {
  const given = [{ series: 's', law }, yieldsFrom(2018, rate, rate, rate), 2021];
  expect([figures('valuation', ...given), figures('nonforfeiture', ...given)]).toEqual([
    valuation,
    nonforfeiture,
  ]);
});

// Yields fall, so the 12-month mean is the lesser. Short guarantees compute to 5%, 4.75%, 4.5%, 4.25% and 4%.
const falling = yieldsFrom(2018, 0.07, 0.07, 0.07, 0.065, 0.06, 0.055, 0.05);
const shortRates = (terms, years, yields = falling) =>
  years.map((year) => figures('valuation', { series: 's', law, ...terms }, yields, year)[0]);

it("keeps last year's actual rate until the formula is half a percent from it", () => {
  expect(shortRates({}, [2021, 2022, 2023, 2024, 2025])).toEqual([0.05, 0.05, 0.045, 0.045, 0.04]);
  expect(lifeRates({ series: 's', law }, falling, 2022)).toMatchObject({
    since: 2021,
    referenceRate: 0.065,
    rates: [{ computed: 0.0475 }, {}, {}],
  });
});

it('takes the 36-month mean where yields have risen', () => {
  expect(lifeRates({ series: 's', law }, yieldsFrom(2018, 0.04, 0.04, 0.1), 2021).referenceRate).toBe(0.06);
});

it("carries over from the latest declared year, or from the law's first", () => {
  const declared = [2022, 1990].map((year) => ({
    year,
    rates: [year === 1990 ? 0.06 : 0.0475, 0.045, 0.04],
  }));
  expect(shortRates({ declared }, [1990, 2022, 2023, 2024, 2025])).toEqual([
    0.06, 0.0475, 0.0475, 0.0425, 0.0425,
  ]);
  expect(shortRates({ law: { ...law, firstYear: 2022 } }, [2023, 2024])).toEqual([0.0475, 0.0425]);
});

it('names a month that the chain lacks', () => {
  expect(() => shortRates({}, [2026])).toThrow('rate for 2026 needs the series "s" for 2025-06');
  expect(() => shortRates({}, [2020])).toThrow('rate for 2020 needs the series "s" for 2017-06');
  expect(() => shortRates({}, [2020], [])).toThrow('for 2019-06');
  const gap = falling.filter(({ date }) => date !== '2018-01-01');
  expect(() => shortRates({}, [2025], gap)).toThrow('rate for 2021 needs the series "s" for 2018-01');
});
