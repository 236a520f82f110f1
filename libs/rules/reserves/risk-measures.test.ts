import fc from 'fast-check';
import { lastDayOf, monthAfter } from '#actuarial';
import { LAW, catalogue, loaded, withProduct } from '../catalogue/catalogue.fixture.ts';
import { issued } from '../lifecycle/story.fixture.ts';
import { valuerOn } from './bases.fixture.ts';
import { BookValuation } from './book-valuation.ts';
import { books } from './book.fixture.ts';
import { totalRisks } from './risk-measures.ts';
import { needsOfBook } from './value-policy.ts';

function valued(rows, context, source) {
  const valuation = new BookValuation(loaded(needsOfBook(rows, context), source), context);
  const results = rows.map((row) => valuation.add(row));
  return { results, ...totalRisks(Object.values(valuation.tally).map(({ risks }) => risks)) };
}

/** A month of a story, in which `happen` is done to it. */
function measured(story, month, happen = () => story, { rule, source = story.catalogue } = {}) {
  const dates = { openingDate: lastDayOf(monthAfter(month, -1)), closingDate: lastDayOf(month) };
  const before = story.advanceTo(dates.openingDate).policy;
  const { policy } = happen(story).advanceTo(dates.closingDate);
  const row = { policyNumber: 'P', version: 1, policy, before, issuedHere: false };
  return valued([row], { valuer: valuerOn(rule), ...dates, analysis: {} }, source);
}

it('counts every cover of a policy, and the reserve at the rate of its policy year', () => {
  const riders = [
    { product: 'medical', sumAssured: '5000', termYears: 10 },
    { product: 'term', sumAssured: '3000000', termYears: 10 },
  ];
  const story = issued('endowment', { premiumMode: 'annual', riders }).pays(500_000);
  const interest = [
    { fromYear: 1, rate: 0.02 },
    { fromYear: 2, rate: 0.015 },
  ];
  const { results, ...risks } = measured(story, '2025-06', undefined, { rule: { mortality: LAW, interest } });
  const [main, , term] = results[0].covers.map(({ premiumReserve }) => Number(premiumReserve));
  expect(risks).toMatchObject({
    sumAtRisk: 1_200_000 - main + 3_000_000 - term,
    dailyBenefit: 5000,
    expectedHospitalBenefit: Math.round(5000 * 0.2 * 1.05 ** 31),
    annuityReserves: 0,
    byRate: [{ rate: 0.015, reserve: Number(results[0].premiumReserve) }],
  });
});

it('agrees with the totals of any book: the general account, and the sum at risk of the factor on each policy', () => {
  fc.assert(
    fc.property(books, ({ rows, catalogue: source, context }) => {
      fc.pre(context.analysis !== undefined);
      const valuer = Object.create(context.valuer);
      valuer.basis = { ...valuer.basis, contingency: { perSumAtRisk: 1, perReserve: 0 } };
      const usual = rows.filter(({ policy }) => /^\d{1,9}(\.\d\d)?$/.test(policy.sumAssured));
      const { results, sumAtRisk, byRate } = valued(usual, { ...context, valuer }, source);
      const total = (name) =>
        results.reduce(
          (sum, one) => sum + Math.round((one?.[name] ?? 0) * (one?.currency === 'JPY' ? 1 : 100)),
          0,
        );
      // The factor's product is rounded by the product's own rule, which may be up or down.
      expect(Math.abs(sumAtRisk - total('contingencyReserve'))).toBeLessThanOrEqual(usual.length);
      expect(byRate.reduce((sum, { reserve }) => sum + reserve, 0)).toBe(
        total('premiumReserve') - total('separateAccount'),
      );
    }),
    { seed: 20, numRuns: 40 },
  );
});

it('holds a fixed account to its credited rate', () => {
  const { byRate, results } = measured(issued('fixed'), '2024-06', undefined, { rule: { interest: 0.03 } });
  expect(byRate).toEqual([{ rate: 0.01, reserve: Number(results[0].premiumReserve) }]);
});

it('counts an annuity for life, deferred and then in payment, but none that is only certain', () => {
  const terms = { termYears: 1, allocation: { bond: 1 } };
  const story = issued('pension', terms);
  const deferred = measured(story, '2024-06');
  expect(deferred).toMatchObject({ annuityReserves: 0, guaranteeReserves: 0, byRate: [] });
  expect(deferred.deferredAnnuityReserves).toBe(Number(deferred.results[0].premiumReserve));
  const paying = measured(story, '2025-06', undefined, { rule: { mortality: LAW } });
  expect([paying.deferredAnnuityReserves, paying.annuityReserves]).toEqual([
    0,
    Number(paying.results[0].premiumReserve),
  ]);
  expect(measured(issued('stepped', terms), '2025-06').annuityReserves).toBe(0);
});

describe('guarantees, on a fund of 1,200,000 that halves on the first day of 2025', () => {
  const market = withProduct(
    { deathGuarantee: { charge: 0.004 }, maturityGuarantee: { share: 0.9, charge: 0.008 } },
    { plan: 'variable-annuity', funds: [{ id: 'equity', assetClass: 'equity' }] },
  );
  const contract = (terms) => issued('own', terms, market);
  const dies = (story) => story.advanceTo('2025-03-15').ask('death');

  it('takes the charge on the mean fund, for the days of the policy year that passed', () => {
    expect(measured(contract(), '2025-01')).toMatchObject({
      guaranteeReserves: 600_000,
      guaranteeFees: Math.round((0.012 * 900_000 * 31) / 366),
      guaranteeClaims: 0,
    });
  });

  it('claims what a death paid above the account, after any withdrawal, and takes back one that is reversed', () => {
    const story = contract();
    const month = measured(story, '2025-03', (one) =>
      dies(one.advanceTo('2025-03-05').ask('withdrawal', { amount: '150000' })),
    );
    expect(month.guaranteeClaims).toBe(story.last('death-claimed').benefit - 450_000);
    expect(month).toMatchObject({ guaranteeClaims: 450_000, guaranteeReserves: 0 });
    expect(month.guaranteeFees).toBe(Math.round((0.012 * 600_000 * 15) / 365));
    const undone = measured(story, '2025-04', (one) => one.wait(3).undo('death-claimed', 'returned'));
    expect(undone.guaranteeClaims).toBe(-450_000);
  });

  it('claims what maturity adds, and nothing on a surrender', () => {
    expect(measured(contract({ termYears: 1, issueDate: '2024-03-10' }), '2025-03').guaranteeClaims).toBe(
      480_000,
    );
    expect(measured(contract(), '2025-03', (one) => one.wait(5).ask('surrender')).guaranteeClaims).toBe(0);
  });

  it('claims the fund that a guaranteed income lacks', () => {
    // A quarter of 1,320,000, for five years certain at no interest.
    const story = issued('stepped', { termYears: 1, issueDate: '2024-03-10', allocation: { equity: 1 } });
    expect(measured(story, '2025-03').guaranteeClaims).toBe(5 * 330_000 - 600_000);
  });

  it('claims nothing for a death that is excluded, until it is paid after all', () => {
    const story = contract();
    const excluded = (one) => one.advanceTo('2025-03-15').ask('death', { excluded: true });
    expect(measured(story, '2025-03', excluded).guaranteeClaims).toBe(0);
    const paid = (one) => one.wait(3).undo('death-claimed', 'returned').ask('death', {}, '2025-03-15');
    expect(measured(story, '2025-04', paid).guaranteeClaims).toBe(600_000);
  });

  /** From now on, the price of that day is half what it was. */
  const corrected = (day) => (story) => {
    const source = story.catalogue;
    const observe = (kind, series, date) => {
      const seen = source.observe(kind, series, date);
      return date === day ? { ...seen, price: String(seen.price / 2), version: 2 } : seen;
    };
    story.catalogue = { ...source, observe };
    return story.wait(3).reprice();
  };

  it('follows a corrected price, and takes back all that it had counted', () => {
    const story = contract();
    const claims = [
      measured(story, '2025-03', dies),
      measured(story, '2025-04', corrected('2025-03-15')),
      measured(story, '2025-05', (one) => one.wait(3).undo('death-claimed', 'returned')),
    ].map(({ guaranteeClaims }) => guaranteeClaims);
    expect(claims).toEqual([600_000, 300_000, -900_000]);
  });

  it('follows a corrected price under an annuity that has begun', () => {
    const story = issued('stepped', { termYears: 1, issueDate: '2024-03-10', allocation: { equity: 1 } });
    expect(measured(story, '2025-04', corrected('2025-03-10')).guaranteeClaims).toBe(300_000);
    expect(measured(story, '2025-05').guaranteeClaims).toBe(0);
  });

  it('follows a withdrawal that is dated before a paid death', () => {
    const withdraws = (one) => one.wait(3).ask('withdrawal', { amount: '150000' }, '2025-03-05');
    expect(measured(dies(contract()), '2025-04', withdraws).guaranteeClaims).toBe(-150_000);
  });

  /** As a mirrored policy has it, or one that an earlier release paid. */
  const unrecorded = (story) => {
    delete story.policy.guaranteeClaim;
    return story;
  };

  it("works out a claim that is not on record from its day's prices, and counts it once", () => {
    const story = contract();
    expect(measured(story, '2025-03', (one) => unrecorded(dies(one))).guaranteeClaims).toBe(600_000);
    expect(measured(story.copy(), '2025-04', corrected('2025-03-15')).guaranteeClaims).toBe(0);
    const undone = measured(story, '2025-04', (one) => one.wait(3).undo('death-claimed', 'returned'));
    expect(undone.guaranteeClaims).toBe(-600_000);
  });

  it('counts such a claim whose day has no price, and still values the month', () => {
    const observe = (kind, series, date) =>
      date === '2025-03-15' ? undefined : catalogue.observe(kind, series, date);
    expect(
      measured(contract(), '2025-03', (one) => unrecorded(dies(one)), { source: { ...market, observe } }),
    ).toMatchObject({
      guaranteeClaims: 0,
      unpricedClaims: 1,
    });
  });
});
