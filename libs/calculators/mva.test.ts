import { mva } from './mva.ts';

const run = (fields) =>
  mva.calculate({ currency: 'USD', accountValue: '1000', contractRate: 0.02, currentRate: 0.07, ...fields });
const LINEAR = { form: 'linear', remainingDays: 730, chargeRate: 0.05, freeShare: 0.1 };

it.each([
  [{}, { freeAmount: '100.00', adjustment: '90.00', charge: '45.00', surrenderValue: '865.00' }],
  [{ limitTo: ['charge'] }, { adjustment: '45.00', limitedTo: 'charge', surrenderValue: '910.00' }],
  [
    { limitTo: ['interest', 'charge'], interestCredited: '20' },
    { adjustment: '20.00', limitedTo: 'interest' },
  ],
  [{ minimumValue: '875' }, { minimumValueTopUp: '10.00', surrenderValue: '875.00' }],
  [
    { remainingDays: 36_500, freeShare: 0 },
    { adjustment: '1000.00', charge: '0.00', surrenderValue: '0.00' },
  ],
])('adjusts by five points for two years, with %j', (fields, expected) => {
  expect(run({ ...LINEAR, ...fields })).toMatchObject(expected);
});

it.each([
  [{}, /either remainingMonths or remainingDays/],
  [{ remainingMonths: 12, remainingDays: 365 }, /either remainingMonths or remainingDays/],
  [{ remainingMonths: 12, limitGainTo: ['interest'] }, /needs interestCredited/],
])('refuses %j', (fields, reason) => {
  expect(() => run(fields)).toThrow(reason);
});
