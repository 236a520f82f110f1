import fs from 'node:fs';
import { addDays, lastDayOf, monthAfter } from '#actuarial';
import { field, openRecords } from '#intake';
import {
  SAVER,
  SAVINGS,
  SAVINGS_BASIS,
  closeMonth,
  example,
  importBook,
  importEnded,
  loadExampleCatalogue,
  publish,
  resultsOf,
  tapOutbox,
  uploadOf,
  valuationOf,
  valuationWhen,
} from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

const analysisOf = (system, { id }) => system.get(`valuations/${id}/analysis`);
const nonZero = (figures) =>
  Object.fromEntries(Object.entries(figures).filter(([, figure]) => Number(figure) !== 0));

describe('a small book that can be checked by hand', () => {
  let system, tap, january, february;
  const approve = async ({ id }, user = 'checker') =>
    system.request('POST', `valuations/${id}/approval`, {}, { token: await system.token(user, ['actuary']) });
  const change = (number, fields) => system.post(`policies/${number}/transactions`, { change: fields });

  beforeAll(async () => {
    system = await startSystem({ today: '2025-01-31' });
    tap = await tapOutbox(system, 'reserving');
    await publish(system, { ...SAVINGS, surrender: { chargePerSum: 0.005 } });
    await system.post('valuation-bases', {
      ...SAVINGS_BASIS,
      contingency: { perSumAtRisk: 0.001, perReserve: 0.01 },
    });
    await system.post('valuation-bases', {
      id: 'zillmer',
      name: 'Zillmer',
      rules: [{ ...SAVINGS.basis, zillmer: { perSum: 0.01, years: 5 } }],
    });
    for (const policyNumber of ['STAYS', 'DIES', 'LEAVES', 'HALVES'])
      await system.post('policies', { ...SAVER, policyNumber, issueDate: '2024-12-15' });
    await closeMonth(system, '2025-01');
    system.today = '2025-02-10';
    await change('DIES', { type: 'death' });
    await change('LEAVES', { type: 'surrender' });
    await change('HALVES', { type: 'reduction', sumAssured: '600000' });
    await system.post('policies', { ...SAVER, policyNumber: 'NEW' });
    system.today = '2025-02-28';
    await closeMonth(system, '2025-02');
    [january, february] = [
      await system.run('valuation show 2025-01 --basis flat'),
      await system.run('valuation show 2025-02 --basis flat'),
    ];
  });

  it('runs every basis at the close, with the contingency reserve that each asks for', async () => {
    expect(january.byCurrency[0]).toMatchObject({
      premiumReserve: '80000',
      contingencyReserve: String(4 * (1180 + 200)),
    });
    expect(
      (await system.run('valuation show 2025-01 --basis zillmer')).byCurrency[0].contingencyReserve,
    ).toBe('0');
  });

  it('explains the movement item by item', async () => {
    const {
      byCurrency: [{ movement, surrenderGain }],
      experience,
    } = await analysisOf(system, february);
    expect(nonZero(movement)).toEqual({
      opening: '80000',
      newBusiness: '10000',
      premiums: '20000',
      deaths: '-20000',
      surrenders: '-20000',
      policyChanges: '-15000',
      closing: '55000',
    });
    // The charge of 6,000 had run off by two months in 120.
    expect(surrenderGain).toBe('5900');
    expect(experience).toEqual([
      {
        product: 'savings',
        policyYear: 1,
        exposed: 4,
        deaths: 1,
        expectedDeaths: 0,
        lapses: 1,
        expectedLapses: 0,
      },
    ]);
  });

  it('compares a what-if with its base run, and will not approve it', async () => {
    const whatIf = await system.run('valuation run 2025-02 --basis flat --interest-shift 0.05');
    // At 5% the reserve falls to its floor, the cash value.
    const { cashValue, premiumReserve } = february.byCurrency[0];
    const explained = await system.get(`valuations/${whatIf.id}/results/STAYS`);
    expect(explained).toMatchObject({
      interest: 0.05,
      matchesStored: true,
      amounts: { basisReserve: String(Math.round(95_405.49 / 4)) },
    });
    expect(whatIf.comparison).toMatchObject({
      base: february.id,
      byCurrency: [
        { policies: 0, premiumReserve: String(whatIf.byCurrency[0].premiumReserve - premiumReserve) },
      ],
    });
    expect(Number(whatIf.byCurrency[0].premiumReserve)).toBeGreaterThanOrEqual(Number(cashValue));
    expect((await approve(whatIf)).body.rule).toBe('real-basis');
  });

  it('is approved by someone else, once and in order, and then publishes its journal', async () => {
    expect((await approve(january, 'tester')).body.rule).toBe('four-eyes');
    await approve(january);
    const { body } = await approve(february);
    expect(body.journal).toContainEqual({
      product: 'savings',
      currency: 'JPY',
      debit: 'premium-reserve',
      credit: 'change-in-reserves',
      amount: '25000',
    });
    expect((await tap.events()).findLast(({ type }) => type === 'hoken.valuation.approved.v1').data).toEqual(
      body,
    );
    expect((await system.request('POST', `valuations/${february.id}/cancellation`, {})).status).toBe(409);
    expect((await approve(await system.run('valuation run 2025-02 --basis flat'))).body.rule).toBe(
      'approved-in-order',
    );
    expect((await system.run('valuation show 2025-02 --basis flat')).id).toBe(february.id);
  });

  it('shows a change of basis, and the strain of one stricter than pricing', async () => {
    await system.post('valuation-bases', {
      ...SAVINGS_BASIS,
      rules: [{ ...SAVINGS.basis, interest: -0.01 }],
    });
    const run = await system.run('valuation run 2025-02 --basis flat');
    const [{ movement, strain }] = (await analysisOf(system, run)).byCurrency;
    // The valuation premium is capped at the 120,000 that is charged.
    const reserveAt = (t) =>
      1_200_000 / 0.99 ** (10 - t) - 120_000 * ((1 / 0.99 ** (10 - t) - 1) / (1 / 0.99 - 1));
    expect(Number(movement.changeOfBasis)).toBe(
      4 * (Math.round((10 * reserveAt(0) + 2 * reserveAt(1)) / 12) - 20_000),
    );
    expect(Number(strain)).toBe(movement.closing - 55_000);
    expect(Math.abs(movement.unexplained)).toBeLessThanOrEqual(2);
  });

  it('writes a report whose sheets agree with the run', async () => {
    await system.run(`valuation report ${february.id} ${system.file('report.xlsx')}`);
    const column = async (sheet, name) => {
      const reader = await openRecords(
        { name: 'report', path: system.file('report.xlsx') },
        { [name]: field.text({ required: true }) },
        { sheet },
      );
      return (await Array.fromAsync(reader.batches())).flat()[0].values[name];
    };
    expect([
      await column('Summary', 'premiumReserve'),
      await column('Movement', 'deaths'),
      await column('Assumptions', 'method'),
    ]).toEqual(['55000', '-20000', 'standard']);
  });
});

it('explains twelve months of the demo book, each opening where the last closed', async () => {
  const system = await startSystem({ today: '2025-12-31' });
  await loadExampleCatalogue(system);
  const days = Array.from({ length: 365 }, (_, day) => addDays('2026-01-01', day));
  const wave = (day, period) => Math.sin((6.28 * day) / period);
  const prices = days.flatMap((date, day) =>
    ['equity', 'bond', 'balanced'].map(
      (fund, index) => `${date},${fund},${(100 + (20 - 8 * index) * wave(day, 200)).toFixed(2)}`,
    ),
  );
  await system.post('unit-prices', uploadOf('p.csv', ['date,fund,price', ...prices].join('\n'), {}));
  for (const [id, level] of [
    ['jpy', 1.5],
    ['usd', 4],
  ]) {
    const curves = days.map((date, day) => `${date},${(level + wave(day, 300)).toFixed(2)},${level + 1}`);
    await system.post(
      'yield-curves',
      uploadOf('y.csv', ['date,1Y,30Y', ...curves].join('\n'), { id, unit: 'percent' }),
    );
  }
  await system.settled();
  await importBook(system, fs.readFileSync('examples/book.csv'), { asAt: '2025-12-31', migrate: true });
  const transactions = [
    ['001', { type: 'death' }],
    ['002', { type: 'surrender' }],
    ['003', { type: 'paid-up' }],
    ['007', { type: 'extended-term' }],
    ['054', { type: 'switch', allocation: { bond: 1 } }],
    ['049', { type: 'withdrawal', amount: '20000' }],
    ['011', { type: 'loan', amount: '100000' }],
    ['006', { type: 'reduction', sumAssured: '1000000' }],
    ['008', { type: 'conversion', product: 'term', sumAssured: '9000000', termYears: 10 }],
    ['051', { type: 'annuitisation' }],
    ['055', { type: 'death' }],
    ['057', { type: 'death' }],
  ];
  await closeMonth(system, '2025-12');
  let previous = await analysisOf(system, await valuationOf(system, '2025-12'));
  const seen = new Set();

  for (const [index, [number, change]] of transactions.entries()) {
    const month = monthAfter('2026-01', index);
    system.today = lastDayOf(month);
    // Everyone pays but one, who lapses.
    const due = (await system.get('policies?limit=1000')).items.filter(
      ({ policyNumber, policy }) =>
        policy.paidToDate <= system.today &&
        /in-(force|grace)/.test(policy.status) &&
        policyNumber !== 'DEMO-041',
    );
    const file = [
      'policy,date,amount',
      ...due.map(({ policyNumber, policy }) => `${policyNumber},${system.today},${policy.premium}`),
    ].join('\n');
    await importEnded(
      system,
      (await system.post('imports/payments', uploadOf('bank.csv', file, { skipBadRows: true }))).id,
    );
    await system.post(`policies/DEMO-${number}/transactions`, { change });
    await system.post('policies', { ...SAVER, product: 'endowment', issueAge: 30 + index });
    if (index === 6)
      await system.post(
        'valuation-bases',
        JSON.parse(JSON.stringify(example('valuation-basis.yaml')).replace('0.0075', '0.005')),
      );
    await closeMonth(system, month);
    const valuation = await valuationOf(system, month);
    expect(valuation.exceptions).toBe(0);

    const analysis = await analysisOf(system, valuation);
    for (const [at, { movement }] of analysis.byCurrency.entries()) {
      expect([movement.opening, movement.closing]).toEqual([
        previous.byCurrency[at].movement.closing,
        valuation.byCurrency[at].premiumReserve,
      ]);
      expect(Math.abs(movement.unexplained)).toBeLessThan(0.001 * movement.closing);
      for (const item of Object.keys(nonZero(movement))) seen.add(item);
    }
    previous = analysis;
  }
  expect(Object.keys(previous.byCurrency[0].movement).filter((item) => !seen.has(item))).toEqual([
    'transfersIn',
  ]);
});

it('gives identical results with one replica or three, when one is killed, and after a cancellation', async () => {
  const system = await startSystem({ processes: true, env: { HOKEN_SHARD_SIZE: '20' } });
  await loadExampleCatalogue(system);
  const [header, ...rows] = fs.readFileSync('examples/book.csv', 'utf8').trim().split('\n');
  await importBook(
    system,
    [header, ...Array.from({ length: 60 }, (_, copy) => rows.map((row) => `${copy}${row}`)).flat()].join(
      '\n',
    ),
    { asAt: '2025-12-31' },
  );
  await closeMonth(system, '2025-12');
  const outcomeOf = async (run) => [
    run.byProduct,
    await analysisOf(system, run),
    await resultsOf(system, run),
  ];
  const alone = await outcomeOf(await valuationOf(system, '2025-12'));
  const startRun = async () => {
    await system.post('valuations', { month: '2025-12', basis: 'statutory' });
    return valuationWhen(system, '2025-12', ({ shards }) => shards.done > 0);
  };

  const cancelled = await system.post(`valuations/${(await startRun()).id}/cancellation`);
  await system.settled();
  expect((await system.get(`valuations/${cancelled.id}`)).shards.done).toBeLessThan(cancelled.shards.total);

  const [victim] = await system.start('reserving', 'reserving');
  expect((await startRun()).status).toBe('running');
  await victim.child.stop('SIGKILL');
  expect(await outcomeOf(await valuationOf(system, '2025-12'))).toEqual(alone);
});
