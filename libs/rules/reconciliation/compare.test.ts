import { decimals } from '#actuarial';
import { validate, valuationBasis } from '#contracts';
import { LAW, level, withProduct } from '../catalogue/catalogue.fixture.ts';
import { proposedPolicy } from '../policy/proposed-policy.ts';
import { BasisRule } from '../reserves/basis-rule.ts';
import { Valuer } from '../reserves/valuer.ts';
import { comparePolicy } from './compare.ts';

const catalogue = withProduct({
  basis: { mortality: { male: LAW.male, female: level(0.004).female }, interest: 0.02 },
});
const DATE = '2024-12-31';
const EXACT = { tolerance: '0', relativeTolerance: 0, withUnearned: false };

function valuerAt(interest, terms) {
  const basis = validate(valuationBasis, {
    id: 'b',
    name: 'B',
    rules: [{ mortality: LAW, interest, ...terms }],
  });
  return new Valuer(basis, [new BasisRule(1, basis.rules[0], undefined, [], {})]);
}
const valuer = valuerAt(0.01);

/** What a system that had this policy on these terms would hold on a day. */
function system({ proposal, fields, date = DATE, basis = valuer } = {}) {
  const terms = {
    product: 'own',
    insured: { sex: 'male' },
    issueAge: 50,
    sumAssured: '7000000',
    termYears: 20,
    premiumMode: 'annual',
    ...proposal,
  };
  const issued = proposedPolicy(catalogue, terms, '2020-06-01');
  const policy = issued
    .with({ paidToDate: `${Number(date.slice(0, 4)) + (date.slice(5) < '06' ? 0 : 1)}-06-01`, ...fields })
    .on(date);
  const covers = policy.covers.map(({ id, alone }) => [
    id,
    JSON.parse(JSON.stringify(basis.value(decimals, alone).amounts)),
  ]);
  const {
    cashValue,
    premiumReserve: reserve,
    unearnedPremium,
    basisReserve,
  } = Object.fromEntries(Object.entries(covers[0][1]).map(([name, text]) => [name, Number(text)]));
  return {
    policy,
    basis,
    held: new Map(covers),
    premium: Number(policy.record.premium),
    cashValue,
    reserve,
    unearnedPremium,
    basisReserve,
  };
}

function causeOf({ policy, held, basis }, figure, old, terms = {}) {
  const { comparisons } = comparePolicy(policy, held, { total: { [figure]: String(old) } }, basis, {
    ...EXACT,
    ...terms,
  });
  expect(comparisons).toHaveLength(1);
  return comparisons[0].cause;
}

const plain = system();
const FEMALE = { proposal: { insured: { sex: 'female' } } };

it.each([
  [undefined, 'reserve', plain.reserve],
  ['rounding', 'cashValue', plain.cashValue - 1],
  ['rounding', 'reserve', Math.round(plain.reserve / 7000) * 7000],
  ['scale', 'reserve', Math.floor(plain.reserve / 1000)],
  ['scale', 'premium', plain.premium * 10],
  ['premium-mode', 'premium', system({ proposal: { premiumMode: 'monthly' } }).premium],
  ['unearned-premium', 'reserve', plain.reserve + plain.unearnedPremium],
  // 1% of the sum, running off over ten years, of which 55 months have begun.
  ['surrender-charge', 'cashValue', plain.cashValue + Math.round(70000 * (1 - 55 / 120))],
  ['month', 'reserve', system({ date: '2024-11-30' }).reserve],
  ['year', 'cashValue', system({ date: '2025-12-31' }).cashValue],
  ['anniversary', 'reserve', system({ date: '2025-05-31' }).reserve],
  ['sex', 'premium', system(FEMALE).premium],
  ['sex', 'cashValue', system(FEMALE).cashValue],
  ['age', 'premium', system({ proposal: { issueAge: 51 } }).premium],
  ['age', 'reserve', system({ proposal: { issueAge: 49 } }).reserve],
  ['old-is-zero', 'reserve', 0],
  ['unexplained', 'reserve', system({ basis: valuerAt(0.015) }).reserve],
])('finds %s in the %s', (cause, figure, old) => {
  expect(causeOf(plain, figure, old)).toBe(cause);
});

it('finds what a policy has besides its main cover', () => {
  const loan = { principal: '100000', interest: '0', asOf: DATE };
  const rich = system({
    proposal: { riders: [{ product: 'term', sumAssured: '9000000', termYears: 20 }] },
    fields: { loan, dividends: { held: '4321' } },
  });
  const cashValue = rich.cashValue + Number(rich.held.get('term').cashValue);
  const causes = [cashValue, cashValue - 100000, cashValue + 4321, rich.cashValue].map((old) =>
    causeOf(rich, 'cashValue', old),
  );
  expect(causes).toEqual([undefined, 'loan', 'dividends', 'riders']);
  expect(causeOf(rich, 'premium', rich.premium)).toBe('riders');
  const { coversLeftOut } = comparePolicy(
    rich.policy,
    rich.held,
    {
      covers: [
        { id: 'main', reserve: '1' },
        { id: 'gone', reserve: '5' },
      ],
    },
    valuer,
    EXACT,
  );
  expect(coversLeftOut).toEqual([
    { cover: 'gone', reason: 'not-valued' },
    { cover: 'term', reason: 'cover-without-figures' },
  ]);
});

it('finds a missing floor, and missing substandard terms', () => {
  const floored = system({ basis: valuerAt(0.08) });
  expect(causeOf(floored, 'reserve', floored.basisReserve)).toBe('cash-value-floor');
  expect(causeOf(system({ proposal: { substandard: { rating: 2 } } }), 'premium', plain.premium)).toBe(
    'substandard',
  );
});

describe('under CRVM', () => {
  // Paid to January, so five of the policy year's twelve premiums are deferred.
  const monthly = (interest, premium) =>
    system({
      proposal: { premiumMode: 'monthly' },
      fields: { paidToDate: '2025-01-01', premium },
      basis: valuerAt(interest, { method: 'crvm' }),
    });

  it('finds a reserve without its deficiency, or net of its deferred premiums', () => {
    const [deficient, sufficient] = [monthly(0, '1000'), monthly(0, '900000')];
    expect(causeOf(deficient, 'reserve', sufficient.basisReserve)).toBe('deficiency-reserve');
    expect(causeOf(deficient, 'reserve', deficient.reserve - 5 * 1000)).toBe('deferred-premium');
  });

  it('finds a floor that is the cash value alone', () => {
    const floored = monthly(0.08, '900000');
    expect(floored.basisReserve).toBeLessThan(floored.cashValue);
    expect(causeOf(floored, 'reserve', floored.cashValue)).toBe('deferred-premium');
  });
});

it("compares the old premium with the product's, and not with itself", () => {
  expect(causeOf(system({ fields: { premium: '123457' } }), 'premium', 123457)).toBe('unexplained');
});

it('agrees up to either tolerance, and no further', () => {
  const agrees = (by, terms) => causeOf(plain, 'reserve', plain.reserve + by, terms) === undefined;
  const share = { relativeTolerance: 0.5 };
  expect([agrees(-50, { tolerance: '50' }), agrees(51, { tolerance: '50' })]).toEqual([true, false]);
  expect([agrees(plain.reserve, share), agrees(plain.reserve + 1, share)]).toEqual([true, false]);
  expect(agrees(plain.unearnedPremium, { withUnearned: true })).toBe(true);
});
