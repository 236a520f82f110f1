import {
  as,
  becomes,
  bid,
  change,
  deciding,
  endBidding,
  license,
  open,
  policyOf,
  system,
  wait,
} from '../support/sales.ts';
import { tapOutbox } from '../support/steps.ts';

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
