import fs from 'node:fs';
import { until } from '../support/servers.ts';
import {
  SAVINGS,
  SAVINGS_BASIS,
  closeMonth,
  example,
  importBook,
  publish,
  tapOutbox,
  valuationOf,
  valuationWhen,
} from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

// Savings of 1,200,000 that began on 15 January hold 30,000 at the end of March, and 10,000 more each month.

const RULES = example('contingency/rules.yaml');
const FIRST = {
  yearEnd: '2025-03',
  byCurrency: {
    JPY: {
      opening: { balances: { I: 200, II: 900 }, measures: { sumAtRisk: 1_000_000 } },
      interestGain: 4000,
    },
  },
};

let system, tap;
const send = (target, body, options) =>
  system.request('POST', `valuation-bases/flat/contingency-${target}`, body, options);
const approve = async ({ id }) =>
  system.request(
    'POST',
    `valuations/${id}/approval`,
    {},
    { token: await system.token('checker', ['actuary']) },
  );
const extract = (asAt, ...sums) =>
  importBook(
    system,
    [
      'policyNumber,product,sex,issueAge,issueDate,sumAssured,termYears,premiumMode',
      ...sums.map((sum, index) => `P${index},savings,female,30,2025-01-15,${sum},10,annual`),
    ].join('\n'),
    { asAt },
  );
const fileOf = (document) => {
  fs.writeFileSync(system.file('entries.json'), JSON.stringify(document));
  return system.file('entries.json');
};
const bookings = async () =>
  (await tap.events()).filter(({ type }) => type === 'hoken.contingency.booked.v1');

beforeAll(async () => {
  system = await startSystem({ today: '2025-03-31' });
  tap = await tapOutbox(system, 'reserving');
  await publish(system, SAVINGS);
  await system.post('valuation-bases', { ...SAVINGS_BASIS, contingency: { perSumAtRisk: 0.0001 } });
  await extract('2025-03-31', 1_200_000, 1_200_000);
});

it('needs rules and a run, and previews the close that stands', async () => {
  expect((await send('previews', FIRST)).body.code).toBe('contingency-rules-not-found');
  await system.run('contingency publish flat examples/contingency/rules.yaml');
  expect((await send('rules', RULES)).body.version).toBe(1);
  expect((await send('previews', FIRST)).body.code).toBe('year-end-not-valued');

  await closeMonth(system, '2025-03');
  await valuationOf(system, '2025-03');
  const sumAtRisk = async () => (await send('previews', FIRST)).body.byCurrency[0].measures.closing.sumAtRisk;
  expect(await sumAtRisk()).toBe('2340000');
  await extract('2025-03-31', 1_200_000, 2_400_000);
  await system.post('periods/2025-03/restatements', { reason: 'A sum was halved' });
  await valuationWhen(system, '2025-03', ({ restatement, finishedAt }) => restatement && finishedAt);
  expect(await sumAtRisk()).toBe('3510000');
});

it('is not booked on an unapproved month, or by a clerk', async () => {
  const { body } = await send('previews', FIRST, { headers: { 'accept-language': 'ja' } });
  expect(body.obstacles).toEqual([expect.stringContaining('承認されていません')]);
  expect((await send('years', FIRST)).body.variables.obstacles).toMatchObject([
    { code: 'year-end-not-approved' },
  ]);
  expect((await send('years', FIRST, { token: await system.token('clerk', ['operator']) })).status).toBe(403);
});

it('asks for a rerun of a run that has no measures, and then books the year once', async () => {
  const approved = (await approve(await valuationOf(system, '2025-03'))).body;
  await system.sql(
    'reserving',
    `UPDATE valuation_shards SET tally = (tally::jsonb #- '{JPY savings,risks}')::json`,
  );
  const { body: refusal } = await send('years', FIRST);
  const rerun = await system.run(/"hoken (.*)"/.exec(refusal.detail)[1]);

  const [one, other] = await Promise.all([send('years', FIRST), send('years', FIRST)]);
  const year = await system.run(`contingency book flat ${fileOf(FIRST)}`);
  expect([one.body, other.body, ...(await bookings()).map(({ data }) => data)]).toEqual([year, year, year]);
  expect(year.runs).toEqual([{ month: '2025-03', id: approved.id, measuredBy: rerun.id }]);
  expect(year.journal.map(({ debit, credit, amount }) => [debit, credit, amount])).toEqual([
    ['change-in-reserves', 'contingency-reserve-i', String(2106 - 600)],
    ['change-in-reserves', 'contingency-reserve-ii', '200'],
    ['contingency-reserve-offset', 'change-in-reserves', approved.byCurrency[0].contingencyReserve],
  ]);
  expect((await send('years', { ...FIRST, byCurrency: { JPY: { interestGain: 1 } } })).status).toBe(409);
});

it('opens the next year from the booked one, and sends both again when asked', async () => {
  await send('rules', { ...RULES, fiscalYearEnd: 4 });
  system.today = '2025-04-30';
  await extract('2025-04-30', 1_200_000, 2_400_000);
  await closeMonth(system, '2025-04');
  await approve(await valuationOf(system, '2025-04'));
  const drawings = { II: { amount: 300, loss: { kind: 'interest', amount: 500 }, reason: '逆ざや' } };
  await send('years', { yearEnd: '2025-04', byCurrency: { JPY: { interestGain: -500, drawings } } });

  const year = await system.run('contingency show flat 2025-04');
  expect(year).toMatchObject({
    rulesVersion: 2,
    firstMonth: '2025-04',
    entries: { JPY: { drawings: { II: { reason: '逆ざや' } } } },
  });
  expect(year.byCurrency[0].reserves.slice(0, 2)).toMatchObject([
    { opening: '1706', leastAddition: '0', closing: '1706', limit: '2088' },
    { opening: '1100', drawing: '300', closing: '800', limit: '3600' },
  ]);
  expect(year.journal.at(-1)).toMatchObject({ credit: 'contingency-reserve-offset', amount: '3' });

  const booked = await system.run('contingency list flat');
  await system.post('reserving/republications', {});
  await until(async () => (await bookings()).length === 4, 'the years to be sent again');
  expect((await bookings()).map(({ data }) => data)).toEqual([...booked, ...booked]);
});
