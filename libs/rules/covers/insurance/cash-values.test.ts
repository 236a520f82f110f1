import { LAW, level, withProduct } from '../../catalogue/catalogue.fixture.ts';
import { issued } from '../../lifecycle/story.fixture.ts';
import { quotePremium } from '../../quotes/premium-quote.ts';
import { reserveOf } from '../../reserves/bases.fixture.ts';
import { cellsOnSale } from './cells-on-sale.ts';
import { filedComparisons } from './filed-comparison.ts';
import { shortfallOf } from './minimum-values.ts';
import { Rates } from './rates.ts';

/** 1,200,000 over 10 years costs and gathers 10,000 a month. */
const savings = {
  plan: 'endowment',
  basis: { mortality: level(0), interest: 0 },
  premiumBase: 'annual',
  premiumModes: ['annual', 'monthly'],
  modalFactors: { monthly: '1/12' },
  loans: { rate: 0, limit: 1 },
};
const paidUntil = (story, date) => {
  while (story.policy.paidToDate <= date && story.onToday.nextDueDate)
    story.pays(story.policy.premium, story.policy.paidToDate);
  return story.advanceTo(date);
};
const cashValueOn = (story, date) => paidUntil(story, date).onToday.worth().cashValue.toNumber();
const onDeath = (story) => story.copy().ask('death').last('death-claimed');

describe('a low-value period of its own', () => {
  const low = (period, terms, more) =>
    issued(
      'own',
      terms,
      withProduct({ surrender: { lowValue: { ratio: 0.7, lapseRate: 0, ...period } }, ...more }, savings),
    );

  it.each([{ years: 3 }, { toAge: 33 }])('ends on its anniversary, while premiums go on: %j', (period) => {
    const story = low(period);
    expect(['2027-01-30', '2027-01-31'].map((date) => cashValueOn(story, date))).toEqual([252_000, 370_000]);
  });

  it('outlasts the premiums, even a single one', () => {
    const story = low({ years: 5 }, { premiumMode: 'single' }, { premiumModes: ['single'] });
    expect(['2029-01-30', '2029-01-31'].map((date) => story.advanceTo(date).payout)).toEqual([
      840_000, 1_200_000,
    ]);
  });

  it('is priced with lapses until it ends, and no longer', () => {
    // A tenth leave at the end of years 1 and 2 with nothing.
    const story = low(
      { years: 3, ratio: 0, lapseRate: 0.1 },
      { premiumMode: 'single' },
      { premiumModes: ['single'] },
    );
    expect(story.policy.premium).toBe('972000');
  });

  it('limits a loan and a paid-up sum while it lasts', () => {
    const story = paidUntil(low({ years: 3 }), '2026-01-30');
    expect(
      [168_001, 168_000].map((amount) => story.copy().tries('loan', { amount: String(amount) })),
    ).toEqual([false, true]);
    expect(story.ask('paid-up').policy.sumAssured).toBe('168000');
  });
});

describe('a death benefit of at least the premiums paid', () => {
  // Half of each premium goes in expenses, so the premiums pass the sum after five years.
  const market = withProduct(
    { loadings: { collection: 0.5 }, deathBenefitAtLeast: ['premiums-paid'] },
    savings,
  );

  it('is the sum until they pass it, and returns each premium once', () => {
    const story = issued('own', {}, market);
    expect(onDeath(paidUntil(story, '2028-06-01')).benefit).toBe('1200000');
    expect(onDeath(paidUntil(story, '2030-06-01'))).toMatchObject({
      benefit: '1540000',
      payout: String(7 * 240_000),
    });
  });

  it('ends with the premiums', () => {
    const story = paidUntil(issued('own', {}, market), '2031-01-30').ask('paid-up');
    expect(onDeath(story).benefit).toBe('840000');
  });

  it('is reserved for, and costs paid-up cover nothing', () => {
    const basis = { mortality: level(0.05), interest: 0 };
    const risky = withProduct(
      { basis, loadings: { collection: 0.3 }, deathBenefitAtLeast: ['premiums-paid'] },
      savings,
    );
    const story = paidUntil(issued('own', {}, risky), '2031-01-30');
    const { basisReserve, cashValue } = reserveOf(story, basis);
    expect(basisReserve).toBe(cashValue);
    // With no interest, a level sum that is paid on death or survival costs itself.
    expect(reserveOf(story.ask('paid-up'), basis)).toMatchObject({ basisReserve: cashValue, cashValue });
    expect(story.policy.sumAssured).toBe(String(cashValue));
  });
});

it('pays at least the cash value on death where the product says so', () => {
  const terms = { basis: { mortality: LAW, interest: -0.01 }, premiumModes: ['single'] };
  const [floored, plain] = [{ deathBenefitAtLeast: ['cash-value'] }, {}].map((more) =>
    issued('own', {}, withProduct({ ...terms, ...more }, savings)).advanceTo('2026-06-01'),
  );
  expect([onDeath(floored).benefit, onDeath(plain).benefit]).toEqual([String(floored.payout), '1200000']);
  expect(floored.payout).toBeGreaterThan(1_200_000);
});

it('buys paid-up and extended term on the basis of its cash values', () => {
  const on = (interest, more) => withProduct({ basis: { mortality: LAW, interest }, ...more }, savings);
  const [own, priced, valued] = [on(0.01, { cashValueBasis: { interest: 0.04 } }), on(0.01), on(0.04)].map(
    (market) => paidUntil(issued('own', {}, market), '2028-01-30'),
  );
  expect(own.policy.premium).toBe(priced.policy.premium);
  for (const change of ['paid-up', 'extended-term']) {
    const [mine, theirs] = [own, valued].map((story) => story.copy().ask(change).advanceTo('2030-06-01'));
    expect([mine.policy.sumAssured, mine.policy.extendedTerm, mine.payout]).toEqual([
      theirs.policy.sumAssured,
      theirs.policy.extendedTerm,
      theirs.payout,
    ]);
  }
});

describe('filed tables', () => {
  const PRINTED = [null, 1234, 2345, 3001];
  const tables = {
    rates: {
      holds: 'premium-rates',
      per: 3000,
      rows: [{ termYears: 3, premiumMode: 'annual', startAge: 30, byAge: [1013, null, 1000] }],
    },
    values: {
      holds: 'cash-values',
      per: 3000,
      rows: [
        { termYears: 3, issueAge: 30, byDuration: PRINTED },
        { termYears: 3, issueAge: 31, byDuration: PRINTED },
        { termYears: 3, issueAge: 32, sex: 'male', byDuration: [null, 1000] },
      ],
    },
  };
  const filed = { premiumRates: [{ table: 'rates' }], cashValues: [{ table: 'values' }] };
  const market = (more) => withProduct({ filed, rounding: 'down', ...more }, savings, tables);
  const proposal = {
    product: 'own',
    insured: { sex: 'male' },
    issueAge: 30,
    termYears: 3,
    sumAssured: '3000',
  };
  const quote = (terms, more) =>
    quotePremium(market(more).product({ id: 'own' }), { ...proposal, ...terms }, '2024-01-31', 'en');
  const policy = (terms, more) =>
    issued('own', { ...proposal, sumAssured: '3000000', ...terms }, market(more));

  it('are quoted to the yen, though the unit is no power of ten and amounts round down', () => {
    const { premium, breakdown, years } = quote();
    expect([premium, Object.values(breakdown).reduce((sum, part) => sum + Number(part), 0)]).toEqual([
      '1013',
      1013,
    ]);
    expect(years.map(({ cashValue }) => Number(cashValue))).toEqual([0, ...PRINTED.slice(1)]);
  });

  it('give a mode that is not filed by its factor, and add a policy fee and an extra premium', () => {
    expect(quote({ sumAssured: '36000', premiumMode: 'monthly' }).premium).toBe('1013');
    expect(
      quote({ substandard: { extraPerThousand: 2 } }, { policyExpense: { amount: '100' } }).premium,
    ).toBe('1119');
  });

  it('add what a rating adds to the formula', () => {
    const [basis, terms] = [{ mortality: level(0.01), interest: 0 }, { sumAssured: '3000000' }];
    const rise = (more) =>
      quote({ ...terms, substandard: { rating: 3 } }, more).premium - quote(terms, more).premium;
    expect(rise({ basis })).toBe(rise({ basis, filed: undefined }));
    expect(rise({ basis })).toBeGreaterThan(0);
  });

  it('run in a straight line between anniversaries, and are the floor of the reserve', () => {
    const story = policy();
    expect(cashValueOn(story, '2025-07-30')).toBe((1_234_000 + 2_345_000) / 2);
    expect(reserveOf(story)).toMatchObject({ basisReserve: 1_500_000, premiumReserve: 1_789_500 });
    expect(story.ask('paid-up').policy.sumAssured).toBe('1789500');
  });

  it('keep a low-value period low until the day that it ends', () => {
    const story = policy({}, { surrender: { lowValue: { ratio: 0.5, lapseRate: 0, years: 2 } } });
    expect(cashValueOn(story, '2026-01-30')).toBe(2_345_000 / 2);
  });

  it('do not sell a cell whose rate is 0, even for a policy fee', () => {
    const rates = { ...tables.rates, rows: [{ ...tables.rates.rows[0], byAge: [0] }] };
    const product = withProduct({ filed, policyExpense: { amount: '100' } }, savings, { ...tables, rates });
    expect(() => issued('own', proposal, product)).toThrow('rate of 0, so it does not sell: male, age 30');
  });

  it('name a missing cell', () => {
    expect(() => quote({ issueAge: 31 })).toThrow(
      'rates has no figure for: male, age 31, for 3 years, annual.',
    );
    expect(() => quote({ issueAge: 32 })).toThrow(
      'values has no figure for: male, age 32, for 3 years, duration 2.',
    );
    expect(() => quote({ issueAge: 32, insured: { sex: 'female' } })).toThrow(
      'for: female, age 32, for 3 years.',
    );
  });

  it('go on by the formula where the product allows it', () => {
    const { years } = quote({ issueAge: 32 }, { filed: { ...filed, formulaAfterTable: true } });
    expect(years.map(({ cashValue }) => cashValue)).toEqual(['0', '1000', '2000', '3000']);
  });

  it('are compared with the formula, to the last printed digit', () => {
    const { terms } = market().product({ id: 'own' });
    const [rates, values] = filedComparisons(terms, (name) => ({ filed: tables[name.split('/')[1]] })).map(
      ({ cells }) => cells.map((work) => work()),
    );
    expect(rates[0].figures).toMatchObject([{ filed: 1013, formula: 1000, differs: true }]);
    expect(values[0].figures.map(({ differs }) => differs)).toEqual([true, true, false]);
    expect(values.at(-1).fault.code).toBe('filed-cell-missing');
  });
});

describe('the US minimum', () => {
  const basis = { mortality: LAW, interest: 0.04 };
  const allowance = { perSum: 0.01, perPremium: 1.25, premiumCap: 0.04 };
  const shortfalls = (more, law) => {
    const limits = {
      issueAge: { min: 40, max: 41 },
      termYears: { min: 20, max: 21 },
      payingYears: { min: 20, max: 21 },
    };
    const { terms } = withProduct({
      basis,
      limits,
      nonforfeiture: { ...basis, allowance, ...law },
      ...more,
    }).product({ id: 'own' });
    const rates = new Rates({ id: 'own', version: 1 }, terms);
    return cellsOnSale(terms).flatMap((cell) => shortfallOf(rates, terms.nonforfeiture, cell) ?? []);
  };

  it('is met by a charge within the allowance, and not by a larger one', () => {
    expect(shortfalls({ surrender: { chargePerSum: 0.01 } })).toEqual([]);
    const charged = shortfalls({ surrender: { chargePerSum: 0.1 } }, { fromYear: 3 });
    expect(charged).toHaveLength(12);
    expect(charged.map(({ year }) => year)).toEqual(Array(12).fill(3));
  });

  it('is not asked of short term cover, or of small values', () => {
    const noValue = { plan: 'term', surrender: { lowValue: { ratio: 0, lapseRate: 0 } } };
    const law = { allowance: { ...allowance, perSum: 0 } };
    const terms = (more) =>
      new Set(shortfalls(noValue, { ...law, ...more }).map(({ cell }) => cell.termYears));
    expect(terms()).toEqual(new Set([20, 21]));
    expect(terms({ exemptTerm: { years: 20, beforeAge: 71 } })).toEqual(new Set([21]));
    expect(terms({ exemptUpTo: 0.025 })).toEqual(new Set());
  });
});
