import { addDays } from '#actuarial';
import { until } from '../support/servers.ts';
import { SAVER, SAVINGS, importBook, publish, tapOutbox, uploadOf } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

const LENDING = { ...SAVINGS, loans: { rate: 0.0365 } };
const FIXED = {
  ...{
    id: 'fixed',
    name: 'Fixed',
    plan: 'fixed-annuity',
    currency: 'USD',
    ageBasis: 'last-birthday',
    curve: 'usd',
  },
  ...{ crediting: { rate: 0.03 }, mva: { term: 'original', margin: 0.005 }, surrenderCharges: [0.05, 0.04] },
};
const ANNUITY = {
  product: 'fixed',
  insured: { sex: 'male' },
  issueAge: 60,
  sumAssured: '100000',
  termYears: 5,
  issueDate: '2024-01-15',
};

let system;
const setCurve = (date, percent) =>
  system.post(
    'yield-curves',
    uploadOf('usd.csv', `date,1Y,10Y\n${date},${percent},${percent}`, { id: 'usd', unit: 'percent' }),
  );

beforeAll(async () => {
  system = await startSystem();
  await setCurve('2025-01-14', 4.5);
  await publish(system, LENDING, FIXED);
});
afterEach(() => (system.today = '2025-01-15'));

const issue = async (terms = { ...SAVER, premiumMode: 'single' }) =>
  (await system.post('policies', terms)).policyNumber;
const bind = (policyNumber, rest = {}) =>
  system.post('surrender-quotes', { policyNumber, minVersion: 1, ...rest });
const accept = (id, body) => system.request('POST', `surrender-quotes/${id}/acceptance`, body ?? {});
const change = (number, fields) =>
  system.request('POST', `policies/${number}/transactions`, { change: fields });
const historyOf = async (number) =>
  (await system.get(`policies/${number}/history`)).items.map(({ transaction }) => transaction);

function outcomeOf(id) {
  return until(async () => {
    const quote = await system.get(`surrender-quotes/${id}?wait=true`);
    return quote.status !== 'accepted' && quote;
  }, 'the outcome of the quote');
}

it('shows both rates of an adjustment, their dates, and the value if rates move', async () => {
  const quote = await system.get(`surrender-values/${await issue(ANNUITY)}?minVersion=1`);
  const payoutAt = (rate) => (103_000 * ((1.03 / (1.005 + rate)) ** 4 - 0.04)).toFixed(2);
  expect(quote).toMatchObject({
    payout: payoutAt(0.045),
    components: { accountValue: '103000.00', surrenderCharge: '-4120.00' },
    mva: {
      contractRate: 0.03,
      contractRateDate: '2024-01-15',
      currentRate: 0.045,
      currentRateDate: '2025-01-14',
      remainingMonths: 48,
    },
  });
  expect(quote.mva.ifRatesMove).toMatchObject(
    [-0.02, -0.01, 0.01, 0.02].map((by) => ({ by, payout: payoutAt(0.045 + by) })),
  );
});

it.each([
  ['2024-06-01', 'market-data-missing', 'There is no yield curve "usd" for 2024-06-01 or before.'],
  ['2025-02-01', 'market-data-stale', 'the latest is of 2025-01-14'],
])('refuses a quote for %s by the rule %s', async (date, rule, reason) => {
  const { body } = await system.request(
    'GET',
    `surrender-values/${await issue(ANNUITY)}?minVersion=1&date=${date}`,
  );
  expect(body).toMatchObject({ status: 422, rule, detail: expect.stringContaining(reason) });
});

it('quotes a partial surrender, the alternatives and the years to come', async () => {
  const number = await issue({ ...SAVER, issueDate: '2024-07-20' });
  const read = (part) =>
    system.get(`surrender-values/${number}${part}${part.includes('?') ? '&' : '?'}minVersion=1`);
  expect(await read('?reduceTo=600000')).toMatchObject({ cashValue: '30000', payout: '60000' });
  expect(await read('/alternatives')).toMatchObject({
    loan: { available: '54000' },
    paidUp: { sumAssured: '60000' },
    extendedTerm: { endsOn: '2034-07-20', years: 9, days: 186, pureEndowment: '60000' },
  });
  const { years } = await read('/schedule');
  expect(years.map(({ premiumsToPay, payout }) => [premiumsToPay, payout])).toEqual(
    Array.from({ length: 10 }, (_, t) => [String(120_000 * t), String(120_000 * (t + 1))]),
  );
});

it('pays once when fifty acceptances race a loan and a death claim', async () => {
  const winners = new Set();
  for (const headStart of [0, 10, 50, 50]) {
    const number = await issue();
    const { id } = await bind(number);
    const early = await Promise.all(Array.from({ length: headStart }, () => accept(id)));
    if (headStart === 50) await outcomeOf(id);
    const responses = await Promise.all([
      change(number, { type: 'loan', amount: '1000' }),
      ...Array.from({ length: 50 }, (_, index) =>
        index === 5
          ? Promise.all([accept(id), change(number, { type: 'death' })]).then(([first]) => first)
          : accept(id),
      ),
    ]);
    expect([...early, ...responses.slice(1)].every(({ status }) => status === 202)).toBe(true);

    const { status } = await outcomeOf(id);
    const payouts = (await historyOf(number)).filter(({ amounts }) => amounts?.payout);
    expect(payouts.map(({ type }) => type)).toEqual([status === 'paid' ? 'surrendered' : 'death-claimed']);
    const [{ paid }] = await system.sql(
      'policy',
      `SELECT sum(amount)::int AS paid FROM ledger_entries WHERE policy_number = '${number}' AND credit = 'cash'`,
    );
    expect(paid).toBe(1_200_000);
    winners.add(status);
  }
  expect(winners).toContain('paid');
});

it('pays a partial surrender once, however often its event comes', async () => {
  const tap = await tapOutbox(system, 'surrender');
  const number = await issue();
  const { id } = await bind(number, { reduceTo: '1000000' });
  await accept(id);
  await outcomeOf(id);
  await tap.resend();
  await system.settled();
  expect(await outcomeOf(id)).toMatchObject({
    status: 'paid',
    paidInVersion: 2,
    value: { payout: '200000' },
  });
  expect((await historyOf(number)).map(({ type }) => type)).toEqual(['issued', 'sum-reduced']);

  await change(number, { type: 'reversal', version: 2, cash: 'void' });
  await system.settled();
  expect((await accept(id)).body.status).toBe('reversed');
});

it('refuses a quote whose policy has changed, and one that has expired', async () => {
  const number = await issue();
  const [first, second] = [await bind(number), await bind(number)];
  await change(number, { type: 'parties', owner: 'A new owner' });
  await accept(first.id);
  expect(await outcomeOf(first.id)).toMatchObject({
    status: 'refused',
    refusal: { rule: 'policy-unchanged' },
  });
  system.today = addDays(system.today, 2);
  expect((await accept(second.id)).body.rule).toBe('quote-current');
});

it('gives no binding quote on a mirrored policy', async () => {
  await importBook(
    system,
    'policy,product,issue date,sex,issue age,sum assured,term,mode\nM,savings,2024-01-01,F,30,1200000,10,annual',
    { asAt: '2025-01-01' },
  );
  expect(
    (await system.request('POST', 'surrender-quotes', { policyNumber: 'M', minVersion: 1 })).body.rule,
  ).toBe('administered-here');
  expect((await change('M', { type: 'death' })).body.rule).toBe('administered-here');
});

it('honours a quote when a newer rate comes, refuses it when its own is corrected, and can recompute both', async () => {
  const [honoured, refused] = [await bind(await issue(ANNUITY)), await bind(await issue(ANNUITY))];
  const newer = await setCurve('2025-01-15', 9);
  await accept(honoured.id, { minCataloguePosition: newer.position });
  expect((await outcomeOf(honoured.id)).status).toBe('paid');
  expect((await historyOf(honoured.value.policyNumber))[1].amounts.payout).toBe(honoured.value.payout);

  const correction = await setCurve('2025-01-14', 4.6);
  expect(correction).toMatchObject({ added: 0, corrected: 1 });
  await accept(refused.id, { minCataloguePosition: correction.position });
  expect((await outcomeOf(refused.id)).refusal.rule).toBe('market-data-corrected');

  await publish(system, { ...FIXED, surrenderCharges: [0.5, 0.5] });
  for (const { id, value } of [honoured, refused])
    expect(await system.get(`surrender-quotes/${id}/recalculation`)).toEqual({ matches: true, value });
});

it('recalculates a quote by what it binds, and not by its values if rates move', async () => {
  await setCurve('2025-01-15', 4);
  await system.settled();
  const { id } = await bind(await issue(ANNUITY));
  const matchesWith = async (path) => {
    const altered = `jsonb_set(value::jsonb, '{${path}}', '"1.00"')::json`;
    await system.sql('surrender', `UPDATE quotes SET value = ${altered} WHERE id = '${id}'`);
    return (await system.get(`surrender-quotes/${id}/recalculation`)).matches;
  };
  expect(await matchesWith('mva,ifRatesMove,0,payout')).toBe(true);
  expect(await matchesWith('payout')).toBe(false);
});
