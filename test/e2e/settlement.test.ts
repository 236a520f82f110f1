import { addDays, addMonths } from '#actuarial';
import { until } from '../support/servers.ts';
import { SAVINGS, csvRows, example, publish, tapOutbox } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

const law = { makeham: { a: 0.0004, b: 0.00002, c: 1.1 }, lastAge: 110 };
const LIFE = {
  ...SAVINGS,
  id: 'life',
  plan: 'whole-life',
  basis: { mortality: { male: law, female: law }, interest: 0.03 },
  loans: { rate: 0.03 },
};
const CASE = { ...example('settlements/case.yaml'), seller: 'seller' };
const PARTIES = { owner: 'Original owner', beneficiary: 'Original beneficiary' };

let system;
let count = 0;

const as = async (user, role = 'bidder') => ({ token: await system.token(user, [role]) });
const license = (holder, expiresOn = '2099-12-31') =>
  system.post('licences', {
    holder,
    kind: 'provider',
    jurisdiction: 'model-act',
    name: `Fund ${holder}`,
    number: '1',
    expiresOn,
  });
const change = (number, fields, rest) =>
  system.request('POST', `policies/${number}/transactions`, { change: fields, ...rest });
const policyOf = async (number) => (await system.get(`policies/${number}`)).policy;
const becomes = (id, ...statuses) =>
  until(
    async () => [await system.get(`sales/${id}`)].find(({ status }) => statuses.includes(status)),
    `sale ${id} to be ${statuses}`,
  );
const bid = async (id, bidder, sellerPrice, options) =>
  system.request(
    'POST',
    `listings/${id}/bid`,
    { sellerPrice: String(sellerPrice), investorPrice: '900000', fees: { broker: '1000' } },
    { ...(await as(bidder)), ...options },
  );
const endBidding = (id) =>
  system.sql('settlement', `UPDATE sales SET closes_at = clock_timestamp() WHERE id = '${id}'`);
const wait = (days) => (system.today = addDays(system.today, days));

beforeAll(async () => {
  system = await startSystem();
  await system.start('settlement');
  await publish(system, LIFE);
  await system.post('jurisdictions', example('settlements/jurisdiction.yaml'));
  for (const holder of ['a', 'b', 'c']) await license(holder);
});

async function open(fields = {}) {
  const [id, policyNumber] = [`s${++count}`, `POLICY${count}`];
  const insured = { name: 'Insured Person', sex: 'male' };
  await system.post('policies', {
    policyNumber,
    product: 'life',
    insured,
    ...PARTIES,
    issueAge: 65,
    sumAssured: '1000000',
    premiumMode: 'annual',
    issueDate: addDays(system.today, -30),
    ...fields,
  });
  return system.post('sales', { ...CASE, id, policyNumber, biddingSeconds: 3600, minVersion: 1 });
}

async function deciding() {
  const { id } = await open();
  await bid(id, 'a', 700_000);
  await endBidding(id);
  return becomes(id, 'deciding');
}

async function transferred() {
  const { id, bids } = await deciding();
  await system.post(`sales/${id}/acceptance`, { bid: bids[0].id }, await as('seller', 'seller'));
  return becomes(id, 'transferred');
}

const paid = async () => system.post(`sales/${(await transferred()).id}/payment`);
const restored = (number) =>
  until(
    async () => [await policyOf(number)].find(({ sale, owner }) => !sale && owner === PARTIES.owner),
    'the policy to go back',
  );

it('ranks bids by what the seller gets and then by time, after replacements and withdrawals', async () => {
  const { id, floor } = await open();
  expect((await bid(id, 'a', floor.surrenderValue)).body.rule).toBe('beats-surrender');
  expect((await bid(id, 'unlicensed', 700_000)).body.rule).toBe('licensed');
  for (const [bidder, price] of [
    ['a', 600_000],
    ['b', 700_000],
    ['c', 800_000],
    ['a', 700_000],
  ])
    await bid(id, bidder, price);
  await system.post(`listings/${id}/withdrawal`, {}, await as('c'));
  await endBidding(id);
  expect((await system.request('POST', `listings/${id}/withdrawal`, {}, await as('b'))).body.rule).toBe(
    'bidding-open',
  );
  const { bids } = await becomes(id, 'deciding');
  expect(bids).toMatchObject([{ bidder: 'Fund b', providerMargin: '199000' }, { bidder: 'Fund a' }]);
  expect((await system.request('POST', `sales/${id}/acceptance`, { bid: bids[1].id })).body.rule).toBe(
    'best-bid',
  );
});

it('gives one winner and no late bid, from two hundred around the deadline on two replicas', async () => {
  const bidders = Array.from({ length: 200 }, (_, index) => `bidder${index}`);
  for (const bidder of bidders) await license(bidder);
  const urls = system.hosts.filter(({ services }) => services.includes('settlement')).map(({ url }) => url);
  const tap = await tapOutbox(system, 'settlement');
  const { id } = await open();
  const place = (index) => bid(id, bidders[index], 600_000 + (index % 50), { url: urls[index % 2] });
  const first = await place(0);
  await system.sql(
    'settlement',
    `UPDATE sales SET closes_at = clock_timestamp() + interval '300 ms' WHERE id = '${id}'`,
  );
  const responses = [first, ...(await Promise.all(bidders.slice(1, -1).map((_, index) => place(index + 1))))];
  const { bids, closesAt } = await becomes(id, 'deciding');
  responses.push(await place(199));

  const acknowledged = bidders.filter((_, index) => responses[index].status === 201);
  expect(responses.filter(({ status, body }) => status !== 201 && body.rule !== 'bidding-open')).toEqual([]);
  expect(bids.map(({ bidder }) => bidder).sort()).toEqual(
    acknowledged.map((bidder) => `Fund ${bidder}`).sort(),
  );
  expect([acknowledged.length < 200, bids.every(({ placedAt }) => placedAt <= closesAt)]).toEqual([
    true,
    true,
  ]);

  const acceptances = await Promise.all(
    urls.flatMap((url) =>
      [1, 2, 3].map(() => system.request('POST', `sales/${id}/acceptance`, { bid: bids[0].id }, { url })),
    ),
  );
  expect(acceptances.filter(({ status }) => status === 200)).toHaveLength(1);
  await becomes(id, 'transferred');
  wait(15);
  await becomes(id, 'unpaid');
  const events = await tap.events();
  expect(events.map(({ type }) => type)).toEqual(['hoken.sale.awarded.v1', 'hoken.sale.unpaid.v1']);
  expect(JSON.stringify(events)).not.toMatch(/Insured Person|Original|sellerPrice/);

  await tap.resend();
  await system.settled();
  expect(
    (await system.get(`policies/${(await system.get(`sales/${id}`)).policyNumber}/history`)).items.map(
      ({ transaction }) => transaction.type,
    ),
  ).toEqual(['issued', 'sold', 'sale-undone']);
});

it('ends an award that races a surrender in exactly one of them', async () => {
  const outcomes = new Set();
  for (const order of ['surrender first', 'together', 'together', 'award first']) {
    const { id, policyNumber, bids } = await deciding();
    const award = () => system.request('POST', `sales/${id}/acceptance`, { bid: bids[0].id });
    if (order === 'award first') await award().then(() => becomes(id, 'transferred'));
    const surrender = change(policyNumber, { type: 'surrender' });
    await Promise.all([surrender, order === 'surrender first' ? surrender.then(award) : award()]);
    const { status } = await becomes(id, 'transferred', 'cancelled');
    expect([status, (await policyOf(policyNumber)).status]).toEqual(
      (await surrender).status === 201 ? ['cancelled', 'surrendered'] : ['transferred', 'in-force'],
    );
    outcomes.add(status);
  }
  expect(outcomes.size).toBe(2);
});

it.each([
  [{ type: 'death' }, 'cancelled'],
  [{ type: 'loan', amount: '1' }, 'cancelled'],
  [{ type: 'premium', amount: '1' }, 'deciding'],
])('after %j during the auction, is %s', async (fields, status) => {
  const { id, policyNumber } = await open();
  await bid(id, 'a', 700_000);
  await change(policyNumber, fields);
  await system.settled();
  await endBidding(id);
  expect((await becomes(id, 'cancelled', 'deciding')).status).toBe(status);
});

it('shows a bidder the same on every route, whatever others bid and whoever wins', async () => {
  const [alone, crowded] = [await open(), await open()];
  for (const { id } of [alone, crowded]) await bid(id, 'a', 600_000);
  await bid(crowded.id, 'b', 777_777);
  const { paths } = await (await fetch(`${system.urlOf('policy')}/openapi.json`)).json();
  const seenBy = async (user, { id, policyNumber }) => {
    const answers = [];
    for (const [path, methods] of Object.entries(paths).filter(
      ([path]) => path.startsWith('/v1/') && !path.endsWith('withdrawal'),
    )) {
      const target = path.slice(4).replace('{policyNumber}', policyNumber).replace(/{\w+}/g, id);
      for (const method of Object.keys(methods)) {
        const { status, body } = await system.request(
          method.toUpperCase(),
          target,
          method === 'post' ? {} : undefined,
          await as(user),
        );
        answers.push([path, status, body.items?.filter((item) => item.id === id) ?? body]);
      }
    }
    return JSON.stringify(answers)
      .replaceAll(new RegExp(`\\b${id}\\b`, 'g'), 'ID')
      .replace(/T[\d:.]+Z/g, '');
  };
  const expectSealed = async () => {
    for (const user of ['a', 'c', 'unlicensed']) {
      const seen = await seenBy(user, crowded);
      expect(seen).toBe(await seenBy(user, alone));
      expect(seen).not.toMatch(/777777|Fund b|Insured Person|Original|POLICY\d/);
    }
  };

  await expectSealed();
  expect((await system.get(`sales/${crowded.id}`)).bids).toBeUndefined();
  for (const { id } of [alone, crowded]) await endBidding(id);
  await system.post(`sales/${alone.id}/refusal`);
  await system.post(`sales/${crowded.id}/acceptance`, {
    bid: (await becomes(crowded.id, 'deciding')).bids[0].id,
  });
  await expectSealed();
  expect((await system.get(`listings/${crowded.id}`, await as('b'))).status).toBe('won');
  expect(
    (await system.request('GET', `sales/${crowded.id}`, undefined, await as('another', 'seller'))).status,
  ).toBe(404);
});

it('pays nothing out until the sale is final, on the sixteenth day', async () => {
  const { id, policyNumber } = await paid();
  expect(await policyOf(policyNumber)).toMatchObject({ owner: 'Fund a', beneficiary: 'Fund a' });
  for (const fields of [
    { type: 'surrender' },
    { type: 'loan', amount: '1' },
    { type: 'parties', owner: 'X' },
  ])
    expect((await change(policyNumber, fields)).body.rule).toBe('sale-pending');
  expect(
    (await change(policyNumber, { type: 'loan', amount: '1' }, { effectiveDate: addDays(system.today, -1) }))
      .body.rule,
  ).toBe('sale-stands');
  wait(16);
  expect((await system.request('POST', `sales/${id}/rescission`, {})).body.rule).toBe('in-time');
  await until(async () => !(await policyOf(policyNumber)).sale, 'the hold to end');
  expect((await change(policyNumber, { type: 'surrender' })).status).toBe(201);
});

it('lets the seller rescind on the fifteenth day, against the price and the premiums paid since', async () => {
  const { id, policyNumber } = await paid();
  await change(policyNumber, { type: 'premium', amount: '5000' });
  await system.settled();
  wait(15);
  const { repayment } = await system.post(`sales/${id}/rescission`, {}, await as('seller', 'seller'));
  expect(repayment).toEqual({ price: '700000', premiums: '5000', total: '705000' });
  expect(await restored(policyNumber)).toMatchObject(PARTIES);
});

it('takes payment on its last day, and gives the policy back after it', async () => {
  const [prompt, late] = [await transferred(), await transferred()];
  wait(14);
  expect((await system.post(`sales/${prompt.id}/payment`)).status).toBe('paid');
  wait(1);
  await becomes(late.id, 'unpaid');
  expect(await restored(late.policyNumber)).toMatchObject(PARTIES);
  expect(await system.post(`sales/${late.id}/payment`, { date: addDays(system.today, -1) })).toMatchObject({
    status: 'unpaid',
    repayment: { total: '700000' },
  });
});

it('pays a death that is reported after the sale it fell in was rescinded', async () => {
  const { id, policyNumber } = await paid();
  wait(3);
  await system.post(`sales/${id}/rescission`);
  await restored(policyNumber);
  await change(policyNumber, { type: 'premium', amount: '5000' });
  const { version } = await system.get(`policies/${policyNumber}`);
  const { body } = await change(
    policyNumber,
    { type: 'death' },
    { effectiveDate: addDays(system.today, -1), expectedVersion: version },
  );
  const { postings } = body.steps.find(({ transaction }) => transaction.type === 'death-claimed').transaction;
  expect(postings.map(({ credit }) => credit)).toContain('cash');
  expect(body.steps.at(-1).transaction.amounts).toEqual({ refund: '5000' });
  expect(await policyOf(policyNumber)).toMatchObject({ ...PARTIES, status: 'died' });
});

it('passes over a bidder whose licence has run out, and sells no policy in arrears', async () => {
  await license('expiring', system.today);
  const { id, policyNumber } = await open({ issueDate: addMonths(addDays(system.today, 1), -12) });
  await bid(id, 'expiring', 800_000);
  await bid(id, 'a', 700_000);
  await endBidding(id);
  wait(4);
  await until(async () => (await policyOf(policyNumber)).status === 'in-grace', 'the premium to fall due');
  await system.settled();
  const { bids } = await becomes(id, 'deciding');
  expect(bids).toMatchObject([{ bidder: 'Fund a' }]);
  const accept = () => system.request('POST', `sales/${id}/acceptance`, { bid: bids[0].id });
  expect((await accept()).body.rule).toBe('no-arrears');
  await change(policyNumber, { type: 'premium', amount: (await policyOf(policyNumber)).premium });
  await system.settled();
  expect((await accept()).body.buyer).toBe('Fund a');
});

it('takes a policy that is sold on out of the first pool, at its price', async () => {
  const { id, policyNumber } = await paid();
  wait(16);
  await until(async () => !(await policyOf(policyNumber)).sale, 'the sale to be final');
  await system.settled();
  const { underwriters } = await system.get('settlement/underwriters');
  await system.post('sales', { ...CASE, id: 'again', policyNumber, seller: 'a', biddingSeconds: 3600 });
  await bid('again', 'b', 750_000);
  await endBidding('again');
  await system.post('sales/again/acceptance', { bid: (await becomes('again', 'deciding')).bids[0].id });
  await becomes('again', 'transferred');
  await system.post('sales/again/payment');
  wait(16);
  await becomes('again', 'final');
  expect((await system.run('bid pool --as a')).holdings.find(({ sale }) => sale === id)).toMatchObject({
    status: 'resold',
    value: '0',
    received: '750000',
  });
  expect((await system.request('POST', `pool/${id}/contacts`, {}, await as('a'))).body.rule).toBe(
    'policy-held',
  );
  expect((await system.get('settlement/underwriters')).underwriters[0].lives).toBe(underwriters[0].lives);
});

it.each([
  [15, 15, 'rescinded', PARTIES.beneficiary],
  [15, 40, 'rescinded', PARTIES.beneficiary],
  [-5, 3, 'rescinded', PARTIES.beneficiary],
  [16, 16, 'final', 'Fund a'],
  [16, 20, 'final', 'Fund a'],
])(
  'with a death on day %i reported on day %i, is %s and pays %s once',
  async (died, reported, status, beneficiary) => {
    const { id, policyNumber, paidOn } = await paid();
    wait(reported);
    if (reported > 16) await until(async () => !(await policyOf(policyNumber)).sale, 'the sale to be final');
    await until(async () => {
      const { version } = await system.get(`policies/${policyNumber}`);
      return (
        (
          await change(
            policyNumber,
            { type: 'death' },
            { effectiveDate: addDays(paidOn, died), expectedVersion: version },
          )
        ).status === 201
      );
    }, 'the death to be taken');
    await becomes(id, status);
    expect(
      await until(
        async () => [await policyOf(policyNumber)].find((policy) => policy.status === 'died'),
        'the claim',
      ),
    ).toMatchObject({ beneficiary, endedOn: addDays(paidOn, died) });
    const { items } = await system.get(`policies/${policyNumber}/history`);
    expect(items.filter(({ transaction }) => transaction.type === 'death-claimed')).toHaveLength(1);
  },
);

it('follows a final sale through a restart: contacts, the pool, the underwriters and the report', async () => {
  const { id, policyNumber, paidOn } = await paid();
  await system.stop('settlement');
  wait(16);
  await system.start('pricing', 'policy', 'settlement');
  await becomes(id, 'final');
  const contact = async (user = 'a') => system.request('POST', `pool/${id}/contacts`, {}, await as(user));
  const { nextAllowedOn } = (await contact()).body;
  system.today = addDays(nextAllowedOn, -1);
  expect([(await contact()).body.rule, (await contact('b')).status]).toEqual(['contact-limit', 404]);
  wait(1);
  expect((await contact()).status).toBe(201);

  const holding = async () => (await system.run('bid pool --as a')).holdings.find(({ sale }) => sale === id);
  expect(await holding()).toMatchObject({
    nextPremium: (await policyOf(policyNumber)).premium,
    value: (await system.get(`sales/${id}`)).fairValue.expectedPrice,
  });
  const before = (await system.get('settlement/underwriters')).underwriters[0];
  system.today = addDays(paidOn, 146);
  const { payout } = (await change(policyNumber, { type: 'death' })).body.steps.at(-1).transaction.amounts;
  await system.settled();
  expect((await holding()).realisedYield).toBeCloseTo((payout / 900_000) ** (365 / 146) - 1, 9);
  const [short, long] = (await system.get('settlement/underwriters')).underwriters;
  expect([short.deaths, short.expectedDeaths > long.expectedDeaths]).toEqual([before.deaths + 1, true]);
  const report = await system.get(`settlement/annual-reports/${system.today.slice(0, 4)}`);
  expect(csvRows(report).find(({ sale }) => sale === id)).toMatchObject({
    sellerPrice: '700000',
    diedOn: system.today,
    monthsSurvived: '4',
  });
});
