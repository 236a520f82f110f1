import fs from 'node:fs';
import { Decimal } from 'decimal.js';
import { closeLifelibBook, lifelibRows } from '../support/lifelib.ts';
import { referenceFile } from '../support/reference.ts';
import { csvRows } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

describe("lifelib's 10,000 policies", () => {
  let system;
  let points;
  let valued;

  beforeAll(async () => {
    system = await startSystem();
    await closeLifelibBook(system);
    points = await lifelibRows('model_point_table');
    valued = new Map(csvRows(fs.readFileSync(system.file('valuation.csv'))).map((row) => [row.policy, row]));
  });

  it('each pay their sum times their rate, to the cent, and have no cash value', async () => {
    const cellOf = (row) => `${row.age_at_entry} ${row.policy_term}`;
    const rates = new Map((await lifelibRows('premium_table')).map((row) => [cellOf(row), row.premium_rate]));
    const wrong = points.filter((point) => {
      const { premium, cashValue } = valued.get(point.policy_id);
      const expected = new Decimal(point.sum_assured).times(rates.get(cellOf(point))).toDecimalPlaces(2);
      return !expected.equals(premium) || Number(cashValue) !== 0;
    });
    expect(points).toHaveLength(10_000);
    expect(wrong).toEqual([]);
  });

  it('have begun the months that their durations say', async () => {
    for (const point of points.filter((_, at) => at % 250 === 0)) {
      const quote = await system.get(`surrender-values/${point.policy_id}?date=2024-12-31&minVersion=1`);
      expect(quote.elapsedMonths).toBe(Number(point.duration_mth));
    }
  });

  it('die at the published rates, to the 15 digits that a workbook keeps', async () => {
    const { startAge, rates, select } = (await system.get('tables/lifelib-mortality')).content;
    const cases = JSON.parse(fs.readFileSync(referenceFile('cases/next/cash-flows.json'), 'utf8')).filter(
      ({ name }) => name.startsWith('lifelib policy'),
    );
    expect(cases.length).toBeGreaterThan(0);
    for (const { input } of cases) {
      const age = input.mortality.startAge;
      for (const [year, published] of input.mortality.rates.entries()) {
        const rate = select.rates[age - select.startAge][year] ?? rates[age + year - startAge];
        expect(rate / published).toBeCloseTo(1, 13);
      }
    }
  });
});
