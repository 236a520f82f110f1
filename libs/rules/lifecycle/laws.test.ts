import fc from 'fast-check';
import { addDays, later, monthOf, totalDebt } from '#actuarial';
import { isInForce } from '#contracts';
import { orInputError } from '#errors';
import { watchMarket } from '../catalogue/watch-market.ts';
import { balanceOf } from '../model/movements.ts';
import { ALLOWED_CHANGES, allowedChanges } from '../policy/allowed-changes.ts';
import { arrearsOf, totalOf } from '../policy/arrears.ts';
import { securityOf } from '../policy/debt.ts';
import { surrenderPayout } from '../policy/payouts.ts';
import { PolicyOnDate } from '../policy/policy-on-date.ts';
import { isEnoughHistory } from './history-needed.ts';
import { evolve } from './history.ts';
import {
  STARTS,
  STARTS_WITH_RIDERS,
  lateMarket,
  scripts,
  scriptsWithRiders,
  settled,
} from './laws.fixture.ts';
import { isTimeAlone } from './recorded-history.ts';
import { issued } from './story.fixture.ts';

const RUNS = Number(process.env.HOKEN_MODEL_RUNS ?? 40);

/** The model: every request that nobody has withdrawn, entered on a new policy on its own day, with the figures now known. */
function inOrder(start, market, requests, today) {
  const story = issued(...start, market);
  for (const { date, change } of requests.toSorted((a, b) => a.date.localeCompare(b.date)))
    story.advanceTo(date).tries(...change);
  return story.advanceTo(today);
}

/** The latest version of the request that began as `first`. */
function latestOf({ history }, first) {
  return history.reduce(
    (latest, { version, transaction }) => (transaction.redoes === latest ? version : latest),
    first,
  );
}

/** Plays random stories, and shows `law` the policy before each move. It returns the types of transaction that were seen. */
function play(seed, law) {
  const seen = new Set();
  const run = (start, script) => {
    let today = () => '2024-01-31';
    const market = lateMarket(() => today());
    const story = issued(...start, market);
    today = () => story.today;
    const requests = [];
    for (const move of script) {
      const date = addDays(story.wait(move.wait).reprice().today, -move.daysBack);
      law({ story, move, date, model: () => inOrder(start, market, requests, story.today) });
      const known = story.history.length;
      if (move.reverse === 0 && requests.length > 0) {
        // A death is the likeliest to be reversed.
        const index = requests.findIndex(({ change: [type] }) => type === 'death');
        const [{ first }] = requests.splice(index < 0 ? move.daysBack % requests.length : index, 1);
        story.ask('reversal', { version: latestOf(story, first), cash: move.cash });
      } else if (move.reverse === 1) {
        for (const type of ['owed-refund', 'owed-recovery']) story.tries(type);
      } else if (story.tries(...move.change, date)) {
        const { version } = story.history
          .slice(known)
          .find(({ transaction }) => transaction.request && !transaction.redoes);
        requests.push({ date, change: move.change, first: version });
      }
    }
    for (const { transaction } of story.history) seen.add(transaction.type);
  };
  fc.assert(fc.property(fc.constantFrom(...STARTS), scripts, run), { seed, numRuns: RUNS });
  fc.assert(fc.property(fc.constantFrom(...STARTS_WITH_RIDERS), scriptsWithRiders, run), {
    seed,
    numRuns: RUNS / 2,
  });
  return seen;
}

/** A copy of the story with the change made, and the version of that change, if it can be made. */
function after(story, change, date = story.today) {
  const changed = story.copy();
  if (!changed.tries(...change, date)) return undefined;
  const added = changed.history.slice(story.history.length);
  return { changed, added, own: added.find(({ transaction }) => transaction.request && !transaction.redoes) };
}

it('gives, whatever is back-dated or reversed and whenever prices come, what entry in order would have given, on books that balance', () => {
  const seen = play(8, ({ story, model }) => {
    const { policy, history, ledger } = story;
    const expected = model();
    expect(policy).toEqual(expected.policy);
    expect(settled(ledger)).toEqual(settled(expected.ledger));

    expect(
      history.slice(1).reduce((state, { transaction }) => evolve(state, transaction), history[0].policy),
    ).toEqual(policy);
    expect(Object.values(ledger).reduce((sum, balance) => sum + balance, 0)).toBeCloseTo(0, 2);
    expect(ledger['policy-loans'] ?? 0).toBe(Number(policy.loan?.principal ?? 0));
    expect(0 - (ledger.suspense ?? 0)).toBe(Number(policy.suspense ?? 0));
    expect(0 - (ledger['dividends-accumulated'] ?? 0)).toBe(story.onToday.dividendsLeft.principal.toNumber());
    expect('income-payable' in ledger).toBe(policy.income !== undefined);
    // Money is owed one way or the other, and never both.
    expect(Math.min(-(ledger['refunds-due'] ?? 0), ledger['amounts-to-recover'] ?? 0)).toBeCloseTo(0, 2);
    if (policy.loan && isInForce(policy.status))
      expect(totalDebt(story.onToday.debt).lte(securityOf(story.onToday))).toBe(true);
  });
  expect([...seen]).toEqual(
    expect.arrayContaining([
      'annuity-paid',
      'repriced',
      'altered',
      'receipt-owed-back',
      'owed-refunded',
      'owed-recovered',
      ...[
        'rider-added',
        'rider-dropped',
        'rider-renewed',
        'hospital-claimed',
        'premium-waived',
        'dividend-allotted',
      ],
    ]),
  );
  expect(seen.size).toBeGreaterThanOrEqual(30);
});

it('plans the same on any end of the history that is enough, as on all of it', () => {
  let shortened = 0;
  play(21, ({ story, move }) => {
    const [type, fields] = move.change;
    let month = '';
    const whole = story.history.map((one) => ({
      ...one,
      accountingMonth: (month = later(month, monthOf(one.effectiveDate))),
    }));
    for (const daysBefore of [1, 20, 70]) {
      const dated = { change: { type, ...fields }, date: addDays(story.asOf, -daysBefore) };
      const from = whole.findLastIndex((_, index) =>
        isEnoughHistory(whole.slice(index), { dated, head: story, today: story.today }),
      );
      if (from === 0) continue;
      const [short, full] = [whole.slice(from), whole].map((history) =>
        orInputError(() => {
          const { timeline, ...rest } = story.planOn(history, dated);
          return { steps: timeline.steps, ...rest };
        }),
      );
      expect(short).toEqual(full);
      shortened++;
    }
  });
  expect(shortened).toBeGreaterThan(50);
});

it('leaves the policy and every balance as they were, after a change and its reversal as void', () => {
  const tried = new Set();
  play(15, ({ story, move, date }) => {
    for (const { changed, added, own } of [
      after(story, move.change, date),
      after(story, move.startChange),
    ].filter(Boolean)) {
      changed.ask('reversal', { version: own.version, cash: 'void' });
      expect(changed.policy).toEqual(story.policy);
      // What time then paid, such as the maturity of a policy that the change revived, has left the bank all the same.
      const timePaid = added.some(
        ({ transaction: { type, request, postings = [] } }) =>
          !request && type !== 'annuity-paid' && !balanceOf(postings, 'cash').isZero(),
      );
      const [got, wanted] = [changed.ledger, story.ledger].map((ledger) =>
        timePaid ? settled(ledger) : ledger,
      );
      expect(got).toEqual(wanted);
      if (!timePaid) tried.add(own.transaction.type);
    }
  });
  expect([...tried]).toEqual(
    expect.arrayContaining(['death-claimed', 'annuitised', 'altered', 'issue-corrected', 'cancelled']),
  );
});

it('records any money that the bank has moved', () => {
  play(16, ({ story, date }) => {
    for (const type of ['premium', 'repayment']) {
      const { own } = after(story, [type, { amount: '7777' }], later(date, '2024-01-31'));
      expect(
        balanceOf(
          own.transaction.postings.filter(({ debit }) => debit === 'cash'),
          'cash',
        ).toNumber(),
      ).toBe(7777);
    }
  });
});

it('raises neither the cash value nor the death benefit for nothing', () => {
  /** All that the owner has had, net of what they have paid, if the policy ends in this way today. */
  const takenBy = (story, ending) =>
    -settled(after(story, [ending, ending === 'death' ? { commute: true } : {}]).changed.ledger).cash;
  const tried = new Set();
  play(17, ({ story, move: { change } }) => {
    const [type] = change;
    const { changed } =
      (['in-force', 'in-grace', 'paid-up'].includes(story.policy.status) && after(story, change)) || {};
    // A premium buys a month's growth, and a withdrawal may use the free allowance that a surrender does not.
    // A claim is paid for by the cover.
    if (
      !changed ||
      !isInForce(changed.policy.status) ||
      ['premium', 'withdrawal', 'annuitisation', 'hospital', 'living-needs'].includes(type)
    )
      return;
    // In grace, a change may pay the premiums that are due.
    const paid = after(story, ['premium', { amount: String(totalOf(arrearsOf(story.onToday))) }]).changed;
    const endings = ['conversion', 'alteration', 'rider-addition'].includes(type)
      ? ['surrender']
      : ['surrender', 'death'];
    for (const ending of endings) {
      const before = Math.max(takenBy(story, ending), takenBy(paid, ending));
      // Stopping premiums spends the value on cover, so it leaves no arrears to deduct.
      const forgiven =
        ending === 'death' && (type === 'paid-up' || type === 'extended-term')
          ? totalOf(arrearsOf(story.onToday)).toNumber()
          : 0;
      expect(takenBy(changed, ending)).toBeLessThanOrEqual(before + forgiven + 1);
    }
    tried.add(type);
  });
  expect([...tried]).toEqual(
    expect.arrayContaining(['extended-term', 'paid-up', 'reduction', 'alteration', 'conversion', 'loan']),
  );
});

it('pays a binding quote its amount, whatever time alone has brought since', () => {
  let overtaken = 0;
  play(18, ({ story, move }) => {
    if (!ALLOWED_CHANGES.surrender.includes(story.policy.status)) return;
    const market = watchMarket(story.onToday.catalogue);
    const { total } = surrenderPayout(new PolicyOnDate(story.policy, story.today, market.catalogue), {
      type: 'surrender',
    });
    const waited = story.copy();
    waited.catalogue = lateMarket(() => waited.today);
    waited.wait(move.wait);
    const since = waited.history.slice(story.history.length);
    expect(isTimeAlone(since)).toBe(true);
    overtaken += Number(since.length > 0);
    waited.ask('surrender', {}, story.today, { quoteId: 'quote', market: market.used() });
    expect(Number(waited.last('surrendered').payout)).toBe(total.toNumber());
    expect(settled(waited.ledger).cash).toBeCloseTo(settled(story.ledger).cash - total.toNumber(), 2);
    const { ledger } = waited;
    expect(waited.wait(30).reprice().ledger).toEqual(ledger);
  });
  expect(overtaken).toBeGreaterThan(10);
});

it('never refuses a change only because a premium is on its way', () => {
  let inGrace = 0;
  play(19, ({ story, move: { change } }) => {
    if (story.policy.status !== 'in-grace') return;
    inGrace++;
    expect(allowedChanges(story.policy)).toEqual(
      expect.arrayContaining(['loan', 'reduction', 'conversion', 'alteration']),
    );
    // A loan's limit is net of the premium, and a small conversion may not carry it.
    if (!['reduction', 'alteration'].includes(change[0])) return;
    const paid = after(story, ['premium', { amount: String(totalOf(arrearsOf(story.onToday))) }]).changed;
    expect(Boolean(after(story, change))).toBe(Boolean(after(paid, change)));
  });
  expect(inGrace).toBeGreaterThan(10);
});

it('lends a premium whenever the value with it paid can carry the debt', () => {
  let lent = 0;
  play(20, ({ story }) => {
    const { status, graceEndsOn } = story.policy;
    if (status !== 'in-grace' || !story.onToday.product.loans) return;
    const lastDay = story.copy().advanceTo(graceEndsOn);
    if (lastDay.policy.status !== 'in-grace' || lastDay.onToday.endDate <= addDays(graceEndsOn, 1)) return;
    const [{ amount, paidToDate }] = arrearsOf(lastDay.onToday);
    const next = lastDay.onToday.on(addDays(graceEndsOn, 1));
    const debt = totalDebt(next.debt).plus(amount).minus(next.suspense);
    const { cashValue, unearnedPremium } = next.with({ paidToDate }).worth();
    const canCarry = debt.lte(cashValue.plus(unearnedPremium));
    const { history } = lastDay.copy().wait(1);
    expect(
      history.slice(lastDay.history.length).some(({ transaction }) => transaction.type === 'premium-lent'),
    ).toBe(canCarry);
    lent += Number(canCarry);
  });
  expect(lent).toBeGreaterThan(10);
});

it('leaves a cancelled policy with no entry but what is owed for the cash that moved', () => {
  play(21, ({ story }) => {
    const { changed } = after(story, ['cancellation', { reason: 'issued-in-error' }]);
    expect([changed.policy.status, changed.ledger.cash, settled(changed.ledger)]).toEqual([
      'cancelled',
      story.ledger.cash,
      { cash: 0 },
    ]);
  });
});

it('makes a corrected policy the one that should have been issued, with the difference owed', () => {
  /** Pays each premium as it falls due, and makes the changes that need no amount to be worked out. */
  function live(start, issueAge, script) {
    const story = issued(start[0], { ...start[1], issueAge });
    for (const { wait, change } of script) {
      for (let days = wait; days > 0; days -= 25) {
        story.wait(Math.min(days, 25));
        if (story.policy.status === 'in-grace') story.pays(totalOf(arrearsOf(story.onToday)));
      }
      if (
        [
          'reduction',
          'withdrawal',
          'paid-up',
          'death',
          'annuitisation',
          'alteration',
          'rider-addition',
          'rider-removal',
          'waiver',
        ].includes(change[0])
      )
        story.tries(...change);
    }
    return story;
  }
  fc.assert(
    fc.property(
      fc.constantFrom(...STARTS, ...STARTS_WITH_RIDERS),
      scriptsWithRiders,
      fc.integer({ min: 20, max: 40 }),
      (start, script, trueAge) => {
        const [corrected, right] = [live(start, 30, script), live(start, trueAge, script)];
        const asked = (story) =>
          story.history.flatMap(({ transaction: { type, request } }) =>
            request && type !== 'premium-received' ? [type] : [],
          );
        fc.pre(String(asked(corrected)) === String(asked(right)));
        const { billed, ...policy } = corrected.ask('correction', { issueAge: trueAge }).policy;
        expect([policy, settled(corrected.ledger)]).toEqual([right.policy, settled(right.ledger)]);
        const hasPaid = right.history.some(({ transaction }) => transaction.changed?.paidToDate);
        if (!hasPaid || right.last('premium-received')) expect(billed !== undefined).toBe(hasPaid);
      },
    ),
    { seed: 22, numRuns: RUNS },
  );
});
