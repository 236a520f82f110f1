import fc from 'fast-check';
import { Amount, formatAmount, sumOf } from '#actuarial';
import { TOTALLED_AMOUNTS, mergeStandIns } from '#contracts';
import { LAW, catalogue, loaded } from '../catalogue/catalogue.fixture.ts';
import { issued } from '../lifecycle/story.fixture.ts';
import { valuerOn } from './bases.fixture.ts';
import { BookValuation } from './book-valuation.ts';
import { books } from './book.fixture.ts';
import { CRVM_AMOUNTS } from './reserve.ts';
import { addToTally } from './tally.ts';
import { needsOfBook, valuePolicy } from './value-policy.ts';

function totalsOf(results) {
  const valued = results.filter((result) => result && !result.exception);
  const groups = Object.groupBy(valued, ({ currency, product }) => `${currency} ${product}`);
  return Object.keys(groups)
    .sort()
    .map((key) => {
      const [{ product, currency }] = groups[key];
      const sum = (name) => sumOf(groups[key].map((result) => new Amount(result[name] ?? 0)));
      const total = (name) =>
        name === 'generalAccount' ? sum('premiumReserve').minus(sum('separateAccount')) : sum(name);
      const amounts = TOTALLED_AMOUNTS.map((name) => [name, formatAmount(total(name), currency)]);
      for (const name of CRVM_AMOUNTS)
        if (!sum(name).isZero()) amounts.push([name, formatAmount(sum(name), currency)]);
      const unreservedGuarantees =
        groups[key].filter((one) => one.hasUnreservedGuarantee).length || undefined;
      return {
        product,
        currency,
        policies: groups[key].length,
        unreservedGuarantees,
        ...Object.fromEntries(amounts),
      };
    });
}

function oneByOne({ rows, catalogue, context }) {
  const parts = rows.map((row) => ({ row, ...valuePolicy(catalogue, row, context) }));
  const tally = {};
  for (const entry of parts.flatMap(({ entries }) => entries)) addToTally(tally, entry);
  const results = parts.map(({ result }) => result);
  return {
    results,
    tally,
    totals: totalsOf(results),
    standIns: mergeStandIns(parts.flatMap(({ standIns }) => standIns)),
    openingExceptions: parts.flatMap(({ row, openingException: reason }) =>
      reason ? [{ row, reason }] : [],
    ),
  };
}

/** Whether floats may be unable to hold its amounts. */
const isOdd = (policy) =>
  policy && (Number(policy.sumAssured) >= 1e10 || policy.sumAssured.length > 15 || policy.premium === '10.5');

/** Holds a book to `valuePolicy` in decimals, and tells which ways its policies went. */
function expectSameAsOneByOne(book, context = book.context) {
  const valuation = new BookValuation(loaded(needsOfBook(book.rows, context), book.catalogue), context);
  const results = book.rows.map((row) => valuation.add(row));
  const { tally, standIns, openingExceptions, ways } = valuation;
  expect({ results, tally, totals: valuation.totals(), standIns, openingExceptions }).toEqual(oneByOne(book));
  const unusual = book.rows.filter(
    (row, index) =>
      results[index]?.exception ||
      openingExceptions.some((one) => one.row === row) ||
      [row.policy, row.before].some(isOdd),
  );
  expect(ways.decimals).toBeLessThanOrEqual(unusual.length);
  return ways;
}

const SEEDED = { seed: 16, numRuns: 200, unbiased: true, endOnFailure: true };

it('gives what decimals give one policy at a time, and needs them only for faults and odd amounts', () => {
  const taken = { quietMonth: 0, floats: 0, decimals: 0 };
  fc.assert(
    fc.property(books, (book) => {
      for (const [way, count] of Object.entries(expectSameAsOneByOne(book))) taken[way] += count;
    }),
    SEEDED,
  );
  // These books have far more faults, changes and huge sums than a real one.
  const all = taken.quietMonth + taken.floats + taken.decimals;
  expect(taken.quietMonth / all).toBeGreaterThan(0.35);
  expect(taken.floats / all).toBeGreaterThan(0.25);
  expect(taken.decimals / all).toBeGreaterThan(0.1);
});

it('has books on which floats alone would round a tie the wrong way', () => {
  const carelessly = (book) => {
    const { valuer } = book.context;
    const contingency = (money, reserve, benefit) =>
      valuer.contingency(
        Object.assign(
          Object.create(money),
          money.zero === 0 && { fromFloat: (value) => money.plus(value, 0) },
        ),
        reserve,
        benefit,
      );
    return { ...book.context, valuer: Object.assign(Object.create(valuer), { contingency }) };
  };
  // Off a tie, rounding half up and half even agree.
  const halfEven = books.filter(
    ({ catalogue }) => catalogue.product({ id: 'own' }).terms.rounding === 'half-even',
  );
  const property = fc.property(halfEven, (book) => void expectSameAsOneByOne(book, carelessly(book)));
  expect(fc.check(property, SEEDED).errorInstance.message).toContain('contingencyReserve');
});

const june = {
  valuer: valuerOn({ mortality: LAW }),
  openingDate: '2024-05-31',
  closingDate: '2024-06-30',
  analysis: {},
};
const rowOf = (policy) => ({ policyNumber: 'P', version: 1, policy, before: policy, issuedHere: true });

it.each([
  ['savings', {}, 'quietMonth'],
  ['low-value', { termYears: undefined, payingYears: 10 }, 'quietMonth'],
  ['renewable', {}, 'quietMonth'],
  ['resetting', {}, 'floats'],
  ['variable', { allocation: { equity: 0.3, bond: 0.7 } }, 'floats'],
])('values an ordinary month of %s without decimals', (product, terms, way) => {
  const before = issued(product, terms).policy;
  const policy = before.paidToDate ? { ...before, status: 'in-grace', paidToDate: '2024-06-30' } : before;
  const rows = [{ ...rowOf(policy), before }];
  expect(expectSameAsOneByOne({ rows, catalogue, context: june })[way]).toBe(1);
});

it('adds up exactly, past what a float can count and below the minor unit', () => {
  const valuation = new BookValuation(catalogue, june);
  const { policy } = issued('savings');
  for (const sumAssured of [...Array(21).fill('999999999999999'), '0.499999999999', '1.000000000001'])
    valuation.add(rowOf({ ...policy, sumAssured }));
  // 21 × (10¹⁵ − 1) + 1.5, rounded half up.
  expect(valuation.totals()).toMatchObject([{ policies: 23, sumAssured: '20999999999999981' }]);
});

it('reports a defect once, although it was met twice', () => {
  const met = [];
  const valuer = Object.assign(valuerOn(), { contingency: () => new Amount('x') });
  const onDefect = (_error, policyNumber) => (met.push(policyNumber), { code: 'valuation-defect' });
  const valuation = new BookValuation(catalogue, { ...june, valuer, onDefect });
  const result = valuation.add({ ...rowOf(issued('savings').policy), before: undefined });
  expect([result.exception, met, valuation.totals()]).toEqual([{ code: 'valuation-defect' }, ['P'], []]);
});

it('declares each product and fund once, however many policies have it', () => {
  const policies = [issued('savings').policy, issued('variable', { allocation: { bond: 1 } }).policy];
  const rows = Array.from({ length: 100 }, (_, index) => rowOf({ ...policies[index % 2] }));
  expect(needsOfBook(rows, june).map(({ product, fundsHeld }) => [product.id, ...fundsHeld])).toEqual([
    ['savings'],
    ['variable'],
    ['variable', 'bond'],
  ]);
});
