import { CLAIM_COSTS, LAW, withProduct } from '../../catalogue/catalogue.fixture.ts';
import { substandardColumns, substandardIn } from '../../extracts/substandard.ts';
import { issued } from '../../lifecycle/story.fixture.ts';
import { reserveOf } from '../../reserves/bases.fixture.ts';

const annual = { premiumMode: 'annual' };
const basis = { mortality: LAW, interest: 0.01 };
const diesOn = (story, date) => story.copy().advanceTo(date).ask('death').last('death-claimed').benefit;
const twoYearsOn = (story) => story.pays(story.policy.premium, '2025-01-31').advanceTo('2026-01-30');

describe('an extra premium', () => {
  const substandard = { extraPerThousand: 5 };

  it('is charged for the months that a premium pays for', () => {
    expect(issued('savings', { substandard }).policy.premium).toBe('10500');
    expect(issued('savings', { ...annual, substandard }).policy.premium).toBe('126000');
  });

  it('builds no value, and takes nothing off the reserve', () => {
    const [extra, standard] = [{ substandard }, {}].map((terms) =>
      twoYearsOn(issued('unloaded', { ...annual, ...terms })),
    );
    expect(reserveOf(extra, basis)).toEqual(reserveOf(standard, basis));
  });

  it('follows a reduction and an alteration', () => {
    const story = issued('savings', { substandard }).ask('reduction', { sumAssured: '600000' });
    expect(story.policy.premium).toBe('5250');
    expect(story.ask('alteration', annual).policy).toMatchObject({ premium: '63000', substandard });
  });

  it('is refused on a single premium', () => {
    expect(() => issued('savings', { premiumMode: 'single', substandard })).toThrow('Give it a rating');
  });
});

describe('a rating', () => {
  const substandard = { rating: 2.5 };

  it('prices and values a policy as a rate class of that multiplier would', () => {
    const classed = withProduct({ rateClasses: { poor: { multiplier: 2.5 } } });
    const [rated, inClass] = [{ substandard }, { rateClass: 'poor' }].map((terms) =>
      twoYearsOn(issued('own', { ...annual, ...terms }, classed)),
    );
    expect([rated.policy.premium, reserveOf(rated, basis)]).toEqual([
      inClass.policy.premium,
      reserveOf(inClass, basis),
    ]);
    expect(rated.policy.premium).not.toBe(issued('own', annual, classed).policy.premium);
  });

  it("multiplies medical cover's claims", () => {
    const market = withProduct({ plan: 'medical', claimCosts: CLAIM_COSTS, loadings: {} });
    const [rated, standard] = [{ substandard }, {}].map(
      (terms) => issued('own', terms, market).policy.premium,
    );
    expect(rated / standard).toBeCloseTo(2.5, 4);
  });

  it('goes on after a renewal', () => {
    const story = issued('renewable', { ...annual, termYears: 1, substandard }).advanceTo('2025-01-31');
    const fresh = issued('renewable', { ...annual, termYears: 1, issueAge: 31, substandard });
    expect(story.policy).toMatchObject({ substandard, premium: fresh.policy.premium });
  });
});

describe('a reduced benefit', () => {
  const substandard = { reducedBenefit: [0.25, 0.5] };

  it("pays each year's share for the standard premium", () => {
    const story = issued('savings', { ...annual, substandard }).pays(240_000);
    expect(story.policy.premium).toBe('120000');
    expect(['2025-01-30', '2025-01-31', '2026-01-31'].map((date) => diesOn(story, date))).toEqual([
      '300000',
      '600000',
      '1200000',
    ]);
  });

  it('is never less than the cash value', () => {
    expect(diesOn(issued('savings', { premiumMode: 'single', substandard }), '2024-06-01')).toBe('1200000');
  });

  it('counts its years from the first issue after a conversion', () => {
    const story = issued('savings', { ...annual, substandard })
      .advanceTo('2024-12-31')
      .ask('conversion', { product: 'term', sumAssured: '1000000', termYears: 10, ...annual });
    expect(['2025-01-30', '2025-01-31'].map((date) => diesOn(story, date))).toEqual(['250000', '500000']);
  });
});

it('is kept, changed or taken off by a correction', () => {
  const story = issued('savings', { substandard: { extraPerThousand: 5 } });
  expect(story.ask('correction', { issueAge: 31 }).policy.premium).toBe('10500');
  expect(story.ask('correction', { substandard: { extraPerThousand: 10 } }).policy.premium).toBe('11000');
  expect(story.ask('correction', { substandard: null }).policy.premium).toBe('10000');
  expect(story.policy.substandard).toBeUndefined();
});

it("is read from an extract's columns, and given back as them", () => {
  const terms = { extraPerThousand: 2.5, rating: 1.75, reducedBenefit: [0, 0.07] };
  expect(
    substandardIn({ extraPerThousand: '2.5', mortalityRating: '175％', reducedBenefit: '0; 7%' }),
  ).toEqual(terms);
  for (const one of [terms, { reducedBenefit: [0] }])
    expect(substandardIn(substandardColumns(one))).toEqual(one);
  expect(
    substandardIn({ extraPerThousand: '0', mortalityRating: '100%', reducedBenefit: '0' }),
  ).toBeUndefined();
  expect(() => substandardIn({ mortalityRating: '150' })).toThrow('like 1.5 or 150%');
});
