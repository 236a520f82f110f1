import { CLAIM_COSTS, LAW, level, withProduct } from '../../catalogue/catalogue.fixture.ts';
import { issued } from '../../lifecycle/story.fixture.ts';
import { reserveOf } from '../../reserves/bases.fixture.ts';

const costs = (rate) => ({ startAge: 30, rates: [rate], lastAgeAndOver: true });
const basis = { mortality: level(0), interest: 0 };
const flat = {
  plan: 'medical',
  claimCosts: { male: costs(2), female: costs(3) },
  basis,
  loadings: {},
  surrender: {},
  premiumModes: ['single', 'annual'],
};
const bought = (terms = {}, product = {}) =>
  issued(
    'own',
    { sumAssured: '10000', premiumMode: 'single', ...terms },
    withProduct({ ...flat, ...product }),
  );
const publish = (product) => {
  const own = withProduct({ ...flat, ...product }).product({ id: 'own' });
  return () => own.toPublish(own.terms);
};

it("costs each sex its own days' benefit", () => {
  expect(['male', 'female'].map((sex) => bought({ insured: { sex } }).policy.premium)).toEqual([
    '200000',
    '300000',
  ]);
});

it('pays its cash value on death', () => {
  const story = bought({ insured: { sex: 'male' } }).advanceTo('2028-01-30');
  expect(story.ask('death').last('death-claimed').payout).toBe('120000');
});

it("is valued on its product's claim costs, times the basis's multiplier", () => {
  const story = bought({ insured: { sex: 'male' } }).advanceTo('2028-01-30');
  expect(reserveOf(story, { ...basis, claimCostMultiplier: 1.25 }).basisReserve).toBe(150_000);
});

it('runs to the end of the table where it is for life', () => {
  const story = bought({ termYears: undefined }, { forLife: true, basis: { mortality: LAW, interest: 0 } });
  expect(story.onToday.endDate).toBe('2115-01-31');
});

it('renews at the claim costs of the attained age', () => {
  const story = bought(
    { termYears: 1, premiumMode: 'annual' },
    { claimCosts: CLAIM_COSTS, premiumModes: ['annual'], renewal: { lastAge: 80 } },
  );
  expect([story.policy.premium, story.advanceTo('2025-01-31').policy.premium]).toEqual(['7500', '7750']);
});

it('refuses what has no meaning for it', () => {
  const story = bought({ premiumMode: 'annual', payingYears: 2 });
  expect(() => story.ask('extended-term')).toThrow('has no extended term');
  expect(() => story.onToday.cover.forSale()).toThrow('cannot be sold');
  expect(publish({ bonus: { kind: 'simple', rate: 0.01 } })).toThrow('cannot have bonuses');
  expect(publish({ claimCosts: undefined })).toThrow('needs claimCosts');
  expect(publish({ guaranteedMonths: 24 })).toThrow('has no guaranteedMonths');
  expect(publish({ plan: 'term' })).toThrow('has no claimCosts');
});

it('names an age that its claim costs lack', () => {
  const short = { startAge: 30, rates: [1, 1] };
  expect(() => bought({}, { claimCosts: { male: short, female: short } })).toThrow('needs age 32');
});
