import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { describeWithKafka, until } from '../support/servers.ts';
import {
  SAVER,
  SAVINGS,
  SAVINGS_BASIS,
  closeMonth,
  csvRows,
  importBook,
  publish,
  resultsOf,
  tapOutbox,
  valuationOf,
  valuationWhen,
} from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

const AS_AT = { asAt: '2024-12-31' };
const env = { HOKEN_SHARD_SIZE: '10' };

/** Policy k is issued on the first of a month in 2024, and has k times 10,000 for each month begun. */
const POLICIES = Array.from({ length: 240 }, (_, index) => ({ k: index + 1, month: (index % 12) + 1 }));
const BOOK = [
  'policy,product,issue date,sex,issue age,sum assured,term,mode',
  ...POLICIES.map(
    ({ k, month }) =>
      `P${k},savings,2024-${String(month).padStart(2, '0')}-01,F,30,${k * 1_200_000},10,annual`,
  ),
  'ENDED,savings,2014-12-31,M,30,1200000,10,annual',
].join('\n');
const RESERVES = Object.fromEntries(
  POLICIES.map(({ k, month }) => [`P${k}`, String(k * 10_000 * (13 - month))]),
);
const TOTAL = String(Object.values(RESERVES).reduce((sum, reserve) => sum + Number(reserve), 0));

const reservesOf = (rows) =>
  Object.fromEntries(rows.map(({ policy, premiumReserve }) => [policy, premiumReserve]));

async function expectRightResult(system, valuation) {
  expect(valuation).toMatchObject({
    status: 'completed',
    valued: 240,
    exceptions: 0,
    byProduct: [{ product: 'savings', premiumReserve: TOTAL }],
  });
  expect(reservesOf(await resultsOf(system, valuation))).toEqual(RESERVES);
}

async function systemWithProduct(options) {
  const system = await startSystem({ env, ...options });
  await publish(system, SAVINGS);
  if (system.urlOf('reserving')) await system.post('valuation-bases', SAVINGS_BASIS);
  return system;
}

async function monthEndByCli(system) {
  await system.run(`product publish ${system.file('product.json', SAVINGS)}`);
  await system.run(`basis publish ${system.file('basis.json', SAVINGS_BASIS)}`);
  await system.run(`policy import ${system.file('book.csv', BOOK)} --as-at 2024-12-31`);
  await system.run('month close 2024-12');
  const valuation = await system.run(`valuation export 2024-12 ${system.file('out.csv')}`);
  expect(valuation.shards).toEqual({ done: 25, total: 25 });
  expect(reservesOf(csvRows(fs.readFileSync(system.file('out.csv'))))).toEqual(RESERVES);
  expect(await system.run('surrender quote P3 --date 2024-12-31')).toMatchObject({
    cashValue: RESERVES.P3,
    payout: '360000',
  });
}

it('runs from the CLI in one process on the Postgres transport', async () => {
  await monthEndByCli(await startSystem({ env }));
});

describeWithKafka('over Kafka', () => {
  it('runs from the CLI as separate processes and databases, with two reserving replicas', async () => {
    const services = ['pricing', 'policy', 'surrender', 'reserving', 'reserving'];
    const system = await startSystem({ kafka: true, services, env: { ...env, LOG_LEVEL: 'debug' } });
    await monthEndByCli(system);

    const replicas = system.hosts.filter((host) => host.services.includes('reserving'));
    await until(async () => {
      await expectRightResult(system, await system.run('valuation run 2024-12 --basis flat'));
      return replicas.every(({ child }) => child.stderr.includes('shard valued'));
    }, 'both replicas to take shards');
    const stopped = await system.stop(...services);
    expect(stopped.map(({ code }) => code)).toEqual([0, 0, 0, 0, 0]);
  });
});

it('gives the same result when reserving is down for the import and close', async () => {
  const system = await systemWithProduct({ services: ['pricing', 'policy'] });
  await system.start('reserving');
  await system.post('valuation-bases', SAVINGS_BASIS);
  await system.stop('reserving');
  await importBook(system, BOOK, AS_AT);
  await closeMonth(system, '2024-12');
  await system.start('reserving');
  await expectRightResult(system, await valuationOf(system, '2024-12'));
});

it('waits for a withheld policy, says why, and finishes when it comes', async () => {
  const system = await systemWithProduct();
  const tap = await tapOutbox(system, 'policy', "NEW.key = 'P77'");
  await importBook(system, BOOK, AS_AT);
  await closeMonth(system, '2024-12');
  const reason = 'Policies: 240 here, against 241 in the control totals.';
  const waiting = await valuationWhen(system, '2024-12', ({ waitingFor }) => waitingFor === reason);
  expect(waiting).toMatchObject({ status: 'waiting', valued: 0 });
  expect((await system.hoken('valuation show 2024-12 --no-wait')).stdout).toContain(reason);
  expect((await system.request('GET', `valuations/${waiting.id}/results`)).status).toBe(409);

  await tap.resend('withheld');
  await expectRightResult(system, await valuationOf(system, '2024-12'));
});

it('waits for a withheld change that only the checksum shows', async () => {
  const system = await systemWithProduct();
  await importBook(system, BOOK, AS_AT);
  await tapOutbox(system, 'policy', "NEW.key = 'P1'");
  await importBook(system, BOOK.replace('P1,savings,2024-01-01,F', 'P1,savings,2024-01-01,M'), AS_AT);
  await closeMonth(system, '2024-12');
  const waiting = await valuationWhen(system, '2024-12', ({ waitingFor }) =>
    waitingFor?.startsWith('Checksum'),
  );
  expect(waiting.waitingFor).toContain('not at the version that was closed');
});

it('waits for a basis when there is none', async () => {
  const system = await startSystem({ env });
  await publish(system, SAVINGS);
  await importBook(system, BOOK, AS_AT);
  await closeMonth(system, '2024-12');
  await valuationWhen(system, '2024-12', ({ waitingFor }) => waitingFor?.includes('None has been published'));
  await system.post('valuation-bases', SAVINGS_BASIS);
  await expectRightResult(system, await valuationOf(system, '2024-12'));
});

describe('a valued month', () => {
  let system, taps, valuation;

  beforeAll(async () => {
    system = await startSystem({ env });
    taps = await Promise.all(['pricing', 'policy', 'reserving'].map((service) => tapOutbox(system, service)));
    await publish(system, SAVINGS);
    await system.post('valuation-bases', SAVINGS_BASIS);
    await importBook(system, BOOK, AS_AT);
    await closeMonth(system, '2024-12');
    valuation = await valuationOf(system, '2024-12');
  });

  it('has the checksum that the contract defines', () => {
    const hash = (number) => createHash('sha256').update(`${number}:1`).digest().readBigUInt64BE();
    const sum = [...Object.keys(RESERVES), 'ENDED'].reduce((total, number) => total + hash(number), 0n);
    expect(valuation.controlTotals).toEqual({
      policies: 241,
      inForce: 240,
      sumsAssured: { JPY: String((1_200_000 * 240 * 241) / 2) },
      checksum: (sum % 2n ** 64n).toString(16).padStart(16, '0'),
    });
  });

  it('is announced once, under the correlation id of its close', async () => {
    const closed = (await taps[1].events()).find(({ type }) => type === 'hoken.period.closed.v1');
    expect((await taps[2].events()).filter(({ type }) => type === 'hoken.valuation.completed.v1')).toEqual([
      expect.objectContaining({
        specversion: '1.0',
        correlationid: closed.correlationid,
        causationid: closed.id,
        data: valuation,
      }),
    ]);
  });

  it('is unchanged when the close is asked for again and every event comes twice', async () => {
    await closeMonth(system, '2024-12');
    for (const tap of taps) await tap.resend();
    await system.settled();
    expect((await system.get('valuations')).items).toEqual([valuation]);
    await expectRightResult(system, valuation);
    for (const service of ['policy', 'surrender', 'reserving'])
      expect((await system.get(`${service}/dead-letters`)).items).toEqual([]);
  });

  it('takes no late entry: that lands in the open month, and a rerun gives the same result', async () => {
    const late = await system.post('policies', { ...SAVER, issueDate: '2024-11-05' });
    expect(late).toMatchObject({ effectiveDate: '2024-11-05', accountingMonth: '2025-01' });
    await system.settled();
    const rerun = await system.run('valuation run 2024-12 --basis flat');
    expect(rerun.id).not.toBe(valuation.id);
    await expectRightResult(system, rerun);
  });

  it('lists the policies that a basis does not cover, and fails the command', async () => {
    await system.post('valuation-bases', {
      id: 'partial',
      name: 'Partial',
      runAtClose: false,
      rules: [{ ...SAVINGS.basis, issuedTo: '2024-11-01' }],
    });
    const { code, stdout } = await system.hoken('valuation run 2024-12 --basis partial --json');
    const run = JSON.parse(stdout);
    expect([code, run.valued, run.exceptions]).toEqual([1, 220, 20]);
    expect((await resultsOf(system, run)).find(({ policy }) => policy === 'P12')).toMatchObject({
      premiumReserve: '',
      exception: 'The basis "partial" has no rule for the product "savings" issued on 2024-12-01.',
    });
  });

  it('chooses the rule by issue date', async () => {
    const rules = [
      { ...SAVINGS.basis, issuedTo: '2024-01-01', interest: 0.05 },
      { ...SAVINGS.basis, issuedFrom: '2024-01-02' },
    ];
    await system.post('valuation-bases', { id: 'dated', name: 'Dated', runAtClose: false, rules });
    const results = await resultsOf(system, await system.run('valuation run 2024-12 --basis dated'));
    // A sinking fund at 5% holds 95,405 after a year.
    expect(results.find(({ policy }) => policy === 'P1')).toMatchObject({
      basisReserve: '95405',
      premiumReserve: '120000',
    });
    expect(results.find(({ policy }) => policy === 'P2').basisReserve).toBe(RESERVES.P2);
  });

  it.each([
    ['periods', { month: '2024-10' }, 'the next is 2025-01'],
    ['periods', { month: '2025-01' }, 'cannot close before its last day'],
    [
      'valuation-bases',
      { ...SAVINGS_BASIS, rules: [SAVINGS.basis, SAVINGS.basis] },
      'Rules 1 and 2 cover the same policies',
    ],
  ])('refuses to post %s that make no sense', async (target, body, reason) => {
    expect((await system.request('POST', target, body)).body.detail).toContain(reason);
  });
});

it('puts every policy issued during a close wholly in one month or the next', async () => {
  const system = await systemWithProduct();
  const issue = async () => {
    const issued = [];
    do issued.push(await system.post('policies', { ...SAVER, issueDate: '2024-12-15' }));
    while (issued.at(-1).accountingMonth === '2024-12');
    return issued;
  };
  const writers = Promise.all([issue(), issue(), issue(), issue()]);
  await until(async () => (await system.get('policies')).items.length > 10, 'some policies');
  const { controlTotals } = await closeMonth(system, '2024-12');
  const inDecember = (await writers).flat().filter(({ accountingMonth }) => accountingMonth === '2024-12');
  expect(controlTotals.policies).toBe(inDecember.length);
  expect((await valuationOf(system, '2024-12')).valued).toBe(inDecember.length);
});

it('opens from no run that left a policy out, and approves no month before an earlier one that could be', async () => {
  const system = await systemWithProduct();
  await importBook(system, BOOK, AS_AT);
  const approve = async ({ id }) =>
    system.request(
      'POST',
      `valuations/${id}/approval`,
      {},
      { token: await system.token('second', ['actuary']) },
    );
  const valued = async (month) => {
    await system.post('periods', { month, despiteCautions: true });
    return valuationOf(system, month);
  };
  system.today = '2025-03-01';
  await approve(await valued('2024-12'));
  await system.post('valuation-bases', {
    ...SAVINGS_BASIS,
    rules: [{ ...SAVINGS_BASIS.rules[0], issuedTo: '2024-06-30' }],
  });
  expect((await valued('2025-01')).exceptions).toBe(120);
  await system.post('valuation-bases', SAVINGS_BASIS);
  const february = await valued('2025-02');
  const [{ movement }] = (await system.get(`valuations/${february.id}/analysis`)).byCurrency;
  const january = await system.run(`valuation run 2025-01 --basis ${SAVINGS_BASIS.id}`);
  expect(movement).toMatchObject({ opening: january.byCurrency[0].premiumReserve, unexplained: '0' });
  expect((await approve(february)).body.rule).toBe('approved-in-order');
});
