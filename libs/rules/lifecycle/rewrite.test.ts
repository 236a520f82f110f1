import fc from 'fast-check';
import { addDays, totalDebt } from '#actuarial';
import { isInForce } from '#contracts';
import { catalogue } from '../catalogue/catalogue.fixture.ts';
import { evolve } from './history.ts';
import { issued } from './story.fixture.ts';

describe('a death reported late', () => {
  it('refunds the premiums taken since', () => {
    const story = issued('savings')
      .pays(10_000, '2024-03-01')
      .pays(10_000, '2024-04-01')
      .pays(10_000, '2024-05-01')
      .ask('death', {}, '2024-03-10');
    expect(story.plan.dropped.map(({ type }) => type)).toEqual(['premium-received', 'premium-received']);
    expect(story.ledger).toEqual({
      cash: 40_000 - 1_200_000,
      'premium-income': -20_000,
      'death-benefits': 1_200_000,
      'refunds-due': -20_000,
    });
  });

  it('is covered although the policy has lapsed since', () => {
    expect(
      issued('savings').advanceTo('2024-09-01').ask('death', {}, '2024-02-10').last('death-claimed').payout,
    ).toBe('1200000');
  });

  it('recovers annuity payments made since', () => {
    const story = issued('resetting', { issueDate: '2024-01-01', sumAssured: '1000000', termYears: 3 })
      .advanceTo('2029-06-01')
      .ask('death', {}, '2027-06-01');
    expect(story.last('corrected').toRecover).toBe('419873.16');
  });

  it('cannot come before the policy', () => {
    expect(() => issued('savings').wait(5).ask('death', {}, '2024-01-30')).toThrow('(rule: within-history)');
  });
});

describe('a reversal', () => {
  const paid = () => issued('savings').pays(10_000, '2024-03-01').advanceTo('2024-04-10');

  it('of a payment that bounced lets the policy lapse as it would have', () => {
    const story = paid().ask('reversal', { version: 3, cash: 'void' });
    expect([story.policy.endedOn, story.ledger.cash]).toEqual(['2024-04-01', 10_000]);
  });

  it('of a payment that was really made owes it back', () => {
    expect(paid().ask('reversal', { version: 3, cash: 'stands' }).ledger).toMatchObject({
      cash: 20_000,
      'refunds-due': -10_000,
    });
  });

  it.each([
    [{ version: 3 }, 'cash-accounted-for'],
    [{ version: 2 }, 'reversible'],
    [{ version: 1 }, 'reversible'],
  ])('%j is refused by the rule %s', (request, rule) => {
    expect(() => paid().ask('reversal', request)).toThrow(`(rule: ${rule})`);
  });
});

it('keeps the rates that undone steps had, whatever has been published since', () => {
  const story = issued('resetting', { issueDate: '2024-01-01', termYears: 5 }).advanceTo('2026-06-01');
  const { deposit } = story.policy;
  story.catalogue = {
    ...catalogue,
    observe: (kind, series) => catalogue.observe(kind, series, '2030-01-01'),
  };
  expect(story.ask('parties', { owner: 'A' }, '2025-01-01').policy.deposit).toEqual(deposit);
});

it('keeps the product version that an undone renewal had', () => {
  const story = issued('renewable', { termYears: 1 }).pays(50_000).advanceTo('2025-06-01');
  const { product } = story.policy;
  story.catalogue = {
    ...catalogue,
    productOnSale: (id, date, version) => catalogue.productOnSale(version ? id : 'term'),
  };
  expect(story.ask('parties', { owner: 'A' }, '2024-06-01').policy.product).toEqual(product);
});

it('voids the money of the original, when the transaction has been redone for another amount', () => {
  const story = issued('lending', { premiumMode: 'single' })
    .wait(10)
    .ask('surrender')
    .ask('loan', { amount: '100000' }, '2024-01-31');
  const {
    cash,
    'refunds-due': refund,
    'amounts-to-recover': recover,
  } = story.ask('reversal', { version: 5, cash: 'void' }).ledger;
  expect([cash, refund + recover]).toEqual([1_100_000, 0]);
});

const STARTS = [
  ['endowment', { termYears: 3 }],
  ['endowment', { termYears: 5, premiumMode: 'annual' }],
  ['lending', { premiumMode: 'single', termYears: 4 }],
  ['low-value', { termYears: undefined, payingYears: 2, premiumMode: 'half-yearly' }],
  ['renewable', { termYears: 1 }],
  ['fixed', { termYears: 3 }],
  ['resetting', { termYears: 3 }],
  ['pension', { termYears: 2, allocation: { equity: 0.3, bond: 0.7 } }],
];

const amount = (max) => fc.integer({ min: 1, max }).map(String);
const weighted = (weight, type, fields = {}) => ({
  weight,
  arbitrary: fc.tuple(fc.constant(type), fc.record(fields, { noNullPrototype: true })),
});
const changes = fc.oneof(
  weighted(16, 'premium', { amount: amount(400_000) }),
  weighted(8, 'loan', { amount: fc.oneof(amount(100_000), amount(1_200_000), fc.constant('1150000')) }),
  weighted(4, 'repayment', { amount: fc.option(amount(50_000), { nil: undefined }) }),
  weighted(6, 'reinstatement', { amount: amount(900_000) }),
  weighted(2, 'reduction', { sumAssured: amount(1_200_000) }),
  weighted(4, 'withdrawal', { amount: amount(300_000) }),
  weighted(2, 'switch', { allocation: fc.constantFrom({ bond: 1 }, { equity: 0.5, bond: 0.5 }) }),
  weighted(1, 'conversion', {
    product: fc.constant('endowment'),
    sumAssured: amount(900_000),
    termYears: fc.constant(4),
  }),
  weighted(1, 'death', { excluded: fc.boolean() }),
  ...['refund', 'paid-up', 'extended-term', 'annuitisation', 'surrender'].map((type) => weighted(1, type)),
);
const moves = fc.record({
  wait: fc.nat(150),
  change: changes,
  daysBack: fc.oneof(fc.constant(0), fc.nat(300)),
  reverse: fc.nat(11),
  cash: fc.constantFrom('stands', 'void'),
});

/** The model: the requests that stand, entered on a new policy on their own days. */
function inOrder(start, requests, today) {
  const story = issued(...start);
  const made = requests
    .toSorted((a, b) => a.date.localeCompare(b.date))
    .filter(({ date, change }) => story.advanceTo(date).tries(...change));
  return { model: story.advanceTo(today), made };
}

function expectSound(story, model) {
  const { policy, history, ledger } = story;
  expect(policy).toEqual(model.policy);
  expect(
    history.slice(1).reduce((state, { transaction }) => evolve(state, transaction), history[0].policy),
  ).toEqual(policy);

  const { cash = 0, 'refunds-due': refunds = 0, 'amounts-to-recover': recoveries = 0, ...accounts } = ledger;
  const { cash: modelCash = 0, ...modelAccounts } = model.ledger;
  expect(accounts).toEqual(modelAccounts);
  expect(cash + refunds + recoveries).toBeCloseTo(modelCash, 2);
  expect(Object.values(ledger).reduce((sum, balance) => sum + balance, 0)).toBeCloseTo(0, 2);
  expect(ledger['policy-loans'] ?? 0).toBe(Number(policy.loan?.principal ?? 0));
  expect(0 - (ledger.suspense ?? 0)).toBe(Number(policy.suspense ?? 0));
  if (policy.loan && isInForce(policy.status))
    expect(totalDebt(story.onToday.debt).lte(story.onToday.worth().cashValue)).toBe(true);
}

it('gives, whatever is back-dated or reversed, what entry in order would have given, on books that balance', () => {
  const seen = new Set();
  fc.assert(
    fc.property(
      fc.constantFrom(...STARTS),
      fc.array(moves, { minLength: 10, maxLength: 25 }),
      (start, script) => {
        const story = issued(...start);
        let requests = [];
        for (const { wait, change, daysBack, reverse, cash } of script) {
          const date = addDays(story.wait(wait).today, -daysBack);
          const reversed = new Set(story.history.map(({ transaction }) => transaction.reverses));
          const standing = story.history.filter(
            ({ version, transaction }) =>
              transaction.request && !transaction.reverses && !reversed.has(version),
          );
          if (reverse === 0 && standing.length > 0) {
            const index = daysBack % standing.length;
            story.ask('reversal', { version: standing[index].version, cash });
            requests.splice(index, 1);
          } else if (story.tries(...change, date)) {
            requests.push({ date, change });
          }
          const { model, made } = inOrder(start, requests, story.today);
          requests = made;
          expectSound(story, model);
        }
        for (const { transaction } of story.history) seen.add(transaction.type);
      },
    ),
    { seed: 8, numRuns: Number(process.env.HOKEN_MODEL_RUNS ?? 150) },
  );
  expect(seen.size).toBeGreaterThanOrEqual(26);
});
