import fc from 'fast-check';
import { LAW, withProduct } from '../../catalogue/catalogue.fixture.ts';
import { priceCell } from './price-cell.ts';
import { Rates } from './rates.ts';

const { terms } = withProduct({
  basis: { mortality: { male: LAW.male, female: { ...LAW.female, multiplier: 0.5 } }, interest: 0.02 },
  rateClasses: { smoker: { multiplier: 2 }, web: { multiplier: 0.9 } },
  channels: { web: { loadings: { collection: 0 } } },
}).product({ id: 'own' });

it('gives each rating cell its own values, in whatever order they are asked for', () => {
  const optional = (...values) => fc.constantFrom(undefined, ...values);
  const cell = fc.record({
    insured: fc.record({ sex: fc.constantFrom('male', 'female') }),
    issueAge: fc.constantFrom(1, 11, 30),
    termYears: fc.constantFrom(11, 30),
    payingYears: optional(1, 11),
    premiumMode: fc.constantFrom('single', 'annual', 'monthly'),
    rateClass: optional('smoker', 'web'),
    channel: optional('web'),
  });
  const rates = new Rates({ id: 'own', version: 1 }, terms);
  fc.assert(
    fc.property(cell, (one) => {
      expect(rates.priced(one)).toEqual(priceCell(terms, one));
      expect(rates.priced({ ...one })).toBe(rates.priced(one));
    }),
    { seed: 14, numRuns: 400 },
  );
});
