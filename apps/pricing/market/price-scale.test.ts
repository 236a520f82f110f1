import fc from 'fast-check';
import { InputError } from '#errors';
import { pricesPerUnit } from './price-scale.ts';

const day = (number) => `2024-04-0${number}`;
const storedAs = (prices, quotedPer) =>
  Object.entries(prices).map(([number, price]) => ({ series: 'F', date: day(number), price, quotedPer }));

function imported(prices, stored, { per, isJapaneseNav = false, ...options } = {}) {
  const rows = Object.entries(prices).map(([number, price]) => ({
    fund: 'F',
    date: day(number),
    price,
    per: per ?? options.option,
  }));
  const file = { fileName: 'p.csv', fund: 'F', prices: rows, isJapaneseNav };
  const { days, warnings } = pricesPerUnit(file, stored, { ...options, per: options.option });
  return {
    prices: days.map(({ price }) => price),
    quotedPer: days[0].quotedPer,
    warnings: warnings.map(({ code }) => code),
  };
}

it.each([
  ['20000', { per: 10_000 }, '2', 10_000, []],
  ['20000', {}, '20000', undefined, []],
  ['20000', { isJapaneseNav: true }, '2', 10_000, ['price-scale-assumed']],
  ['20000', { isJapaneseNav: true, option: 1 }, '20000', undefined, []],
  ['105.32', { isJapaneseNav: true }, '105.32', undefined, ['price-scale-assumed']],
  ['1.2345678901234567', {}, '1.234567890123', undefined, []],
])('starts a series at %s with %j', (price, options, perUnit, quotedPer, warnings) => {
  expect(imported({ 1: price }, [], options)).toEqual({ prices: [perUnit], quotedPer, warnings });
});

it('goes on with a series that was stored without a scale as it was', () => {
  const stored = storedAs({ 1: '20000' });
  expect(imported({ 2: '20100' }, stored, { isJapaneseNav: true })).toEqual({
    prices: ['20100'],
    warnings: [],
  });
  expect(imported({ 2: '20100' }, stored, { per: 10_000 })).toEqual({
    prices: ['20100'],
    warnings: ['price-scale-kept'],
  });
  expect(() => imported({ 2: '20100' }, stored, { option: 10_000 })).toThrow('market rescale F --per 10000');
  expect(imported({ 2: '2.01' }, storedAs({ 1: '2' }, 10_000), { per: 1 }).prices).toEqual(['2.01']);
});

it('refuses a jump unless it is allowed, and lets a wrong price be corrected', () => {
  expect(() => imported({ 1: '100', 2: '10000' }, [])).toThrow(
    '10000 on 2024-04-02, against 100 on 2024-04-01',
  );
  expect(imported({ 2: '1' }, storedAs({ 1: '100' }), { allowJump: true }).prices).toEqual(['1']);
  expect(imported({ 1: '100', 2: '101' }, storedAs({ 1: '100', 2: '10100', 3: '102' })).prices).toEqual([
    '100',
    '101',
  ]);
});

it('never shifts a stored series, whatever a later file is in or says that it is in', () => {
  const scale = fc.constantFrom(1, 100, 10_000);
  const days = fc
    .uniqueArray(fc.integer({ min: 1, max: 6 }), { minLength: 1 })
    .map((some) => some.toSorted());
  const said = fc.record({ per: scale, isJapaneseNav: fc.boolean() }, { requiredKeys: [] });
  let taken = 0;
  const property = fc.property(days, scale, days, scale, said, (old, quotedPer, fresh, truth, options) => {
    const stored = storedAs(Object.fromEntries(old.map((one) => [one, '2'])), quotedPer);
    try {
      const { prices } = imported(
        Object.fromEntries(fresh.map((one) => [one, String(3 * truth)])),
        stored,
        options,
      );
      expect(prices).toEqual(fresh.map(() => '3'));
      taken++;
    } catch (error) {
      if (!(error instanceof InputError) || (options.per ?? quotedPer) === truth) throw error;
    }
  });
  fc.assert(property, { seed: 18, numRuns: 500 });
  expect(taken).toBeGreaterThan(100);
});

it("warns that whole yen under an English header may be a trust's", () => {
  const prices = [{ fund: 'F', date: day(1), price: '25100', currency: 'JPY' }];
  expect(pricesPerUnit({ fileName: 'p.csv', fund: 'F', prices, isJapaneseNav: false }, [], {})).toMatchObject(
    {
      days: [{ price: '25100' }],
      warnings: [{ code: 'price-scale-assumed', per: 1 }],
    },
  );
});
