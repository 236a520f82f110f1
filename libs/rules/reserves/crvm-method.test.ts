import { decimals, monthAfter } from '#actuarial';
import { CALCULATORS } from '#calculators';
import { LAW } from '../catalogue/catalogue.fixture.ts';
import { PolicyOnDate } from '../policy/policy-on-date.ts';
import { issued } from '../lifecycle/story.fixture.ts';
import { reserveOf, valuerOn } from './bases.fixture.ts';
import { explainValuation } from './explanation.ts';
import { monthEnds } from './month-ends.fixture.ts';

const TIMINGS = ['mean', 'mid-terminal'];
const crvm = (reserveTiming, interest = 0.02) => ({
  ...{ method: 'crvm', reserveTiming, interest },
  ...{ mortality: LAW, deathTiming: 'year-end' },
});

/** Pays each premium on its day, up to `date`. */
function paidUpTo(story, date) {
  for (let due; (due = story.advanceTo(story.today).onToday.nextDueDate) && due <= date;) {
    const owed = story.advanceTo(due > story.today ? due : story.today).onToday.covers;
    story.pays(
      owed.reduce((sum, { alone }) => sum + (alone.record.paidToDate ? Number(alone.record.premium) : 0), 0),
    );
  }
  return story.advanceTo(date);
}

/** A and ä by summing over the years, for the law's life of 30. */
function summed(interest, termYears, from, atEnd = 1) {
  const { a, b, c } = LAW.male.makeham;
  let [alive, benefits, annuity] = [1, 0, 0];
  for (let year = from; year < termYears; year++) {
    const q = 1 - Math.exp(-a - (b * c ** (30 + year) * (c - 1)) / Math.log(c));
    annuity += alive;
    benefits += (alive * q) / (1 + interest);
    alive *= (1 - q) / (1 + interest);
  }
  return { benefits: 1_200_000 * (benefits + alive * atEnd), annuity };
}

describe('ten-year term, which is full preliminary term', () => {
  const term = (interest, year) => summed(interest, 10, year, 0);
  const premium = term(0.02, 1).benefits / term(0.02, 1).annuity;
  const terminal = (year) => term(0.02, year).benefits - premium * term(0.02, year).annuity;
  const policy = (premiumMode, date) => paidUpTo(issued('no-value', { premiumMode }), date);

  it("holds half the first year's cost of death, and assumes no lapses", () => {
    expect(reserveOf(policy('annual', '2024-12-31'), crvm('mean'))).toMatchObject({
      method: 'CRVM mean',
      premiumReserve: Math.round(summed(0.02, 1, 0, 0).benefits / 2),
      ...{ deficiencyReserve: 0, deferredPremium: 0, unearnedPremium: 0 },
    });
  });

  it.each([0.02, 0.03, 0.0425, 0.06])(
    "explains the first year's reserves as exactly 0, at %d",
    (interest) => {
      const story = policy('annual', '2024-12-31');
      const valuer = valuerOn(crvm('mid-terminal', interest));
      expect(explainValuation(valuer, story.policy, story.today, story.catalogue).factors).toMatchObject({
        ...{ reserveAtStart: 0, reserveAtEnd: 0, reservePerSum: 0 },
      });
    },
  );

  it('sets the net premiums not yet paid beside a mean reserve', () => {
    expect(reserveOf(policy('monthly', '2028-04-15'), crvm('mean'))).toMatchObject({
      basisReserve: Math.round((terminal(4) + premium + terminal(5)) / 2),
      deferredPremium: Math.round((premium * 9) / 12),
      unearnedPremium: 0,
    });
  });

  it('sets the net premium for the days paid ahead beside a mid-terminal reserve', () => {
    expect(reserveOf(policy('annual', '2028-12-31'), crvm('mid-terminal'))).toMatchObject({
      premiumReserve: Math.round((terminal(4) + terminal(5)) / 2),
      unearnedPremium: Math.round((premium * 31) / 366),
      deferredPremium: 0,
    });
  });

  it.each(['monthly', 'half-yearly', 'annual'])('owes the same at mid-year either way, paid %s', (mode) => {
    const [mean, midTerminal] = TIMINGS.map((timing) => {
      const held = reserveOf(policy(mode, '2028-08-01'), crvm(timing));
      return held.basisReserve + held.unearnedPremium - held.deferredPremium;
    });
    expect(Math.abs(mean - midTerminal)).toBeLessThanOrEqual(1);
  });

  it('counts an overdue premium as uncollected, and one for a later year as paid in advance', () => {
    const late = policy('annual', '2027-12-31').advanceTo('2028-02-10');
    expect(TIMINGS.map((timing) => reserveOf(late, crvm(timing)).deferredPremium)).toEqual([
      Math.round(premium),
      Math.round((premium * 10) / 366),
    ]);
    const early = policy('annual', '2028-12-31');
    // As an extract may say.
    early.policy.paidToDate = '2030-01-31';
    expect(reserveOf(early, crvm('mean')).unearnedPremium).toBe(Number(early.policy.premium));
  });
});

it.each(TIMINGS)('holds the benefits less the gross premiums where those are too low: %s', (timing) => {
  const story = paidUpTo(issued('unloaded', { premiumMode: 'annual' }), '2028-12-31');
  const gross = Number(story.policy.premium);
  const onGross = (year) => summed(0.02, 10, year).benefits - gross * summed(0.02, 10, year).annuity;
  const { premiumReserve, deficiencyReserve } = reserveOf(story, crvm(timing));
  expect(deficiencyReserve).toBeGreaterThan(50_000);
  expect(
    Math.abs(premiumReserve - (onGross(4) + onGross(5) + (timing === 'mean' ? gross : 0)) / 2),
  ).toBeLessThan(1);
});

it('holds, less its deferred premiums, at least the cash value', () => {
  const story = paidUpTo(issued('savings'), '2028-04-15');
  const { basisReserve, premiumReserve, deferredPremium, cashValue } = reserveOf(story, crvm('mean', 0.06));
  expect([premiumReserve > basisReserve, premiumReserve - deferredPremium]).toEqual([true, cashValue]);
});

describe.each(TIMINGS)('with no premiums to come, a %s reserve', (timing) => {
  const saver = (product) => paidUpTo(issued(product, { premiumMode: 'annual' }), '2028-12-31');
  it.each([
    ['a single premium', () => issued('savings', { premiumMode: 'single' }).advanceTo('2024-12-31'), 0],
    ['paid-up cover', () => saver('savings').ask('paid-up'), 4],
    ['a waiver', () => saver('sharing').ask('waiver'), 4],
  ])('is the mean value of the benefits after %s', (_name, storyOf, year) => {
    const story = storyOf();
    const mean = (summed(0.02, 10, year).benefits + summed(0.02, 10, year + 1).benefits) / 2;
    const held = reserveOf(story, crvm(timing));
    expect(held).toMatchObject({
      basisReserve: Math.round((mean * story.policy.sumAssured) / 1_200_000),
      deficiencyReserve: 0,
    });
    expect(held).not.toHaveProperty('deferredPremium');
  });

  it('is the value of what is left of extended term', () => {
    const story = saver('endowment').ask('extended-term');
    const standard = { ...crvm(timing), method: 'standard', reserveTiming: undefined };
    expect(reserveOf(story, crvm(timing))).toEqual({
      ...reserveOf(story, standard),
      method: 'extended term',
    });
  });
});

describe.each(TIMINGS)('month by month, a %s reserve', (timing) => {
  const short = { termYears: 3, premiumMode: 'monthly' };
  it.each([
    ['endowment', { termYears: 4, payingYears: 2, premiumMode: 'monthly' }],
    ['unloaded', { ...short, premiumMode: 'annual' }],
    ['family-income', { termYears: 10, sumAssured: '100000', premiumMode: 'monthly' }],
    ['renewable', { ...short, termYears: 2, sumAssured: '90000000' }],
    ['savings', { ...short, premiumMode: 'single' }],
    [
      'participating',
      {
        termYears: 5,
        premiumMode: 'annual',
        riders: [{ product: 'term', sumAssured: '50000000', termYears: 5 }],
      },
    ],
  ])('of %s leaves only rounding unexplained', (product, terms) => {
    const story = issued(product, terms);
    const close = monthEnds(story, valuerOn(crvm(timing)));
    for (let months = 0, month = '2024-01'; months < 38; months++, month = monthAfter(month)) {
      if (months > 0) paidUpTo(story, `${month}-28`);
      const { result, movement, ways } = close(month);
      expect([month, result?.exception, ways.decimals]).toEqual([month, undefined, 0]);
      expect(Math.abs(movement.unexplained)).toBeLessThanOrEqual(3 * (result?.covers?.length ?? 1));
      if (months === 12) expect(Number(movement.mortalityCost)).toBeLessThan(0);
      if (product !== 'renewable' && product !== 'participating') expect(movement.policyChanges).toBe('0');
    }
  });

  it.each([
    ['unloaded', { plan: 'endowment', termYears: 10 }, {}],
    ['whole-life', { plan: 'whole-life', payingYears: 5 }, { termYears: undefined, payingYears: 5 }],
  ])("of %s is the calculator's", (product, cover, terms) => {
    const story = issued(product, { premiumMode: 'annual', ...terms });
    const { years } = CALCULATORS.find(({ name }) => name === 'us-life-values').calculate({
      ...{
        currency: 'JPY',
        issueAge: 30,
        sumAssured: '1200000',
        grossPremium: story.policy.premium,
        ...cover,
      },
      rounding: story.onToday.denomination.rounding,
      basis: { mortality: LAW.male, interest: 0.01, deathTiming: 'year-end' },
    });
    const name = timing === 'mean' ? 'mean' : 'midTerminal';
    for (let year = 1; year <= 7; year++) {
      const held = reserveOf(paidUpTo(story, `${2023 + year}-12-31`), crvm(timing, 0.01));
      expect([held.basisReserve - held.deficiencyReserve, held.deficiencyReserve]).toEqual(
        ['Reserve', 'Deficiency'].map((part) => Number(years[year][name + part])),
      );
    }
  });
});

it('takes the rate of the year of issue and the length of the term, for policies of one rating cell', () => {
  const declared = [
    { year: 2024, rates: [0.02, 0.03, 0.04] },
    { year: 2025, rates: [0.05, 0.06, 0.07] },
  ];
  const byYear = valuerOn({ ...crvm('mean'), interest: undefined, lifeRate: { series: 's', declared } });
  for (const [issueDate, termYears, rate] of [
    ['2024-06-01', 10, 0.02],
    ['2025-01-01', 10, 0.05],
    ['2024-06-01', 11, 0.03],
    ['2025-01-01', 21, 0.07],
  ]) {
    const story = issued('savings', { issueDate, termYears, premiumMode: 'single' });
    const policy = new PolicyOnDate(story.policy, '2025-01-31', story.catalogue);
    expect(byYear.value(decimals, policy).amounts).toEqual(
      valuerOn(crvm('mean', rate)).value(decimals, policy).amounts,
    );
  }
});

it('says what the series lacks for a year that is not declared', () => {
  const byYear = { ...crvm('mean'), interest: undefined, lifeRate: { series: 's' } };
  expect(() => reserveOf(issued('savings'), byYear)).toThrow(
    'rate for 2024 needs the series "s" for 2023-06',
  );
});

it.each(['waiver', 'paid-up', 'extended-term'])(
  'shows %s as a change, and explains the months after it',
  (change) => {
    const story = paidUpTo(issued('participating', { premiumMode: 'annual' }), '2028-10-15');
    const close = monthEnds(story, valuerOn(crvm('mean')));
    close('2028-10');
    story.wait(5).ask(change);
    expect(close('2028-11').movement).toMatchObject({
      policyChanges: expect.not.stringMatching(/^0$/),
      unexplained: '0',
    });
    for (const month of ['2028-12', '2029-01', '2029-02']) {
      const { closing, unexplained } = close(month).movement;
      expect(Math.abs(unexplained)).toBeLessThan(change === 'extended-term' ? closing / 10_000 : 3);
    }
  },
);

it('refuses an annuity', () => {
  expect(() => reserveOf(issued('fixed'), crvm('mean'))).toThrow('Rule 1 is CRVM');
});

it.each([
  [{ method: 'crvm', interest: undefined }, 'Give either interest or lifeRate'],
  [{ method: 'crvm', zillmer: { perSum: 0.01 } }, 'takes no zillmer'],
  [{ reserveTiming: 'mean' }, 'are for the crvm method'],
  [{ declared: [{ year: 2020, rates: [0.03] }] }, 'one rate for each'],
  [{ law: { weights: [{ upToYears: 10, weight: 0.5 }] } }, 'only the last weight'],
])('refuses the rule %j', (terms, message) => {
  const byYear = { method: 'crvm', interest: undefined, lifeRate: { series: 's', ...terms } };
  expect(() => valuerOn(terms.law || terms.declared ? byYear : terms)).toThrow(message);
});
