import { field, openRecords } from '#intake';
import { until } from '../support/servers.ts';
import {
  SAVINGS,
  SAVINGS_BASIS,
  closeMonth,
  importBook,
  publish,
  resultsOf,
  tapOutbox,
  uploadOf,
  valuationOf,
  valuationWhen,
} from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

const HEADER = 'policy,product,issue date,sex,issue age,sum assured,term,mode,status';
const row = (number, age = 30, status = 'in-force') =>
  `${number},savings,2024-01-01,F,${age},1200000,10,annual,${status}`;
const FROM_30 = { startAge: 30, rates: Array(70).fill(0) };
const BASIS = { ...SAVINGS_BASIS, rules: [{ interest: 0, mortality: { male: FROM_30, female: FROM_30 } }] };
const FUND = {
  id: 'fund',
  name: 'Fund',
  plan: 'variable-annuity',
  currency: 'JPY',
  ageBasis: 'last-birthday',
  funds: [{ id: 'equity', assetClass: 'equity' }],
};

async function systemWith(rows, options) {
  const system = await startSystem({ today: '2025-02-03', env: { HOKEN_SHARD_SIZE: '2' }, ...options });
  await publish(system, SAVINGS, FUND);
  if (system.urlOf('reserving')) await system.post('valuation-bases', BASIS);
  await importBook(system, [HEADER, ...rows].join('\n'), { asAt: '2024-12-31' });
  return system;
}

async function price(system, date) {
  await system.post('unit-prices', uploadOf('prices.csv', `date,fund,price\n${date},equity,100`, {}));
  await system.settled();
}

const issueFund = (system, terms) =>
  system.post('policies', {
    product: 'fund',
    issueDate: '2024-12-02',
    insured: { sex: 'male' },
    issueAge: 40,
    sumAssured: '1000000',
    termYears: 10,
    allocation: { equity: 1 },
    ...terms,
  });

it('completes and approves a month whose opening can never be valued, and says what it could not explain', async () => {
  const system = await systemWith([row('DIED', 25), row('GOOD'), row('MENDED', 25)]);
  await closeMonth(system, '2024-12');
  expect(await valuationOf(system, '2024-12')).toMatchObject({ valued: 1, exceptions: 2 });
  await importBook(system, [HEADER, row('DIED', 25, 'died'), row('GOOD'), row('MENDED')].join('\n'), {
    asAt: '2025-01-31',
  });
  await closeMonth(system, '2025-01');

  const run = await system.run('valuation show 2025-01');
  expect(run).toMatchObject({ status: 'completed', valued: 2, exceptions: 0, openingExceptions: 2 });
  const reason =
    'It could not be valued at the opening, 2024-12-31. The mortality table has no rate for age 25.';
  expect(run.firstExceptions).toMatchObject(
    ['DIED', 'MENDED'].map((policyNumber) => ({ policyNumber, at: 'opening', reason })),
  );
  expect((await resultsOf(system, run)).map(({ policy }) => policy)).toEqual(['GOOD', 'MENDED']);
  expect((await system.get(`valuations/${run.id}/analysis`)).byCurrency).toMatchObject([
    {
      movement: { opening: '120000', premiums: '10000', unexplained: '130000', closing: '260000' },
      unexplainedByExceptions: '130000',
    },
  ]);
  expect((await system.run('valuation approve 2025-01 --as second')).status).toBe('approved');
});

describe('a run that cannot go on', () => {
  const again = async (system) => {
    await system.post('valuations', { month: '2024-12', basis: BASIS.id });
    return valuationOf(system, '2024-12');
  };

  it.each(['valuation_results', 'valuation_shards'])(
    'fails and is announced when %s cannot be written',
    async (table) => {
      const system = await systemWith([row('A'), row('B'), row('C')]);
      const tap = await tapOutbox(system, 'reserving');
      await system.sql('reserving', `ALTER TABLE ${table} ADD CONSTRAINT broken CHECK (valuation > 1)`);
      await closeMonth(system, '2024-12');
      const run = await valuationOf(system, '2024-12');
      expect(run).toMatchObject({
        status: 'failed',
        failure: expect.stringContaining(`The log has the cause under valuation ${run.id}`),
      });
      expect(await again(system)).toMatchObject({ status: 'completed', valued: 3 });
      expect((await tap.events()).filter(({ type }) => type === 'hoken.valuation.failed.v1')).toHaveLength(1);
      expect((await system.get('reserving/dead-letters')).items).toEqual([]);
    },
  );

  it('fails, and names the table that its basis has lost', async () => {
    const system = await systemWith([row('A')]);
    await system.sql(
      'reserving',
      `UPDATE valuation_bases SET content = jsonb_set(content, '{rules,0,mortality,male}', '{"table": "lost", "version": 1}')`,
    );
    await system.settled();
    expect((await system.run('month check 2024-12')).lacks).toMatchObject([
      { basis: 'flat', reason: expect.stringContaining('"lost"') },
    ]);
    await closeMonth(system, '2024-12');
    expect((await valuationOf(system, '2024-12')).failure).toMatch(/^Shard 0 could not be valued\. .*"lost"/);
  });

  it('fails when the event of a shard becomes a dead letter', async () => {
    const system = await systemWith([row('A'), row('B'), row('C')]);
    const tap = await tapOutbox(system, 'reserving', "NEW.key LIKE '%/1'");
    await closeMonth(system, '2024-12');
    await valuationWhen(system, '2024-12', ({ shards }) => shards.done === 1);
    await system.sql('reserving', "UPDATE tapped SET value = 'nonsense'");
    await tap.resend('withheld');
    expect((await valuationOf(system, '2024-12')).failure).toMatch(
      /^Shard 1 was set aside as dead letter 1\. .*JSON/,
    );
  });
});

it('lists what a valuation would lack before the close, and says which figures of earlier days it used', async () => {
  const system = await systemWith([row('A'), row('X', 25), row('Y', 25), row('Z', 25)]);
  await price(system, '2024-12-02');
  const funds = [await issueFund(system), await issueFund(system), await issueFund(system)].map(
    ({ policyNumber }) => policyNumber,
  );
  await system.settled();
  const tooYoung = { basis: 'flat', product: 'savings', policies: 3, examples: ['X', 'Y', 'Z'] };
  expect(await system.run('month check 2024-12')).toMatchObject({
    checked: 7,
    lacks: [{ code: 'market-data-stale', series: 'equity', policies: 3, examples: funds }, tooYoung],
  });
  const inJapanese = await system.get('reserving/readiness/2024-12', {
    headers: { 'accept-language': 'ja' },
  });
  expect(inJapanese.lacks[0].reason).toContain('基準価額');

  await price(system, '2024-12-30');
  const standIns = [
    { kind: 'unit-price', series: 'equity', wantedDate: '2024-12-31', date: '2024-12-30', policies: 3 },
  ];
  const warning = 'The unit price "equity" of 2024-12-30 stands in for 2024-12-31.';
  const { code, stderr } = await system.hoken('month close 2024-12');
  expect([code, stderr]).toEqual([
    0,
    expect.stringMatching(/X, Y, Z +The mortality table has no rate for age 25/),
  ]);
  expect(stderr).toContain(`${warning} Policies: 3.`);

  await valuationOf(system, '2024-12');
  await system.post('valuation-bases', SAVINGS_BASIS);
  const run = await system.run('valuation run 2024-12 --basis flat');
  expect(run.standIns).toEqual(standIns);
  expect((await system.hoken('valuation show 2024-12')).stdout).toContain(`${warning} Policies: 3.`);
  expect((await system.hoken(`valuation explain 2024-12 ${funds[0]}`)).stdout).toContain(warning);
  await system.run(`valuation report 2024-12 ${system.file('report.xlsx')}`);
  const sheet = await openRecords(
    { name: 'report', path: system.file('report.xlsx') },
    { series: field.text({ required: true }), wantedDate: field.date() },
    { sheet: 'Figures of earlier days' },
  );
  expect((await Array.fromAsync(sheet.batches())).flat()).toMatchObject([
    { values: { series: 'equity', wantedDate: '2024-12-31' } },
  ]);
  expect((await system.run('valuation approve 2024-12 --as second')).status).toBe('approved');
});

it('closes while reserving is away, and then does not wait for ever for a run that is held up', async () => {
  const system = await systemWith([row('A')], { services: ['pricing', 'policy'] });
  const closed = await system.hoken('month close 2024-12');
  expect(closed).toMatchObject({ code: 0, stderr: expect.stringContaining('The close goes ahead') });

  await system.start('reserving');
  await valuationWhen(system, '2024-12', ({ waitingFor }) => waitingFor);
  const shown = await system.hoken('valuation show 2024-12 --timeout 1');
  expect(shown).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/is held up\. .*None has been published.*carries on by itself/),
  });
  await system.post('valuation-bases', BASIS);
  expect((await valuationOf(system, '2024-12')).status).toBe('completed');
});

it('says what holds a close up and stops waiting, and the close carries on once that is supplied', async () => {
  const system = await systemWith([row('A')]);
  await price(system, '2023-12-20');
  const { policyNumber } = await issueFund(system, { issueDate: '2023-12-20', termYears: 1 });
  const { code, stderr } = await system.hoken('month close 2024-12 --timeout 2');
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(`close of 2024-12 is held up.*${policyNumber}.*"equity".*Import any price`),
  ]);
  await price(system, '2024-12-20');
  await until(async () => (await system.get('periods/2024-12')).status === 'closed', 'the close');
});
