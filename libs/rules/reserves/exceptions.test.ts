import fc from 'fast-check';
import { isInForce } from '#contracts';
import { sentence } from '#errors';
import { catalogue, level, loaded } from '../catalogue/catalogue.fixture.ts';
import { withMarket } from '../catalogue/watch-market.ts';
import { issued } from '../lifecycle/story.fixture.ts';
import { valuerOn } from './bases.fixture.ts';
import { checkPolicy } from './check-policy.ts';
import { addToTally, analysisOf } from './tally.ts';
import { needsOfBook, valuePolicy } from './value-policy.ts';

const [openingDate, closingDate] = ['2024-06-30', '2024-07-31'];
const FUNDS = { allocation: { equity: 0.5, bond: 0.5 } };
const TERMS = {
  savings: {},
  endowment: {},
  'low-value': { termYears: undefined, payingYears: 10 },
  fixed: {},
  resetting: {},
  variable: FUNDS,
};

function storyOf(product) {
  const isInsurance = ['savings', 'endowment', 'low-value'].includes(product);
  return issued(product, { ...(isInsurance && { premiumMode: 'annual' }), ...TERMS[product] }).advanceTo(
    openingDate,
  );
}

const marketWithout = (isMissing) =>
  withMarket(catalogue, { observe: (...key) => (isMissing(...key) ? undefined : catalogue.observe(...key)) });

function analysed({ entries }) {
  const tally = {};
  for (const entry of entries) addToTally(tally, entry);
  return analysisOf([tally]);
}

/** The basis of these tests has rates from age 20, and rules for issues from 2000. */
const FROM_20 = { startAge: 20, rates: [...Array(90).fill(0.001), 1] };
const RULE = { mortality: { male: FROM_20, female: FROM_20 }, issuedFrom: '2000-01-01', interest: 0.01 };
const SPOILERS = {
  none: {},
  tooYoung: { issueAge: 5 },
  noRule: { issueDate: '1999-01-31' },
  otherCurrency: { currency: 'AUD' },
};

it('gives every policy a result or an exception, and a movement that adds up, whatever is wrong at either end', () => {
  const spoiler = fc.constantFrom('none', ...Object.keys(SPOILERS));
  const cases = fc.record({
    product: fc.constantFrom(...Object.keys(TERMS)),
    event: fc.constantFrom(undefined, 'death', 'surrender'),
    atOpening: spoiler,
    atClosing: spoiler,
    noMarketIn: fc.constantFrom('never', 'never', '2024-06', '2024-07'),
    heldBefore: fc.constantFrom(undefined, '1000'),
    basisChanged: fc.boolean(),
  });
  const seen = new Set();
  const law = ({ product, event, atOpening, atClosing, noMarketIn, heldBefore, basisChanged }) => {
    const story = storyOf(product);
    const before = { ...story.policy, ...SPOILERS[atOpening] };
    if (event) story.wait(10).ask(event);
    const policy = { ...story.advanceTo(closingDate).policy, ...SPOILERS[atClosing] };
    const row = { policyNumber: 'P', version: 2, policy, before, heldBefore };
    const analysis = {
      hasPrevious: heldBefore !== undefined,
      basisChanged: basisChanged && heldBefore !== undefined,
    };
    const context = { valuer: valuerOn(RULE), openingDate, closingDate, analysis };
    const market = marketWithout((_kind, _series, date) => date.startsWith(noMarketIn));
    const contribution = valuePolicy(loaded(needsOfBook([row], context), market), row, context);
    const { result, openingException } = contribution;

    expect(result !== undefined).toBe(isInForce(policy.status));
    if (result) expect('premiumReserve' in result).toBe(result.exception === undefined);
    expect(result?.exception && openingException).toBeUndefined();
    const lacksMarket = (month) =>
      noMarketIn === month && ['fixed', 'resetting', 'variable'].includes(product);
    // A fault of the past never costs the month its reserve, and is never passed over in silence.
    if (atClosing === 'none' && !lacksMarket('2024-07')) expect(result?.exception).toBeUndefined();
    if (atOpening !== 'none' || lacksMarket('2024-06'))
      expect(result?.exception ?? openingException).toBeDefined();

    const { byCurrency } = analysed(contribution);
    const total = (pick) => byCurrency.reduce((sum, figures) => sum + Number(pick(figures) ?? 0), 0);
    expect(total(({ movement }) => movement.closing)).toBe(Number(result?.premiumReserve ?? 0));
    if (heldBefore) expect(total(({ movement }) => movement.opening)).toBe(1000);
    for (const { movement, unexplainedByExceptions } of byCurrency) {
      const { closing, ...items } = movement;
      expect(Object.values(items).reduce((sum, item) => sum + Number(item), 0)).toBeCloseTo(
        Number(closing),
        2,
      );
      if (result?.exception || atOpening === 'noRule')
        expect(Number(unexplainedByExceptions ?? 0)).toBe(Number(movement.unexplained));
    }
    seen.add(
      `${result ? 'in force' : 'ended'}, ${result?.exception ? 'closing' : openingException ? 'opening' : 'whole'}`,
    );
  };
  fc.assert(fc.property(cases, law), { seed: 15, numRuns: 600 });
  expect(seen.size).toBe(5);
});

it('values a policy whose issue date was mended in the month, and puts its whole reserve down to the exception', () => {
  const { policy } = storyOf('savings');
  const row = { policyNumber: 'P', version: 2, policy, before: { ...policy, issueDate: '1999-01-31' } };
  const valuer = valuerOn({ issuedFrom: '2000-01-01' });
  const contribution = valuePolicy(catalogue, row, { valuer, openingDate, closingDate, analysis: {} });
  expect(contribution.result.premiumReserve).toBe('70000');
  expect(sentence(contribution.openingException, 'en')).toMatch(
    /^It could not be valued at the opening, 2024-06-30\. The basis/,
  );
  expect(analysed(contribution).byCurrency).toMatchObject([
    { movement: { opening: '0', unexplained: '70000', closing: '70000' }, unexplainedByExceptions: '70000' },
  ]);
});

it('lists an ended policy on which Hoken itself failed, when it is told how', () => {
  const story = storyOf('savings');
  const row = { policyNumber: 'P', before: story.policy, policy: story.ask('death').policy };
  const context = {
    valuer: {},
    openingDate,
    closingDate,
    analysis: {},
    onDefect: () => ({ code: 'valuation-defect' }),
  };
  expect(valuePolicy(catalogue, row, context)).toMatchObject({
    result: undefined,
    openingException: { reason: { code: 'valuation-defect' } },
  });
});

it("reports the earlier figures that the closing reserve rests on, and not the opening's", () => {
  const { policy } = storyOf('variable');
  const earlier = { [openingDate]: '2024-06-28', [closingDate]: '2024-07-30' };
  const market = withMarket(catalogue, {
    observe: (kind, series, date) =>
      catalogue.observe(kind, series, series === 'bond' ? earlier[date] : date),
  });
  const context = { valuer: valuerOn(), openingDate, closingDate, analysis: {} };
  expect(valuePolicy(market, { policy, before: policy }, context).standIns).toEqual([
    { kind: 'unit-price', series: 'bond', wantedDate: closingDate, date: '2024-07-30', policies: 1 },
  ]);
});

it('lists before a close each missing price once, and a missing rule beside them', () => {
  const valuers = new Map([
    ['whole', valuerOn({ mortality: level(0) })],
    ['partial', valuerOn({ issuedTo: '2000-01-01' })],
  ]);
  const { faults } = checkPolicy(
    marketWithout(() => true),
    storyOf('variable'),
    closingDate,
    valuers,
    {},
  );
  expect(faults.map(({ error, basis }) => [error.code, error.coded.series ?? basis]).sort()).toEqual([
    ['basis-without-rule', 'partial'],
    ['market-data-missing', 'bond'],
    ['market-data-missing', 'equity'],
  ]);
});
