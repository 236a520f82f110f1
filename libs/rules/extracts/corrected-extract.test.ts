import fc from 'fast-check';
import { product, validate } from '#contracts';
import { InputError } from '#errors';
import { catalogue as fixtures, level } from '../catalogue/catalogue.fixture.ts';
import { rateProduct } from '../covers/kinds.ts';
import { PolicyOnDate } from '../policy/policy-on-date.ts';
import { policyFromRow, readOnVersion } from './extract-policy.ts';
import { inferSupplied } from './inferred.ts';

const stored = (value) => JSON.parse(JSON.stringify(value));

// Version 2 of `savings` is sold from 2023, and a fifth of its premium goes on collection.
const SAVINGS_2 = rateProduct(
  { id: 'savings', version: 2 },
  validate(product, {
    ...stored(fixtures.product({ id: 'savings' }).terms),
    basis: { mortality: level(0), interest: 0 },
    loadings: { collection: 0.2 },
  }),
);
function sellingVersion2From(salesFrom) {
  const find = ({ id, version }) =>
    id === 'savings' && version === 2 ? SAVINGS_2 : fixtures.product({ id });
  return {
    ...fixtures,
    product: find,
    productOnSale: (id, date, version = date >= salesFrom ? 2 : 1) => find({ id, version }),
  };
}
const CATALOGUE = sellingVersion2From('2023');

/** A file has a column for each key of `row`. One that is undefined is an empty cell. */
function read(row, asAt, known, catalogue = CATALOGUE) {
  const gives = (field) => field in row;
  return stored(
    policyFromRow({ policyNumber: 'P', ...row }, { catalogue, asAt, known, gives, currencyMarks: [] }),
  );
}

function unlessBad(reading) {
  try {
    return reading();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

describe('units', () => {
  // Equity is at 100 throughout 2024.
  const AS_AT = '2024-06-30';
  const HOLDER = {
    product: 'variable',
    issueDate: '2024-04-01',
    sex: 'male',
    issueAge: 50,
    sumAssured: '1000000',
    termYears: 10,
  };
  const pricedOn = (date) => ({
    ...CATALOGUE,
    observe: (kind, series) => date && CATALOGUE.observe(kind, series, date),
  });
  const unitsOf = (row, date = AS_AT) =>
    read({ ...HOLDER, ...row }, AS_AT, undefined, pricedOn(date)).policy.units;

  it.each([
    [{ units: '12,000.5', fund: 'EQUITY' }, '12000.5'],
    [{ units: '１２０００口', fund: 'equity', accountValue: '1200000' }, '12000'],
    [{ units: 'Equity=12000', accountValue: '1207000' }, '12000'],
    [{ units: 'equity=12', accountValue: '1249' }, '12'],
    [{ accountValue: '1200000', fund: 'Equity' }, '12000'],
  ])('are read from %j', (row, equity) => expect(unitsOf(row)).toEqual({ equity }));

  it.each([
    [{ units: '12000' }, /which fund.*equity=12000/],
    [{ units: 'equity=1 EQUITY=2' }, /each fund once/],
    [{ units: 'equity=120000000', accountValue: '1200000' }, /1200000, but.* 12000000000 .*for 10,000 units/],
    [{ units: 'equity=120', accountValue: '1200000' }, /lots of 100,/],
    [{ units: 'equity=12000', accountValue: '1260000' }, /1260000, but.* 1200000 .*of that day/],
    [{ units: 'equity=12000', accountValue: '0' }, /is 0, but/],
  ])('are refused in %j', (row, message) => expect(() => unitsOf(row)).toThrow(message));

  it("may be further from their value at an earlier day's price, and pass where there is none", () => {
    const row = (accountValue) => ({ units: 'equity=12000', accountValue });
    expect(unitsOf(row('1260000'), '2024-06-28')).toEqual({ equity: '12000' });
    expect(() => unitsOf(row('1500000'), '2024-06-28')).toThrow('Import the prices of 2024-06-30');
    expect(unitsOf(row('1500000'), null)).toEqual({ equity: '12000' });
  });

  it('do not rest on the price that they were checked by, and are not checked again', () => {
    const known = read({ ...HOLDER, units: 'equity=12000', accountValue: '1200000' }, AS_AT);
    expect(known.readings).toEqual([]);
    expect(read(HOLDER, '2025-03-31', known, pricedOn('2025-03-31')).policy.units).toEqual({
      equity: '12000',
    });
  });
});

describe('a wrong extract and then a corrected one', () => {
  const AS_AT = '2025-06-30';
  const oneOf = fc.constantFrom;
  const rows = (products, columns) => {
    const required = {
      product: oneOf(...products),
      issueDate: oneOf('2019-04-01', '2022-04-01', '2024-04-01', '2024-10-01'),
      sex: oneOf('male', 'female'),
      sumAssured: oneOf('1200000', '5000000'),
    };
    const usual = { termYears: oneOf(2, 5, 10, 20), ...columns.usual };
    const age = fc.oneof(
      fc.record({ issueAge: oneOf(30, 40) }),
      fc.record({ birthDate: oneOf('1985-06-01', '1990-01-01') }),
    );
    const some = (fields) => fc.record(fields, { requiredKeys: [] });
    const orEmpty = Object.fromEntries(
      Object.entries(columns.rare).map(([field, cell]) => [
        field,
        fc.option(cell, { nil: undefined, freq: 3 }),
      ]),
    );
    const joined = (...parts) => fc.tuple(...parts).map((all) => Object.assign({}, ...all));
    return fc.tuple(
      joined(fc.record(required), fc.record(usual), age, some(orEmpty)),
      joined(fc.record(required), some(usual), fc.oneof(age, fc.constant({})), some(orEmpty)),
    );
  };
  const common = { owner: oneOf('A', 'B'), premium: oneOf('99000', '130000') };
  const BOOKS = {
    insurance: rows(['savings', 'endowment', 'term'], {
      usual: { premiumMode: oneOf('annual', 'monthly') },
      rare: { ...common, productVersion: oneOf(1), payingYears: oneOf(2), paidToDate: oneOf('2025-04-01') },
    }),
    'insurance with statuses and loans': rows(['endowment', 'lending'], {
      usual: { premiumMode: oneOf('annual', 'monthly') },
      rare: {
        status: oneOf('in-grace', 'paid-up', 'lapsed', 'died'),
        loanPrincipal: oneOf('0', '50000'),
        loanInterest: oneOf('300'),
        suspense: oneOf('700'),
      },
    }),
    'fixed annuities': rows(['fixed', 'resetting'], {
      usual: { accountValue: oneOf('1300000', '5100000') },
      rare: { ...common, creditedRate: oneOf(0.02, 0.03), indexRate: oneOf(0.015), status: oneOf('died') },
    }),
    'variable annuities': rows(['variable', 'stepped'], {
      usual: { accountValue: oneOf('1300000', '5100000'), fund: oneOf('equity', 'bond') },
      rare: {
        ...common,
        highestValue: oneOf('6000000'),
        guaranteeFees: oneOf('9000'),
        status: oneOf('died'),
      },
    }),
  };

  /** The corrected row, with the cells of the wrong one that it has no column for. */
  function together(wrong, right) {
    const row = { ...wrong, ...right };
    if (row.birthDate && !('issueAge' in right)) row.issueAge = undefined;
    if (wrong.product !== right.product && !('productVersion' in right)) row.productVersion = undefined;
    return row;
  }

  it.each(Object.keys(BOOKS))(
    'give %s as the corrected one alone would, with what the first supplied',
    (book) => {
      let compared = 0;
      fc.assert(
        fc.property(BOOKS[book], ([wrong, right]) => {
          const first = unlessBad(() => read(wrong, AS_AT));
          fc.pre(first !== undefined);
          const corrected = unlessBad(() => read(right, AS_AT, first));
          expect(corrected?.policy).toEqual(unlessBad(() => read(together(wrong, right), AS_AT))?.policy);
          if (!corrected) return;
          expect(read(right, AS_AT, corrected)).toEqual(corrected);
          compared++;
        }),
        { seed: 15, numRuns: 500 },
      );
      expect(compared).toBeGreaterThan(150);
    },
  );

  it.each(Object.keys(BOOKS))('leave nothing of %s that a month-old extract derived', (book) => {
    fc.assert(
      fc.property(BOOKS[book], ([wrong, part]) => {
        const first = unlessBad(() => read(wrong, '2025-05-31'));
        fc.pre(first !== undefined);
        // It has a column for all that the first supplied, and perhaps none for what was derived.
        const right = { ...stored(wrong), ...part };
        expect(unlessBad(() => read(right, AS_AT, first))?.policy).toEqual(
          unlessBad(() => read(right, AS_AT))?.policy,
        );
      }),
      { seed: 15, numRuns: 300 },
    );
  });
});

const [JANUARY, FEBRUARY] = ['2025-01-31', '2025-02-28'];
const PERSON = { issueDate: '2022-04-01', sex: 'male', issueAge: 30, sumAssured: '1200000', termYears: 10 };
const SAVER = { ...PERSON, product: 'savings', premiumMode: 'annual' };
const FIXED = { ...PERSON, product: 'fixed' };

describe('a later extract', () => {
  it('derives the premium and the product version again from corrected terms', () => {
    const first = read({ ...SAVER, termYears: 30 }, JANUARY);
    expect(first.policy.premium).toBe('40000');
    expect(read(SAVER, FEBRUARY, first).policy.premium).toBe('120000');
    expect(read({ ...SAVER, issueDate: '2023-04-01' }, FEBRUARY, first).policy).toMatchObject({
      product: { version: 2 },
      premium: '150000',
    });
  });

  it.each([{}, { renewedOn: undefined }, { productVersion: undefined }, { sex: 'female' }])(
    'with %j moves no policy to a version published since',
    (columns) => {
      const later = read(
        { ...SAVER, ...columns },
        FEBRUARY,
        read(SAVER, JANUARY),
        sellingVersion2From('2000'),
      );
      expect(later.policy.product.version).toBe(1);
    },
  );

  it('keeps a supplied premium, even one that was the same as the derived', () => {
    const supplied = read({ ...SAVER, premium: '120000' }, JANUARY, read(SAVER, JANUARY));
    expect(read({ ...SAVER, termYears: 20 }, FEBRUARY, supplied).policy.premium).toBe('120000');
  });

  it('sets a supplied premium aside while the sum is another', () => {
    const reduced = read(
      { ...SAVER, sumAssured: '600000' },
      FEBRUARY,
      read({ ...SAVER, premium: '125000' }, JANUARY),
    );
    expect(reduced.policy.premium).toBe('60000');
    expect(read(SAVER, FEBRUARY, reduced).policy.premium).toBe('125000');
  });

  it('brings back a policy that a wrong term had matured', () => {
    const first = read({ ...SAVER, termYears: 2 }, JANUARY);
    expect(first.policy).toMatchObject({ status: 'matured', endedOn: '2024-04-01' });
    expect(read(SAVER, FEBRUARY, first).policy).toEqual(read(SAVER, FEBRUARY).policy);
  });

  it('keeps the paid-to date of a policy that has lapsed, and of no other', () => {
    const paidTo = (columns) =>
      read(SAVER, FEBRUARY, read({ ...SAVER, paidToDate: '2024-04-01', ...columns }, JANUARY)).policy
        .paidToDate;
    expect([paidTo({ status: 'lapsed', endedOn: '2024-06-01' }), paidTo({})]).toEqual([
      '2024-04-01',
      '2025-04-01',
    ]);
  });

  it('keeps an account at its own day through a wrong death, and derives its guarantee period again', () => {
    const first = read({ ...FIXED, termYears: 5, accountValue: '1250000', indexRate: 0.02 }, JANUARY);
    const dead = read({ ...FIXED, status: 'died' }, FEBRUARY, first);
    expect(read({ ...FIXED, status: 'in-force' }, FEBRUARY, dead).policy.deposit).toEqual({
      ...{ balance: '1250000', asOf: JANUARY, rate: 0.01, indexRate: 0.02 },
      ...{ rateFrom: '2022-04-01', rateUntil: '2032-04-01' },
    });
  });

  it('leaves a moved policy on its new version, even if it names the old one, until that is moved back', () => {
    const row = { ...SAVER, productVersion: 1 };
    const moved = read(row, FEBRUARY, readOnVersion('P', read(row, JANUARY), 2, CATALOGUE));
    expect(moved.policy).toMatchObject({ product: { version: 2 }, premium: '150000' });
    const back = read(row, FEBRUARY, readOnVersion('P', moved, 1, CATALOGUE));
    expect(back.policy).toMatchObject({ product: { version: 1 }, premium: '120000' });
  });
});

describe('a policy that release 0.1.0 imported', () => {
  const released = (row, changed = {}) => {
    const policy = { ...read(row, JANUARY).policy, ...changed };
    const supplied = inferSupplied(new PolicyOnDate(policy, JANUARY, CATALOGUE), (field) => field in row);
    return { policy, supplied };
  };

  it.each([
    ['no column', {}, '120000'],
    ['an empty cell', { premium: undefined }, '120000'],
    ['a premium', { premium: '41000' }, '41000'],
  ])('with %s and a wrong term gets the right premium', (_, columns, premium) => {
    expect(read(SAVER, FEBRUARY, released({ ...SAVER, termYears: 30, ...columns })).policy.premium).toBe(
      premium,
    );
  });

  it('loses a premium that was derived from terms that have since been corrected', () => {
    expect(read(SAVER, FEBRUARY, released(SAVER, { premium: '40000' })).policy.premium).toBe('120000');
  });

  it('comes back if only its term had ended it', () => {
    const known = released({ ...SAVER, termYears: 2, status: undefined });
    expect(read(SAVER, FEBRUARY, known).policy.status).toBe('in-force');
  });

  it.each([
    [
      { ...SAVER, product: 'lending' },
      { loanPrincipal: '5000', loanInterest: '7' },
    ],
    [SAVER, { status: 'lapsed', endedOn: '2024-06-01', paidToDate: '2024-04-01' }],
    [FIXED, { accountValue: '1250000', creditedRate: 0.02 }],
    [
      { ...PERSON, product: 'stepped' },
      { units: 'equity=5 bond=7', highestValue: '1300000', guaranteeFees: '90' },
    ],
  ])('is unchanged by an extract with fewer columns (%#)', (row, columns) => {
    const known = released({ ...row, ...columns });
    expect(read(row, FEBRUARY, known).policy).toEqual(known.policy);
  });
});
