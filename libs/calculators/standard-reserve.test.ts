import fs from 'node:fs';
import { parse } from 'yaml';
import { DEFAULT_STANDARD_RATES, validate, valuationBasis } from '#contracts';
import { minimumGuarantee, standardRate } from './standard-reserve.ts';

describe('standard-rate', () => {
  const at7 = { shortAverage: 0.07, longAverage: 0.08, rateInForce: 0 };

  // A yield of 7% passes through every band, so each base rate is the sum of its weights.
  it.each([
    ['level-premium', undefined, 3.4, 3.5],
    ['single-premium-whole-life', '2022-03-31', 3.4, 3.5],
    ['single-premium-endowment', '2001-04-01', 3.4, 3.5],
    ['single-premium-whole-life', '2022-04-01', 5.75, 5.75],
    ['single-premium-endowment', undefined, 5.75, 5.75],
    ['single-premium-usd', undefined, 6.1, 6.1],
  ])('takes the bands of %s from %s', (contracts, appliesFrom, baseRate, rate) => {
    expect(standardRate.calculate({ contracts, appliesFrom, ...at7 })).toMatchObject({
      baseRate: expect.closeTo(baseRate / 100, 12),
      rate: expect.closeTo(rate / 100, 12),
    });
  });

  it('takes other bands, and another trigger or step', () => {
    const own = { contracts: 'level-premium', ...at7, bands: [{ weight: 0.33 }], step: 0.001 };
    expect(standardRate.calculate(own).rate).toBe(0.023);
    expect(standardRate.calculate({ ...own, trigger: 0.025 }).rate).toBe(0);
  });

  it.each([[[{ upTo: 0.01, weight: 1 }]], [[{ weight: 1 }, { weight: 1 }]]])(
    'refuses the bands %j',
    (bands) => {
      expect(() => standardRate.calculate({ contracts: 'level-premium', ...at7, bands })).toThrow(
        'upTo rises',
      );
    },
  );

  it('has the same formulas and declared rates as the ready basis', () => {
    const file = parse(fs.readFileSync('examples/japan-standard-basis.yaml', 'utf8'), { merge: true });
    const classes = Object.entries(validate(valuationBasis, file).standardRates);
    expect(
      Object.fromEntries(classes.map(([name, terms]) => [name, { ...terms, series: undefined }])),
    ).toEqual(DEFAULT_STANDARD_RATES);
  });
});

describe('minimum-guarantee', () => {
  const contract = {
    ...{ currency: 'JPY', age: 60, accountValue: '800000', remainingMonths: 2, maturityGuarantee: '1000000' },
    ...{ assetCharge: 0.12, guaranteeCharge: 0.06, interest: 0, volatility: 0 },
    mortality: { startAge: 60, rates: [0] },
  };

  it('holds the shortfall less the fees', () => {
    expect(minimumGuarantee.calculate(contract)).toMatchObject({
      benefits: String(1_000_000 - 784_080),
      fees: String(4000 + 3960),
      reserve: '207960',
    });
  });

  it.each([
    [{ guaranteeCharge: 0.13 }, 'no more than assetCharge'],
    [{ volatility: undefined }, 'either volatility, or mix'],
    [{ mix: { equity: 1 } }, 'either volatility, or mix'],
    [
      { volatility: undefined, mix: { gold: 1 }, volatilities: { equity: 0.2 } },
      'no volatility for the class "gold"',
    ],
    [{ deathGuarantee: { amount: '1', ratchet: true } }, 'highestValue'],
    [{ remainingMonths: 13 }, '61'],
  ])('refuses %j', (change, words) => {
    expect(() => minimumGuarantee.calculate({ ...contract, ...change })).toThrow(words);
  });
});
