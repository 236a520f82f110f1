import fs from 'node:fs';
import { addMonths } from '#actuarial';
import { field, openRecords } from '#intake';
import {
  SAVER,
  SAVINGS,
  closeMonth,
  loadExampleTables,
  publish,
  resultsOf,
  uploadOf,
  valuationOf,
  valuationWhen,
} from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

const READY = 'examples/japan-standard-basis.yaml';

const annuity = (id, guarantees) => ({
  ...{
    id,
    name: id,
    plan: 'variable-annuity',
    currency: 'JPY',
    ageBasis: 'last-birthday',
    assetCharge: 0.015,
  },
  funds: ['equity', 'bond'].map((name) => ({ id: name, assetClass: name })),
  marketData: { maxAgeDays: 366 },
  ...guarantees,
});

const PLAIN = { deathGuarantee: { charge: 0.002 }, maturityGuarantee: { charge: 0.008 } };
const STEPPED = {
  deathGuarantee: { charge: 0.002, ratchet: true },
  maturityGuarantee: { charge: 0.008, rollUp: 0.01 },
};

let system, run;

const explain = (policyNumber, of = run) => system.get(`valuations/${of.id}/results/${policyNumber}`);

async function runAgain(basis) {
  const { id } = await system.post('valuations', { month: '2024-12', basis });
  return valuationWhen(system, '2024-12', (one) => one.id === id && one.finishedAt);
}

beforeAll(async () => {
  system = await startSystem({ today: '2024-12-31' });
  await loadExampleTables(system);
  const rates = fs.readFileSync('examples/tables/illustrative-male.csv');
  for (const [, id] of fs.readFileSync(READY, 'utf8').matchAll(/table: ([\w-]+)/g))
    await system.post('tables', uploadOf('t.csv', rates, { id }));
  const prices = ['2023-04-30,100,100', '2024-04-30,130,100', '2024-12-31,60,100'].flatMap((row) => {
    const [date, equity, bond] = row.split(',');
    return [`${date},equity,${equity}`, `${date},bond,${bond}`];
  });
  await system.post('unit-prices', uploadOf('p.csv', ['date,fund,price', ...prices].join('\n'), {}));
  await publish(system, SAVINGS, annuity('plain', PLAIN), annuity('stepped', STEPPED));
  await system.run(['basis', 'publish', READY]);

  const issueDate = '2023-04-30';
  for (const product of ['plain', 'stepped']) {
    await system.post('policies', {
      ...{ policyNumber: product, product, issueDate, insured: { sex: 'male' }, issueAge: 60, termYears: 10 },
      ...{ sumAssured: '10000000', allocation: { equity: 0.5, bond: 0.5 } },
    });
  }
  await system.post('policies', { ...SAVER, policyNumber: 'single', premiumMode: 'single', issueDate });
  await closeMonth(system, '2024-12');
  run = await valuationOf(system, '2024-12');
});

it('values no policy whose rate it would have to guess, and then takes it from imported yields', async () => {
  expect((await system.get(`valuations/${run.id}/exceptions`)).items).toMatchObject([
    { policyNumber: 'single', reason: expect.stringContaining('"jgb" has no yield in 2020-10') },
  ]);
  // At 2%, the base rate is 1.65% on the older bands, and the newer ones' 1.85% is within the trigger of 1.75%.
  const months = Array.from({ length: 40 }, (_, index) => `${addMonths('2020-10-28', index)},2%`);
  await system.post('yield-curves', uploadOf('y.csv', ['date,10Y', ...months].join('\n'), { id: 'jgb' }));
  const { stdout } = await system.hoken(
    'basis standard-rates single-premium-endowment --basis japan-standard',
  );
  expect(stdout).toMatch(
    /2022-01-01 +2021-10-01 +2.000% +2.000% +1.650% +0% +0.25% +1.75% +1.75% +changed\n/,
  );
  expect(stdout).toMatch(/2022-04-01 +2022-01-01 +2.000% +2.000% +1.850% +1.75% +0.25% +1.75% +1.75%\n/);
  expect(stdout).toContain('2024-07-01: The series "jgb" has no yield in 2024-02');

  run = await runAgain('japan-standard');
  expect(run).toMatchObject({ valued: 3, exceptions: 0 });
  expect(await explain('single')).toMatchObject({ interest: 0.0175, matchesStored: true });

  await system.run(`valuation report ${run.id} ${system.file('rates.xlsx')}`);
  const sheet = await openRecords(
    { name: 'report', path: system.file('rates.xlsx') },
    {
      contracts: field.text({ required: true }),
      issuedFrom: field.date(),
      rate: field.text(),
      source: field.text(),
    },
    { sheet: 'Standard rates' },
  );
  const rows = (await Array.fromAsync(sheet.batches())).flat().map(({ values }) => values);
  expect(rows.filter(({ contracts }) => contracts === 'single-premium-endowment').slice(-3)).toMatchObject([
    { issuedFrom: '2016-07-01', rate: '0', source: 'declared' },
    { issuedFrom: '2022-01-01', rate: '0.0175', source: 'computed' },
    { issuedFrom: '2024-07-01', source: expect.stringContaining('no yield in 2024-02') },
  ]);
});

it('gives the figures of the calculator, and books them in the general account', async () => {
  const contract = {
    ...{ currency: 'JPY', age: 61, accountValue: '8000000', remainingMonths: 100, monthsToAnniversary: 4 },
    ...{
      assetCharge: 0.025,
      guaranteeCharge: 0.01,
      interest: 0.0025,
      mortality: { table: 'illustrative-male' },
    },
    ...{ mix: { equity: 3 / 8, bond: 5 / 8 }, volatilities: { equity: 0.184, bond: 0.035 } },
  };
  const guarantees = {
    plain: { deathGuarantee: '10000000', maturityGuarantee: '10000000' },
    stepped: {
      highestValue: '11500000',
      deathGuarantee: { amount: '10000000', ratchet: true },
      maturityGuarantee: { amount: '10100000', rollUp: 0.01 },
    },
  };
  const results = await resultsOf(system, run);
  const { journal } = await system.post(
    `valuations/${run.id}/approval`,
    {},
    { token: await system.token('second') },
  );
  for (const [product, own] of Object.entries(guarantees)) {
    const { benefits, fees, reserve } = await system.post('reserving/calculators/minimum-guarantee', {
      ...contract,
      ...own,
    });
    const row = results.find(({ policy }) => policy === product);
    expect(Number(reserve)).toBeGreaterThan(2_000_000);
    expect([row.separateAccount, row.premiumReserve]).toEqual([
      '8000000',
      String(8_000_000 + Number(reserve)),
    ]);
    expect(Number(row.deathGuaranteeReserve) + Number(row.livingGuaranteeReserve)).toBe(Number(reserve));
    expect(await explain(product)).toMatchObject({
      matchesStored: true,
      factors: { guaranteeBenefits: Number(benefits), guaranteeFeesToCome: Number(fees) },
    });
    expect(journal).toContainEqual(
      expect.objectContaining({ product, credit: 'premium-reserve', amount: reserve }),
    );
  }
  expect(run.unreservedGuarantees).toBeUndefined();
  expect((await system.get(`valuations/${run.id}/analysis`)).byCurrency[0].movement.unexplained).toBe('0');
});

it('says so wherever a run that holds nothing for guarantees is shown', async () => {
  await system.post('valuation-bases', { id: 'bare', name: 'Bare', rules: [SAVINGS.basis] });
  const bare = await runAgain('bare');
  expect(bare).toMatchObject({ unreservedGuarantees: 2, byCurrency: [{ separateAccount: '16000000' }] });
  expect(await explain('plain', bare)).toMatchObject({
    method: 'account value',
    hasUnreservedGuarantee: true,
  });
  const said = 'Variable annuities whose guarantees have no reserve: 2.';
  expect((await system.hoken(`valuation show ${bare.id}`)).stdout).toContain(said);
  await system.run(`valuation report ${bare.id} ${system.file('report.xlsx')}`);
  const sheet = await openRecords(
    { name: 'report', path: system.file('report.xlsx') },
    { item: field.text({ required: true }), value: field.text() },
    { sheet: 'Run' },
  );
  expect(JSON.stringify(await Array.fromAsync(sheet.batches()))).toContain(said);
});
