import {
  FLOW_ITEMS,
  addDays,
  addMonths,
  forwardsOf,
  monthlyDiscounts,
  monthsBegun,
  withTotals,
} from '#actuarial';
import { isInForce, projectionAssumptions, validate } from '#contracts';
import { LAW, catalogue, level, loaded, withProduct } from '../catalogue/catalogue.fixture.ts';
import { needOn } from '../catalogue/needs.ts';
import { issued } from '../lifecycle/story.fixture.ts';
import { BookProjection } from './book-projection.ts';
import { Projector } from './projector.ts';

const TODAY = '2026-03-31';
const [DYING, LAPSING] = [0.02, 0.1];
const TABLE = { ...level(DYING).male, closed: true };
const ASSUMED = { mortality: { male: TABLE, female: TABLE }, lapseRates: [LAPSING] };

/** Those that the lifecycle will meet. */
const scalesOf = (market) =>
  ['participating', 'own'].flatMap((id) =>
    [2026, 2027, 2028].flatMap((year) => market.observe('dividend-scale', id, `${year}-01-01`) ?? []),
  );

function project({ policy, catalogue: market, today }, given = ASSUMED, stress = {}) {
  const { discountRate = 0, expenses = {}, ...rest } = given;
  const currencies = { [policy.currency]: { discountRate, expenses } };
  const assumptions = validate(projectionAssumptions, { id: 'a', name: 'Test', currencies, ...rest });
  const economy = {
    forwards: forwardsOf(discountRate),
    inflation: expenses.inflation ?? 0,
    isMidMonth: false,
  };
  const economies = { [policy.currency]: economy };
  const book = new BookProjection({ economies, groupBy: [], stresses: [stress] });
  const projector = new Projector(assumptions, undefined, economies, today, scalesOf(market));
  for (const cover of projector.coversOf(policy, loaded([needOn(policy, today)], market)))
    book.add(cover, policy, { cashValue: 1000, reserve: 0 });
  const [{ flows }] = book.results().groups;
  return {
    months: Array.from({ length: flows.months(0) }, (_, month) => flows.inMonth(0, month)),
    values: withTotals(flows.presentValues(0, monthlyDiscounts(economy, stress))),
  };
}

/** Pays what has fallen due by today, and returns how much that was. */
function payUp(story) {
  let paid = 0;
  for (let due; story.policy.status.startsWith('in-') && (due = story.onToday.nextDueDate) <= story.today;) {
    const amount = story.onToday.billing.premiumDueOn(due);
    story.pays(amount);
    paid += amount.toNumber();
  }
  return paid;
}

function liveTo(story, date) {
  const { issueDate } = story.policy;
  for (let month = monthsBegun(issueDate, story.today); addMonths(issueDate, month) <= date; month++)
    payUp(story.advanceTo(addMonths(issueDate, month)));
  return story.advanceTo(date);
}

const total = (items, read) => items.reduce((sum, item) => sum + Number(read(item) ?? 0), 0);

/** The second method: the lifecycle takes the policy through each month, and says what a death or a surrender would pay in it. */
function lived(original, months, dayOfDeath) {
  const story = original.copy();
  const { issueDate } = story.policy;
  const begun = monthsBegun(issueDate, story.today);
  let inForce = 1;
  return Array.from({ length: months }, (_, k) => {
    const seen = story.history.length;
    story.advanceTo(addMonths(issueDate, begun + k));
    const steps = story.history.slice(seen).map(({ transaction }) => transaction);
    const paid = (types, name) =>
      inForce *
      total(
        steps.filter(({ type }) => types.includes(type)),
        ({ amounts }) => amounts?.[name],
      );
    const flows = {
      premiums: inForce * payUp(story),
      dividends: paid(['dividend-allotted'], 'dividend'),
      maturities: paid(['matured', 'rider-ended'], 'benefit'),
      annuityPayments: paid(['annuity-paid'], 'payment'),
    };
    if (!isInForce(story.policy.status))
      return { ...flows, deathClaims: 0, surrenders: 0, premiumRefunds: 0 };
    const dying = inForce * (1 - (1 - DYING) ** (1 / 12));
    const lapsing =
      story.policy.status === 'annuity' ? 0 : (inForce - dying) * (1 - (1 - LAPSING) ** (1 / 12));
    inForce -= dying + lapsing;
    const { covers } = story.onToday;
    const worth = story.onToday.worth();
    return {
      ...flows,
      deathClaims:
        dying *
        total(
          covers,
          ({ alone }) => alone.on(addDays(story.today, dayOfDeath)).cover.deathClaim(false).benefit,
        ),
      surrenders: lapsing * worth.cashValue.toNumber(),
      premiumRefunds: (dying + lapsing) * worth.unearnedPremium.toNumber(),
    };
  });
}

function expectAsLived(story, { assumed, dayOfDeath = 0, within = 0, months: most = 200 } = {}) {
  const { months } = project(story, { ...ASSUMED, ...assumed });
  const expected = lived(story, Math.min(most, months.length + 2), dayOfDeath);
  const wrong = expected.flatMap((flows, k) =>
    Object.entries(flows)
      .map(([item, amount]) => ({ k, item, amount, projected: months[k]?.[item] ?? 0 }))
      // The lifecycle rounds each cover's amounts.
      .filter(({ amount, projected }) => !(Math.abs(amount - projected) <= 1 + within * amount)),
  );
  expect(wrong.slice(0, 5)).toEqual([]);
  expect(
    total(expected, (flows) => flows.deathClaims + flows.surrenders + flows.annuityPayments),
  ).toBeGreaterThan(0);
}

const SINCE = { issueDate: '2024-01-20', sumAssured: '120000000', termYears: 6 };
const forLife = { termYears: undefined, payingYears: 4 };
const start = (product, terms, market) => {
  const story = issued(product, { ...SINCE, ...terms }, market);
  payUp(story);
  return story;
};
const inForce = (...args) => liveTo(start(...args), TODAY);
const own = (changes, terms) => inForce('own', terms, withProduct(changes));

describe('insurance pays what the lifecycle pays, month by month', () => {
  it.each([
    ['term', () => inForce('term')],
    ['a yearly endowment', () => inForce('endowment', { premiumMode: 'annual', payingYears: 5 })],
    ['a single premium', () => inForce('savings', { premiumMode: 'single' })],
    ['low-value whole life', () => inForce('low-value', { ...forLife, premiumMode: 'half-yearly' })],
    ['decreasing term', () => own({ plan: 'decreasing-term' })],
    ['family income', () => inForce('family-income', { sumAssured: '2000000' })],
    [
      'renewals to the last age',
      () => inForce('renewable', { issueAge: 35, termYears: 3, premiumMode: 'annual' }),
    ],
    ['a simple bonus', () => own({ bonus: { kind: 'simple', rate: 0.02 } })],
    [
      'a return of premiums',
      () =>
        own({ deathBenefitAtLeast: ['cash-value', 'premiums-paid'], basis: { mortality: LAW, interest: 0 } }),
    ],
    [
      'a reduced benefit',
      () => inForce('endowment', { substandard: { reducedBenefit: [0.2, 0.3, 0.4, 0.5] } }),
    ],
    ['dividends', () => inForce('participating', { dividendOption: 'cash' })],
    [
      'paid-up cover with dividends',
      () => inForce('participating', { dividendOption: 'cash' }).ask('paid-up'),
    ],
    ['premiums that are overdue', () => liveTo(start('term'), '2026-02-28').advanceTo(TODAY)],
    [
      'waived premiums',
      () =>
        liveTo(start('participating', { premiumMode: 'annual' }), '2025-06-01')
          .ask('waiver')
          .advanceTo(TODAY),
    ],
    [
      'riders that renew until the main cover ends',
      () =>
        inForce('endowment', {
          termYears: 8,
          riders: [
            { product: 'renewable', sumAssured: '50000000', termYears: 3 },
            { product: 'medical', sumAssured: '900000', termYears: 5 },
          ],
        }),
    ],
    [
      'a rider that renews with its main cover',
      () =>
        inForce('renewable', {
          termYears: 4,
          riders: [{ product: 'medical', sumAssured: '900000', termYears: 3 }],
        }),
    ],
    [
      'a rider with no dividend for its first part-year',
      () =>
        liveTo(start('endowment'), '2026-02-25')
          .ask('rider-addition', { product: 'participating', sumAssured: '50000000', termYears: 3 })
          .advanceTo(TODAY),
    ],
  ])('%s', (_, story) => expectAsLived(story()));

  it('dividends on each scale that is declared ahead', () => {
    const observe = (kind, series, date) => ({
      ...catalogue.observe(kind, series, date),
      interest: { 2026: 0.03, 2027: 0.05 }[date.slice(0, 4)] ?? 0.04,
    });
    for (const issueDate of ['2024-01-01', '2023-12-31'])
      expectAsLived(
        inForce('participating', { dividendOption: 'cash', issueDate }, { ...catalogue, observe }),
      );
  });

  it('a compound bonus, for a death in mid-month', () => {
    // It accrues by days, which stray from twelfths of a year by up to three.
    expectAsLived(own({ bonus: { kind: 'compound', rate: 0.02 } }), {
      dayOfDeath: 15,
      within: (0.02 * 3) / 365,
    });
  });

  it('extended term, whose value is straight between anniversaries', () => {
    expectAsLived(inForce('endowment').ask('extended-term'), { within: 0.005 });
  });
});

describe('an annuity pays what the lifecycle pays, month by month', () => {
  const account = (product, terms, market) =>
    issued(product, { ...SINCE, issueDate: '2024-01-01', ...terms }, market).advanceTo(TODAY);
  const base = (id) => catalogue.product({ id }).terms;

  it('a fixed one, with its charge and its floor', () => {
    const market = withProduct(
      {
        mva: undefined,
        freeOnSurrender: true,
        surrenderCharges: [0.2, 0.2, 0.2, 0.1, 0.05],
        minimumValue: { share: 0.875, rate: 0.01, yearlyFee: '50000' },
      },
      base('fixed'),
    );
    // Its interest accrues by days.
    expectAsLived(account('own', {}, market), { within: 1e-4 });
    const late = account('own', { issueDate: '2025-12-31' }, market);
    const { maturities } = project(late, { mortality: level(0), lapseRates: [0] }).values;
    expect(maturities).toBeCloseTo(120e6 * 1.01 ** 6, -0.5);
  });

  it.each([-0.1, 0.08])(
    'a variable one whose funds return %d, and the annuity that it buys',
    (fundReturn) => {
      const terms = {
        assetCharge: 0.02,
        surrenderCharges: [0.05, 0.05, 0.05, 0.02],
        deathGuarantee: { ratchet: true, charge: 0.004 },
      };
      const growth = (1 + fundReturn) ** (1 / 12) * (1 - 0.024 / 12);
      // By days, 89 of the year's 365 have gone, and a quarter has when month 0 starts.
      const priceOn = (date) =>
        date <= TODAY ? 100 : 100 * growth ** (monthsBegun('2026-04-01', date) - 1 + 12 * (0.25 - 89 / 365));
      const market = {
        ...withProduct(
          {
            ...terms,
            incomeGuarantee: { rollUp: 0.01, payoutRate: 0.3 },
            annuity: { mortality: LAW, interest: 0.01, certainYears: 3, paymentsPerYear: 4 },
          },
          base('stepped'),
        ),
        observe: (kind, series, date) => ({
          kind,
          series,
          date,
          version: 1,
          price: priceOn(date).toFixed(10),
        }),
      };
      expectAsLived(account('own', { allocation: { equity: 1 } }, market), {
        assumed: { fundReturn },
        within: (0.01 * 3) / 365,
      });
    },
  );

  it('one in payment for life, which no mass lapse takes', () => {
    const story = issued('pension', {
      ...SINCE,
      issueDate: '2023-03-01',
      termYears: 2,
      allocation: { bond: 1 },
    }).advanceTo(TODAY);
    expectAsLived(story, { months: 40 });
    expect(project(story, ASSUMED, { massLapse: 0.3 })).toEqual(project(story));
    // He is 32 at its start, and the last payment is on reaching 99.
    expect(project(story).months).toHaveLength(12 * (99 - 32) - 13 + 1);
  });
});

describe('identities', () => {
  it('an account that is discounted at its own rate is worth what it starts with, whoever leaves when', () => {
    const market = withProduct(
      { mva: undefined, surrenderCharges: [] },
      catalogue.product({ id: 'fixed' }).terms,
    );
    const story = issued('own', SINCE, market).advanceTo(TODAY);
    expect(-project(story, { ...ASSUMED, discountRate: 0.01 }).values.netCashFlow).toBeCloseTo(
      120e6 * 1.01 ** (27 / 12),
      -0.5,
    );
  });

  it('whole life pays its sum once, though the table closes before the one that priced it', () => {
    const table = { ...LAW.male, lastAge: 90 };
    const { values } = project(
      inForce('whole-life', forLife),
      { mortality: { male: table, female: table }, lapseRates: [0] },
      { mortalityMultiplier: 0.8 },
    );
    expect(values.claims).toBeCloseTo(120e6, 4);
  });
});

describe('assumptions', () => {
  const CERTAIN = { mortality: level(0), lapseRates: [0] };
  const withRider = () =>
    inForce('term', { riders: [{ product: 'medical', sumAssured: '10000', termYears: 6 }] });
  // 27 of its 72 months have begun.
  const LEFT = 45;

  it('charge a policy once and each rider by itself, with inflation', () => {
    const { months } = project(withRider(), {
      ...CERTAIN,
      expenses: { perPolicy: '1200', perRider: '240', inflation: 0.1 },
    });
    expect([0, 12, 24, LEFT].map((k) => months[k]?.expenses.toFixed(6))).toEqual([
      '120.000000',
      '132.000000',
      '145.200000',
      undefined,
    ]);
  });

  it('take commission by policy year, and expenses on the premium', () => {
    const story = inForce('term');
    const premium = Number(story.policy.premium);
    const { values } = project(story, {
      ...CERTAIN,
      commissionRates: [0.9, 0.5, 0.2, 0.1],
      expenses: { ofPremium: 0.03 },
    });
    expect(values.commissions).toBeCloseTo(premium * (9 * 0.2 + 36 * 0.1), 6);
    expect(values.expenses).toBeCloseTo(premium * LEFT * 0.03, 6);
  });

  it("give a rider its main cover's lapses, unless it has its own", () => {
    const inForceAfterAYear = (products) => project(withRider(), { ...CERTAIN, products }).months[12].inForce;
    expect(inForceAfterAYear({ term: { lapseRates: [0.2] } })).toBeCloseTo(0.8 + 0.8, 12);
    expect(inForceAfterAYear({ term: { lapseRates: [0.2] }, medical: { lapseRates: [0.5] } })).toBeCloseTo(
      0.8 + 0.5,
      12,
    );
  });

  it('let no rider outstay its main cover', () => {
    const story = inForce('renewable', {
      termYears: 3,
      riders: [{ product: 'medical', sumAssured: '10000', termYears: 3 }],
    });
    const inForceIn = (products, k) => project(story, { ...CERTAIN, products }).months[k]?.inForce;
    expect(inForceIn({ renewable: { renewalLapseRate: 0.5 } }, 9)).toBe(0.5 + 0.5);
    expect(inForceIn({ renewable: { renewalLapseRate: 1 } }, 9)).toBeUndefined();
    expect(inForceIn({ renewable: { lapseRates: [0.2] }, medical: { lapseRates: [0] } }, 12)).toBeCloseTo(
      0.8 + 0.8,
      12,
    );
  });

  it('rate the claims of medical cover, and the deaths of any other', () => {
    const rated = (product) =>
      project(inForce(product, { sumAssured: '10000', substandard: { rating: 2 } }), {
        ...ASSUMED,
        lapseRates: [0],
        claimCostMultiplier: 0.9,
      }).months;
    expect(rated('medical')[0].hospitalClaims).toBeCloseTo((10_000 * 2 * 0.9 * 0.2 * 1.05 ** 32) / 12, 8);
    expect([rated('medical')[12].inForce, rated('term')[12].inForce]).toEqual([
      expect.closeTo(0.98, 12),
      expect.closeTo(0.96, 12),
    ]);
  });

  it('let a share leave at each renewal', () => {
    const story = inForce('renewable', { issueAge: 36, termYears: 3 });
    const { months } = project(story, { ...CERTAIN, renewalLapseRate: 0.25 });
    expect([8, 9, 45].map((k) => months[k].inForce)).toEqual([1, 0.75, 0.5625]);
    expect(project(story, { ...CERTAIN, renewalLapseRate: 1 }).months).toHaveLength(9);
  });

  it('pay a mass lapse its value today, and scale all else', () => {
    const story = inForce('endowment', { premiumMode: 'annual' });
    const unearned = (Number(story.policy.premium) * 9) / 12;
    const [base, stressed] = [project(story).values, project(story, ASSUMED, { massLapse: 0.3 }).values];
    expect(stressed.netCashFlow).toBeCloseTo(0.7 * base.netCashFlow - 0.3 * (1000 + unearned), 5);
  });

  it('need no rates for the ages that a life has left behind, but name one that it will reach', () => {
    const from = (startAge, years) => {
      const table = { startAge, rates: Array(years).fill(DYING) };
      return { ...ASSUMED, mortality: { male: table, female: table } };
    };
    expect(project(inForce('term'), from(32, 4))).toEqual(project(inForce('term')));
    expect(() => project(inForce('term'), from(32, 3))).toThrow('35');
  });

  it('need a dividend scale where none is declared', () => {
    const story = inForce('participating');
    story.catalogue = { ...catalogue, observe: () => undefined };
    expect(() => project(story)).toThrow('Give the product `dividends`');
    expect(project(story, { ...ASSUMED, dividends: { interest: 0.03 } }).values.dividends).toBeGreaterThan(0);
  });
});

it("keeps each cover's present values in its own row, over many packs", () => {
  const economies = { JPY: { forwards: forwardsOf(0), inflation: 0, isMidMonth: false } };
  const assumptions = validate(projectionAssumptions, {
    id: 'a',
    name: 'Test',
    currencies: { JPY: { discountRate: 0 } },
    ...ASSUMED,
    lapseRates: [0],
  });
  const projector = new Projector(assumptions, undefined, economies, TODAY, []);
  const book = new BookProjection({ economies, groupBy: ['product'], stresses: Array(16).fill({}) });
  const [life, medical] = [inForce('whole-life', forLife).policy, inForce('medical').policy];
  const policies = [
    ...Array.from({ length: 1000 }, (_, index) => ({ ...life, sumAssured: String(index + 1) })),
    medical,
  ];
  for (const policy of policies)
    book.add(projector.coversOf(policy, catalogue)[0], policy, { cashValue: 0, reserve: 2 });
  const { groups, presentValues } = book.results();
  const lastStress = (item) => [...presentValues[15 * FLOW_ITEMS.length + FLOW_ITEMS.indexOf(item)]];
  expect(lastStress('deathClaims').slice(0, 1000).map(Math.round)).toEqual(
    Array.from({ length: 1000 }, (_, index) => index + 1),
  );
  expect(lastStress('hospitalClaims').findIndex(Boolean)).toBe(1000);
  expect(groups[0]).toMatchObject({ name: 'JPY\twhole-life', covers: 1000, reserveHeld: '2000' });
  expect(groups[0].flows.presentValues(15, monthlyDiscounts(economies.JPY, {})).deathClaims).toBeCloseTo(
    500_500,
    5,
  );
});
