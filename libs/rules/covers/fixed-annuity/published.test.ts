import { issued } from '../../lifecycle/story.fixture.ts';
import { marketOf, quoteOf } from './annuity.fixture.ts';

// The expected values are from the insurers' worked examples, as lifelib's uslib research notes summarise them.

describe('Nationwide’s guaranteed period option', () => {
  const terms = {
    crediting: { rate: 0.085 },
    mva: { index: 'swaps', term: 'remaining', roundsTenorUp: true, daysInYear: 365.25, margin: 0.0025 },
  };

  it.each([
    [0.07, 12_296.89],
    [0.09, 11_699.17],
  ])('with 985 days left and the 3-year swap at %d pays %d', (swap, published) => {
    const yields = { swaps: { 36: 0.05, 60: 0.08 } };
    const contract = { issueDate: '2021-01-15', sumAssured: '10000', termYears: 5 };
    const story = issued('own', contract, marketOf(terms, yields)).advanceTo('2023-05-06');
    yields.swaps = { 24: 0.01, 36: swap, 60: 0.12 };
    const { payout, components, mva } = quoteOf(story);
    expect(components.accountValue).toBe('12067.96');
    expect(mva).toMatchObject({ contractRate: 0.08, currentRate: swap, remainingDays: 985, tenorMonths: 36 });
    // The prospectus rounds its factor to five places.
    expect(Math.abs(payout - published)).toBeLessThan(0.05);
  });
});

describe('Midland National’s adjustment', () => {
  const terms = {
    crediting: { rate: 0.03 },
    surrenderCharges: [0.06, 0.06, 0.05, 0.04, 0.03, 0.03, 0.02],
    freeWithdrawal: 0.1,
    freeOnSurrender: true,
    mva: {
      ...{ index: 'credit', term: 'original', form: 'linear', time: 'years-and-days' },
      ...{ exemptsFree: true, limitTo: ['charge', 'interest'] },
    },
  };
  function withIndexAt(rate, date = '2027-03-01') {
    const yields = { credit: 0.03 };
    const contract = { issueDate: '2022-03-01', sumAssured: '100000', termYears: 7 };
    const story = issued('own', contract, marketOf(terms, yields)).advanceTo(date);
    yields.credit = rate;
    return story;
  }

  it.each([
    [0.02, 114_884],
    [0.04, 110_711],
  ])('after five years, with the index at %d, pays %d', (rate, published) => {
    const { payout, freeAmount, components } = quoteOf(withIndexAt(rate));
    expect([payout, freeAmount, components.surrenderCharge].map(Math.round)).toEqual([
      published,
      11_593,
      -3130,
    ]);
    expect(Math.abs(components.marketValueAdjustment)).toBeCloseTo(2086.69, 2);
  });

  it('counts the days to the next anniversary, and then whole years whatever their length', () => {
    expect(quoteOf(withIndexAt(0.03, '2027-02-19')).mva.remainingDays).toBe(10 + 2 * 365);
  });

  it.each([0, 0.09])('is at most the charge when the index is %d', (rate) => {
    const { components, mva } = quoteOf(withIndexAt(rate));
    expect([Math.abs(components.marketValueAdjustment), mva.limitedTo]).toEqual([3130.04, 'charge']);
  });

  it('is at most the interest credited, of which a withdrawal takes its share', () => {
    const story = withIndexAt(0.09, '2023-03-01');
    const { components, mva } = quoteOf(story);
    expect([components.marketValueAdjustment, mva.limitedTo]).toEqual(['-3000.00', 'interest']);
    const half = { type: 'withdrawal', amount: '51500' };
    expect(quoteOf(story, half).components.marketValueAdjustment).toBe('-1500.00');
    expect(quoteOf(story.ask('withdrawal', half)).components.marketValueAdjustment).toBe('-1500.00');
  });

  it('pays the free amount whole, once a year', () => {
    const story = withIndexAt(0.04).ask('withdrawal', { amount: '11592.74' });
    expect(story.last('withdrawn').payout).toBe('11592.74');
    expect(Math.round(story.payout + 11_592.74)).toBe(110_711);
  });
});
