import { at } from '#actuarial';
import { sentence } from '#errors';
import { catalogue, loaded } from '../catalogue/catalogue.fixture.ts';
import { issued } from '../lifecycle/story.fixture.ts';
import { valuerOn } from './bases.fixture.ts';
import { addToTally, analysisOf } from './tally.ts';
import { needsOfBook, valuePolicy } from './value-policy.ts';

/** Values the month from the story's today to `closingDate`, in which `happenings` take place. */
function month(story, closingDate, happenings = () => story.advanceTo(closingDate), rule = {}) {
  const [before, openingDate] = [story.policy, story.today];
  happenings();
  const row = {
    policyNumber: 'P',
    version: story.history.length,
    policy: story.policy,
    before,
    issuedHere: true,
  };
  const context = {
    valuer: valuerOn(rule),
    openingDate,
    closingDate,
    analysis: { hasPrevious: false, basisChanged: false },
  };
  const value = () => valuePolicy(loaded(needsOfBook([row], context)), row, context);
  const { result, entries } = value();
  const tally = {};
  for (const entry of entries) addToTally(tally, entry);
  const { byCurrency, experience } = analysisOf([tally]);
  const items = Object.entries(byCurrency[0].movement).filter(([, amount]) => Number(amount) !== 0);
  return {
    value,
    result,
    entries,
    experience,
    movement: Object.fromEntries(items.map(([item, amount]) => [item, Number(amount)])),
  };
}

const monthly = () => issued('savings').pays(500_000).advanceTo('2024-06-30');

it('explains a quiet month by its premium', () => {
  const { result, movement, experience } = month(monthly(), '2024-07-31');
  expect(result).toMatchObject({ policy: 'P', premiumReserve: '70000', cashValue: '70000' });
  expect(movement).toEqual({ opening: 60_000, premiums: 10_000, closing: 70_000 });
  expect(experience).toMatchObject([{ policyYear: 1, exposed: 1, deaths: 0, lapses: 0 }]);
});

it('returns its contribution and changes nothing, so asking again gives the same', () => {
  const { value, result, entries } = month(monthly(), '2024-07-31');
  expect(value()).toEqual({ result, entries, standIns: [] });
});

it('releases the reserve of a death, and leaves no result', () => {
  const story = monthly();
  const { result, movement, experience } = month(story, '2024-07-31', () => story.wait(10).ask('death'));
  expect(result).toBeUndefined();
  expect(movement).toEqual({ opening: 60_000, deaths: -60_000 });
  expect(experience).toMatchObject([{ deaths: 1 }]);
});

it('counts what time did before what was changed', () => {
  const story = monthly();
  const { movement } = month(story, '2024-07-31', () =>
    story.advanceTo('2024-07-31').ask('reduction', { sumAssured: '600000' }),
  );
  expect(movement).toEqual({ opening: 60_000, premiums: 10_000, policyChanges: -35_000, closing: 35_000 });
});

it('parts a fall in prices from the growth that the basis expects', () => {
  const story = issued('variable', { allocation: { equity: 1 } }).advanceTo('2024-12-31');
  const { movement } = month(story, '2025-01-31', undefined, { interest: 0.03 });
  const interest = Math.round(1_152_000 * (1.03 ** (31 / 366) - 1));
  expect(movement).toEqual({
    opening: 1_152_000,
    interest,
    marketMoves: -576_000 - interest,
    closing: 576_000,
  });
});

it('counts a correction of the opening price as a market move', () => {
  const { policy } = issued('variable', { allocation: { equity: 1 } }).advanceTo('2024-12-31');
  const analysis = { hasPrevious: true, basisChanged: false };
  const context = { valuer: valuerOn(), openingDate: '2024-12-31', closingDate: '2025-01-31', analysis };
  const tally = {};
  for (const entry of valuePolicy(catalogue, { policy, before: policy, heldBefore: '1200000' }, context)
    .entries)
    addToTally(tally, entry);
  expect(analysisOf([tally]).byCurrency[0].movement).toMatchObject({
    opening: '1200000',
    marketMoves: '-624000',
    unexplained: '0',
    closing: '576000',
  });
});

it('counts a corrected annuity as a policy change', () => {
  const story = issued('stepped', { allocation: { equity: 1 } })
    .advanceTo('2024-06-30')
    .ask('annuitisation');
  const { movement } = month(story, '2024-07-31', () =>
    story.advanceTo('2024-07-31').ask('correction', { sumAssured: '2400000' }),
  );
  expect(movement).toEqual({ opening: 960_000, policyChanges: 960_000, closing: 1_920_000 });
});

it('explains an annuity whose start was reversed as a policy change', () => {
  const story = issued('stepped', { allocation: { equity: 1 } })
    .advanceTo('2024-06-30')
    .ask('annuitisation');
  const { version } = story.history.find(({ transaction }) => transaction.type === 'annuitised');
  const { movement } = month(story, '2024-07-31', () =>
    story.advanceTo('2024-07-31').ask('reversal', { version, cash: 'stands' }),
  );
  expect(movement).toEqual({ opening: 960_000, policyChanges: 240_000, closing: 1_200_000 });
});

it.each([
  ['savings', 'insurance'],
  ['fixed', 'an account, whose reserve needs no table'],
])('lists %s as an exception when the table lacks its age: %s', (product) => {
  const tooOld = { startAge: 60, rates: [0.01] };
  const story = issued(product, { premiumMode: 'single' }).advanceTo('2024-06-30');
  const [row, mortality] = [
    { policyNumber: 'P', version: 1, policy: story.policy, before: story.policy },
    { male: tooOld, female: tooOld },
  ];
  const context = {
    valuer: valuerOn({ mortality }),
    openingDate: '2024-05-31',
    closingDate: '2024-06-30',
    analysis: {},
  };
  const { result } = valuePolicy(catalogue, row, context);
  expect(sentence(result.exception, 'en')).toBe('The mortality table has no rate for age 30.');
  expect(result).not.toHaveProperty('premiumReserve');
});

it('does not blame a defect on the policy', () => {
  const { policy } = monthly();
  const valuer = { value: () => at(new Float64Array(1), 5) };
  expect(() => valuePolicy(catalogue, { policy }, { valuer, closingDate: '2024-06-30' })).toThrow(RangeError);
});
