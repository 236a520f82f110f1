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

  it('each have their published present values, to the cent', async () => {
    const { totals } = await system.run(
      'projection run 2024-12 examples/lifelib/projection/assumptions.yaml',
    );
    expect(totals[0].presentValues).toMatchObject({ premiums: '48606390.46', claims: '43319370.31' });

    await system.run(`projection export 2024-12 ${system.file('values.csv')} --stress base`);
    const projected = new Map(
      csvRows(fs.readFileSync(system.file('values.csv'))).map((row) => [row.policy, row]),
    );
    const columns = {
      premiums: 'pv_premiums',
      claims: 'pv_claims',
      expenses: 'pv_expenses',
      commissions: 'pv_commissions',
      netCashFlow: 'pv_net_cf',
    };
    const published = await lifelibRows('pv_seriatim_10K');
    const wrong = published.filter((row) =>
      Object.entries(columns).some(
        ([own, theirs]) =>
          !new Decimal(row[theirs]).toDecimalPlaces(2).equals(projected.get(row.policy_id)[own]),
      ),
    );
    expect([published.length, projected.size, wrong]).toEqual([10_000, 10_000, []]);
    expect(
      totals.map(({ stress, presentValues: { premiums, claims } }) => [stress, premiums, claims]),
    ).toEqual([
      ['base', '48606390.46', '43319370.31'],
      // The sums of lifelib's pv_seriatim_10K_lapse50.xlsx and pv_seriatim_10K_mort15.xlsx.
      ['lapse50', '42804588.89', '38317856.19'],
      ['mort15', '48530826.67', '49732577.14'],
    ]);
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
