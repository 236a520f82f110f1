import { addDays, addMonths } from '#actuarial';
import {
  CASE,
  PARTIES,
  as,
  becomes,
  bid,
  change,
  endBidding,
  license,
  open,
  paid,
  policyOf,
  restored,
  system,
  transferred,
  wait,
} from '../support/sales.ts';
import { until } from '../support/servers.ts';
import { csvRows } from '../support/steps.ts';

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
