import { shareOut } from './adequacy-reserve.ts';

const totals = (...fees) =>
  fees.map((livingGuaranteeReserve, index) => ({
    ...{ product: `p${index}`, currency: index < 4 ? 'USD' : 'JPY', policies: 1 },
    ...{ livingGuaranteeReserve, separateAccount: index === 1 ? '500' : '0' },
  }));
const shares = (...given) =>
  Object.fromEntries(shareOut(...given).map(({ product, amount }) => [product, amount]));

it("shares a top-up to the cent, by its currency's living guarantee reserves", () => {
  expect(shares('100.00', 'USD', totals('5', '0', '5', '5', '900'))).toEqual({
    p0: '33.33',
    p2: '33.34',
    p3: '33.33',
  });
});

it('goes by the separate accounts where no fees were taken, and shares out nothing of nothing', () => {
  expect(shares('100.00', 'USD', totals('0', '0', '0'))).toEqual({ p1: '100.00' });
  expect(shares('0.00', 'USD', totals('5'))).toEqual({});
});
