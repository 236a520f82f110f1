import { exampleProduct, exampleTables } from './examples.fixture.ts';
import { profitTest } from './profit-test.ts';

const TEST = {
  ...{
    issueAge: 50,
    termYears: 14,
    sumAssured: '100000',
    mortality: { startAge: 0, rates: Array(100).fill(0) },
  },
  ...{ earnedRate: 0.05, marketRate: 0.0405, discountRate: 0.08, lapses: { rates: [0.05] } },
};
const cashValuesOf = (product, more) =>
  profitTest
    .calculate({ ...TEST, product: { ...exampleProduct('us-annuity'), ...product }, ...more }, exampleTables)
    .years.filter(({ year }) => year > 0)
    .map(({ cashValue }) => Number(cashValue));

it('takes the charge and the adjustment on what is above the free amount', () => {
  const [first] = cashValuesOf({});
  expect(first).toBeCloseTo(103_550 * (0.1 + 0.9 * ((1.0405 / 1.043) ** 6 - 0.08)), 1);
});

it('pays the floor where the charge would take more, and the whole account in a window', () => {
  const values = cashValuesOf({ surrenderCharges: Array(14).fill(0.3) });
  expect(values[0]).toBe(87_500 * 1.028 - 50);
  expect(values[6]).toBeCloseTo(100_000 * 1.0355 ** 7, 1);
});

it('takes a charge on the premium where the product says so', () => {
  const [first] = cashValuesOf({ chargeOn: 'premium', freeOnSurrender: false, mva: undefined });
  expect(first).toBe(103_550 - 8000);
});
