import fc from 'fast-check';
import { catalogue, withProduct } from '../catalogue/catalogue.fixture.ts';
import { Timeline } from '../lifecycle/timeline.ts';
import { PolicyOnDate } from '../policy/policy-on-date.ts';
import { proposedPolicy } from '../policy/proposed-policy.ts';
import { policyFromRow, readAgain } from './extract-policy.ts';
import { administered } from './take-over.ts';

const stored = (value) => JSON.parse(JSON.stringify(value));
const MAIN = {
  product: 'endowment',
  issueDate: '2020-04-01',
  sex: 'male',
  issueAge: 30,
  sumAssured: '1000000',
  termYears: 30,
  premiumMode: 'annual',
};
const TERM = { product: 'term', sumAssured: '5000000', termYears: 20 };
const MEDICAL = { product: 'medical', sumAssured: '5000', termYears: 10 };

/** A file has a column for each key of a row. Without `riders` it has none for them. */
function read(row, riders, asAt = '2024-12-31', known = undefined, source = catalogue) {
  const listed = riders?.map(({ id, ...own }) => ({ id, row: own, gives: (field) => field in own }));
  const context = {
    catalogue: source,
    asAt,
    known,
    gives: (field) => field in row,
    currencyMarks: [],
    riders: listed,
  };
  const { policy, supplied } = policyFromRow({ policyNumber: 'P', ...row }, context);
  return stored({ policy, supplied });
}

function issuedHere(riders, main = MAIN) {
  const { sex, issueDate, ...terms } = main;
  return proposedPolicy(catalogue, { ...terms, insured: { sex }, riders }, issueDate);
}

it('gives riders the terms and premiums that they would have been issued with here', () => {
  expect(read(MAIN, [TERM, MEDICAL]).policy.riders).toEqual(
    stored(issuedHere([MEDICAL, TERM]).record.riders),
  );
});

it('reads a rider that was added later as it would have been added here', () => {
  const timeline = new Timeline(
    { ...issuedHere([]).record, paidToDate: '2023-04-01' },
    '2022-04-01',
    catalogue,
  );
  timeline.apply({ type: 'rider-addition', ...TERM }, '2022-09-15');
  const { policy } = read(MAIN, [{ ...TERM, issueDate: '2022-09-15', issueAge: 32 }]);
  expect(policy.riders).toEqual(stored(timeline.policy.riders));
});

it('is the same policy in any order of rows, when it is read again, and from a file without riders', () => {
  const choices = [
    TERM,
    { ...TERM, sumAssured: '2000000', premium: '9000' },
    { ...TERM, status: 'lapsed', issueDate: '2021-06-01' },
    { ...MEDICAL, hospitalDaysPaid: 12 },
    { ...MEDICAL, id: 'm2', termYears: 2, renewedOn: '2024-04-01' },
  ];
  fc.assert(
    fc.property(fc.shuffledSubarray(choices, { minLength: 1 }), (riders) => {
      const first = read(MAIN, riders);
      expect(first.policy.riders).toHaveLength(riders.length);
      expect(read(MAIN, riders.toReversed()).policy).toEqual(first.policy);
      expect(read(MAIN, riders.toReversed(), '2025-01-31', first).policy).toEqual(first.policy);
      expect(read(MAIN, undefined, '2025-01-31', first).policy).toEqual(first.policy);
      expect(stored(readAgain('P', first, catalogue).policy)).toEqual(first.policy);
    }),
    { seed: 19, numRuns: 30 },
  );
});

describe('a later extract', () => {
  const first = read(MAIN, [
    { ...TERM, premium: '7000' },
    { ...MEDICAL, termYears: 5, premium: '6000', hospitalDaysPaid: 9 },
  ]);
  const later = (riders, asAt) => read(MAIN, riders, asAt, first).policy.riders;

  it('ends a rider that it leaves out, and a correction brings it back', () => {
    const without = read(MAIN, [TERM], '2025-01-31', first);
    expect(without.policy.riders).toMatchObject([
      { id: 'medical', endedAs: 'surrendered', endedOn: '2025-01-31' },
      { id: 'term', premium: '7000' },
    ]);
    expect(read(MAIN, [TERM], '2025-02-28', without).policy.riders).toEqual(without.policy.riders);
    expect(read(MAIN, [TERM, { ...MEDICAL, termYears: 5 }], '2025-01-31', without).policy).toEqual(
      first.policy,
    );
    expect(later([TERM], '2025-04-30')[0]).toMatchObject({ endedAs: 'expired', endedOn: '2025-04-01' });
    expect(later([TERM], '2024-12-31')).toHaveLength(1);
  });

  it.each(['renewedOn', 'issueDate'])('renews a rider by its %s, at the premium for the new age', (field) => {
    const [rated] = issuedHere([{ ...MEDICAL, termYears: 5 }], { ...MAIN, issueAge: 35 }).record.riders;
    const [renewed] = later([TERM, { ...MEDICAL, termYears: 5, [field]: '2025-04-01' }], '2025-04-30');
    expect(renewed).toEqual({
      ...stored(rated),
      afterYears: 5,
      previousPremium: '6000',
      hospital: { daysPaid: 9 },
    });
  });

  it('must say what became of a renewable rider whose term has run out', () => {
    expect(() => later(undefined, '2025-04-30')).toThrow(/medical.*2025-04-01/);
  });

  it('leaves the riders to share the end of their policy', () => {
    const ended = read({ ...MAIN, status: 'died', endedOn: '2025-01-10' }, undefined, '2025-06-30', first);
    expect(ended.policy.riders).toEqual(first.policy.riders);
  });
});

it.each([
  [{}, { sex: 'female' }, 'same life'],
  [{}, { issueAge: 33 }, 'the insured was 30'],
  [{}, { issueDate: '2019-04-01' }, 'cannot begin'],
  [{}, { termYears: 31 }, 'outlast'],
  [{}, { status: 'died' }, 'cannot be died'],
  [{ status: 'paid-up' }, {}, 'has some left to pay'],
  [{ premium: '30000', totalPremium: '40000' }, { premium: '7000' }, 'come to 37000'],
  [{ paidToDate: '2025-04-01' }, { paidToDate: '2024-04-01' }, 'must agree'],
  [{ hospitalDaysPaid: 3 }, {}, 'not medical cover'],
  [{ payingYears: 2, paidToDate: '2022-04-01' }, {}, "its riders' go on"],
])('refuses %j with a rider of %j', (main, rider, cause) => {
  expect(() => read({ ...MAIN, ...main }, [{ ...TERM, ...rider }])).toThrow(cause);
});

it("takes the main cover's premium from the total", () => {
  expect(read({ ...MAIN, totalPremium: '40000' }, [{ ...TERM, premium: '7000' }]).policy.premium).toBe(
    '33000',
  );
});

it("keeps a paid-to date past the main cover's last premium", () => {
  const main = { ...MAIN, payingYears: 2 };
  const dates = [
    read(main, [TERM]),
    read({ ...main, paidToDate: '2025-04-01' }, [TERM]),
    read({ ...main, paidToDate: '2022-04-01' }, [{ ...TERM, paidToDate: '2025-04-01' }]),
  ].map(({ policy }) => policy.paidToDate);
  expect(dates).toEqual(Array(3).fill('2025-04-01'));
});

it('runs on from a migration exactly as the policy that was administered here all along', () => {
  const main = { ...MAIN, product: 'participating-life', termYears: undefined, payingYears: 20 };
  const rated = { ...TERM, substandard: { rating: 1.5 } };
  const here = new Timeline(issuedHere([MEDICAL, rated], main).record, main.issueDate, catalogue);
  const change = (request, date) => {
    here.advance(date);
    here.apply(request, date);
  };
  change({ type: 'premium', amount: '400000' }, '2020-04-02');
  change({ type: 'hospital', admittedOn: '2021-05-01' }, '2021-05-10');
  change({ type: 'dividend-option', option: 'additions' }, '2022-06-01');
  change({ type: 'waiver' }, '2023-06-01');
  change({ type: 'loan', amount: '20000' }, '2024-04-01');
  const { dividends, suspense, loan } = here.policy;
  expect([dividends.accumulated.balance, dividends.additions].map(Number).every((one) => one > 0)).toBe(true);

  const row = {
    ...main,
    suspense,
    loanPrincipal: loan.principal,
    waiverFrom: '2023-06-01',
    hospitalDaysPaid: 10,
    dividendOption: 'additions',
    dividendsAccumulated: dividends.accumulated.balance,
    paidUpAdditions: dividends.additions,
  };
  const { policy } = read(row, [MEDICAL, { ...TERM, mortalityRating: '150%' }], '2024-04-01');
  const migrated = new Timeline(
    administered(new PolicyOnDate(policy, '2024-04-01', catalogue)),
    '2024-04-01',
    catalogue,
  );
  const before = here.steps.length;
  for (const timeline of [here, migrated]) {
    timeline.advance('2031-02-01');
    timeline.apply({ type: 'hospital', admittedOn: '2031-01-20' }, '2031-02-01');
    timeline.apply({ type: 'death' }, '2031-02-01');
  }
  const money = (steps) =>
    steps.map(({ effectiveDate, transaction: { type, amounts, postings } }) => ({
      effectiveDate,
      type,
      amounts,
      postings,
    }));
  expect(money(migrated.steps)).toEqual(money(here.steps.slice(before)));
  expect(migrated.steps.map(({ transaction }) => transaction.type)).toEqual(
    expect.arrayContaining(['dividend-allotted', 'premium-waived', 'rider-renewed', 'loan-interest-added']),
  );
  expect(migrated.policy.riders[0].hospital.daysPaid).toBe(23);
});

describe('a premium from before a renewal that is still owed', () => {
  const monthly = { ...MAIN, premiumMode: 'monthly' };
  const inArrears = { ...monthly, premium: '3000', paidToDate: '2025-03-01' };
  const renewed = { ...MEDICAL, termYears: 5, premium: '900', renewedOn: '2025-04-01' };
  const dueOnMarch = ({ policy }) =>
    new PolicyOnDate(policy, '2025-04-30', catalogue).billing.premiumDueOn('2025-03-01').toNumber();

  it('is the one that an earlier extract gave, through later extracts', () => {
    const before = read(monthly, [{ ...MEDICAL, termYears: 5, premium: '600' }]);
    const after = read(inArrears, [renewed], '2025-04-15', before);
    expect(dueOnMarch(after)).toBe(3600);
    expect(dueOnMarch(read(inArrears, [renewed], '2025-04-30', after))).toBe(3600);
  });

  it.each([5, 3])("is otherwise the product's for the term before one of %d years", (termYears) => {
    const [first] = issuedHere([{ ...MEDICAL, termYears: 5 }], monthly).record.riders;
    expect(dueOnMarch(read(inArrears, [{ ...renewed, termYears }], '2025-04-30'))).toBe(
      3000 + Number(first.premium),
    );
  });

  it('is so for a main cover too', () => {
    const term = { ...monthly, product: 'renewable', termYears: 5 };
    const row = { ...term, paidToDate: '2025-03-01', renewedOn: '2025-04-01' };
    expect(dueOnMarch(read(row, undefined, '2025-04-30'))).toBe(Number(issuedHere([], term).record.premium));
  });
});

it.each([[undefined], [[TERM]]])('counts waived premiums as paid, with riders %j', (riders) => {
  const paidTo = (paidToDate) =>
    read({ ...MAIN, waiverFrom: '2022-06-01', paidToDate }, riders).policy.paidToDate;
  expect(paidTo('2023-04-01')).toBe('2025-04-01');
  // This one fell due before the waiver, so the owner still owes it.
  expect(paidTo('2022-04-01')).toBe('2022-04-01');
});

it('needs filed rates only for the age at which the present term began', () => {
  const rows = [{ termYears: 10, premiumMode: 'annual', startAge: 32, byAge: [3] }];
  const tables = { rates: { holds: 'premium-rates', per: 1000, rows } };
  const filed = withProduct(
    { plan: 'term', filed: { premiumRates: [{ table: 'rates' }] } },
    undefined,
    tables,
  );
  const own = { product: 'own', sumAssured: '2000000', termYears: 10 };
  const readFiled = (row, riders) => read(row, riders, '2024-12-31', undefined, filed).policy;
  expect(readFiled(MAIN, [{ ...own, issueDate: '2022-09-15' }]).riders[0].premium).toBe('6000');
  expect(readFiled({ ...MAIN, ...own, renewedOn: '2022-04-01' })).toMatchObject({
    issueAge: 30,
    premium: '6000',
  });
});
