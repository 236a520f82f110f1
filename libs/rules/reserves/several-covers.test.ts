import { monthAfter } from '#actuarial';
import { product, validate } from '#contracts';
import {
  BASIS,
  COVERS,
  PRODUCTS,
  PROPOSAL,
  WAIVED_FROM,
  dividendsOn,
  overCovers,
  scaleFor,
} from '../../../test/support/ten-years.ts';
import { catalogue } from '../catalogue/catalogue.fixture.ts';
import { rateProduct } from '../covers/kinds.ts';
import { issued } from '../lifecycle/story.fixture.ts';
import { valuerOn } from './bases.fixture.ts';
import { explainValuation } from './explanation.ts';
import { monthEnds } from './month-ends.fixture.ts';

it('gives each month of ten years the reserves of separate calculations, and explains their movement', () => {
  const rated = Object.fromEntries(
    PRODUCTS.map((terms) => [terms.id, rateProduct({ id: terms.id, version: 1 }, validate(product, terms))]),
  );
  const observe = (kind, series, date) => ({
    kind,
    series,
    date,
    version: 1,
    ...scaleFor(Number(date.slice(0, 4))),
  });
  const market = { product: ({ id }) => rated[id], productOnSale: (id) => rated[id], observe };
  const story = issued('whole-life', { ...PROPOSAL, termYears: undefined }, market);
  const valuer = valuerOn(BASIS.rules[0]);
  const close = monthEnds(story, valuer);

  for (let months = 1, month = '2015-04'; months <= 121; months++, month = monthAfter(month)) {
    if (story.advanceTo(`${month}-10`).policy.status === 'in-grace')
      story.pays(overCovers(({ premium }) => premium));
    if (month === '2018-06') story.ask('hospital', { admittedOn: '2018-05-20', surgeries: 1 });
    if (story.today === WAIVED_FROM) story.ask('waiver');
    const { result, movement, ways } = close(month);
    const isWaived = story.today > WAIVED_FROM;
    expect(
      result.covers.map((one) => [one.cover, Number(one.cashValue), Number(one.premiumReserve)]),
    ).toEqual(
      Object.entries(COVERS).map(([id, one]) => [
        id,
        one.cashValue(months),
        one.premiumReserve(months, isWaived),
      ]),
    );
    expect([result.premiumReserve, Number(result.dividendReserve ?? 0)]).toEqual([
      movement.closing,
      dividendsOn(story.today),
    ]);
    expect(explainValuation(valuer, story.policy, story.today, market).amounts.premiumReserve).toBe(
      movement.closing,
    );
    // Each item of each cover is rounded by itself.
    expect(Math.abs(movement.unexplained)).toBeLessThanOrEqual(Math.min(6, movement.closing / 1000));
    expect(ways.quietMonth).toBe(months === 1 || isWaived ? 0 : 4);
  }
  const opening = overCovers((one) => one.premiumReserve(121, true));
  expect(story.advanceTo('2025-05-20').ask('surrender').last('surrendered').payout).toBe(
    String(overCovers((one) => one.cashValue(122)) + dividendsOn('2025-05-20')),
  );
  expect(close('2025-05').movement).toMatchObject({
    surrenders: String(-opening),
    closing: '0',
    unexplained: '0',
  });
});

it('adds up covers whose reserves are too large for floats', () => {
  const [sumAssured, termYears] = ['120000000000000', 10];
  const riders = [{ product: 'savings', sumAssured: '120', termYears }];
  const story = issued('lending', { sumAssured, termYears, premiumMode: 'single', riders });
  expect(monthEnds(story, valuerOn())('2024-01').result.premiumReserve).toBe('120000000000120');
});

describe('the movement', () => {
  const saver = { product: 'savings', sumAssured: '600000', termYears: 5 };
  const itemsOf = ({ byProduct }, id) =>
    Object.fromEntries(
      Object.entries(byProduct.find((one) => one.product === id).movement).filter(
        ([, amount]) => amount !== '0',
      ),
    );

  it('shows a rider under its own product, as new business and then as a surrender', () => {
    const story = issued('lending', { premiumMode: 'annual' });
    const close = monthEnds(story, valuerOn());
    close('2024-01');
    story.advanceTo('2024-02-10').ask('rider-addition', saver);
    const added = close('2024-02');
    expect(itemsOf(added, 'savings')).toEqual({ newBusiness: '20000', closing: '20000' });
    expect(added.totals).toMatchObject([
      { product: 'lending', policies: 1, sumAssured: '1200000' },
      {
        product: 'savings',
        policies: 0,
        sumAssured: '0',
        riders: 1,
        riderSumAssured: '600000',
        premiumReserve: '20000',
      },
    ]);
    story.advanceTo('2024-03-10').ask('rider-removal', { rider: 'savings' });
    expect(itemsOf(close('2024-03'), 'savings')).toEqual({ opening: '20000', surrenders: '-20000' });
    expect(close('2024-04').movement).toMatchObject({ opening: '30000', closing: '40000', unexplained: '0' });
  });

  it('shows additions as a change, and releases them on death', () => {
    const story = issued('sharing', { premiumMode: 'single', dividendOption: 'additions' });
    const close = monthEnds(story, valuerOn());
    close('2024-12');
    expect(close('2025-01')).toMatchObject({
      movement: { policyChanges: '12000' },
      totals: [{ policies: 1, paidUpAdditions: '12000' }],
    });
    story.wait(3).ask('death');
    expect(close('2025-02').movement).toMatchObject({ deaths: '-1212000', unexplained: '0' });
  });

  it('leaves out the whole policy, and names the rider, where one cover cannot be valued', () => {
    const close = monthEnds(
      issued('lending', { riders: [saver] }, catalogue),
      valuerOn({ products: ['lending'] }),
    );
    expect(close('2024-01')).toMatchObject({
      result: {
        exception: { code: 'rider-at-fault', id: 'savings', reason: { code: 'basis-without-rule' } },
      },
      movement: { closing: '0' },
      totals: [],
    });
  });
});
