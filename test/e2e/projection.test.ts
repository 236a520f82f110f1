import fs from 'node:fs';
import { Decimal } from 'decimal.js';
import { CALCULATORS } from '#calculators';
import { SERVICES } from '#contracts';
import { until } from '../support/servers.ts';
import {
  SAVINGS,
  closeMonth,
  csvRows,
  example,
  importBook,
  loadExampleCatalogue,
  publish,
  tapOutbox,
  valuationOf,
} from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

const LAW = { makeham: { a: 0.0004, b: 0.00002, c: 1.1 }, lastAge: 110 };
const ASSUMED = example('best-estimate.yaml');
const OWN = `policyNumber,product,issueDate,sex,issueAge,sumAssured,termYears,premiumMode,rider1Product,rider1SumAssured,rider1TermYears
OWN-1,savings,2020-06-15,F,30,1200000,10,annual,,,
OWN-2,term,2022-02-01,M,40,10000000,20,monthly,medical,10000,10`;

const sum = (rows, name) => Decimal.sum(0, ...rows.map((row) => row[name])).toNumber();

let system, valuation, run;
const ended = ({ id }) =>
  until(
    async () => [await system.get(`projections/${id}`)].find(({ finishedAt }) => finishedAt),
    'the run to end',
  );
const start = (request) =>
  system.post('projections', { valuation: valuation.id, assumptions: ASSUMED.id, ...request });
const exported = async (query, { id } = run) =>
  csvRows(await system.get(`projections/${id}/export?${query}`));

async function runOn(changes) {
  const { id } = await system.post('projection-assumptions', { ...ASSUMED, id: 'other', ...changes });
  return ended(await start({ assumptions: id }));
}

beforeAll(async () => {
  system = await startSystem({ today: '2026-02-10', env: { HOKEN_SHARD_SIZE: '16', HOKEN_THREADS: '1' } });
  await loadExampleCatalogue(system);
  await publish(system, SAVINGS);
  const basis = example('valuation-basis.yaml');
  await system.post('valuation-bases', {
    ...basis,
    rules: [...basis.rules, { ...SAVINGS.basis, products: ['savings'] }],
  });
  for (const book of [fs.readFileSync('examples/book.csv'), OWN])
    expect((await importBook(system, book, { asAt: '2025-12-31' })).status).toBe('applied');
  await closeMonth(system, '2025-12');
  valuation = await valuationOf(system, '2025-12');
  run = await system.run('projection run 2025-12 examples/best-estimate.yaml');
});

it('projects every policy that was valued, beside the reserves that were held', async () => {
  expect(run).toMatchObject({
    status: 'completed',
    policies: valuation.valued,
    shards: { done: 4 },
    assumptions: { version: 1 },
  });
  const policies = await exported('stress=base');
  expect(policies).toHaveLength(valuation.valued);
  for (const { currency, premiumReserve, unearnedPremium } of valuation.byCurrency) {
    const held = new Decimal(premiumReserve).plus(unearnedPremium).toNumber();
    const total = run.totals.find((one) => one.currency === currency && one.stress === 'base');
    expect([
      Number(total.reserveHeld),
      sum(
        policies.filter((row) => row.currency === currency),
        'reserveHeld',
      ),
    ]).toEqual([held, held]);
  }
});

it('adds up by cover, policy, group and month, but for rounding', async () => {
  const { presentValues } = run.totals.find(
    ({ currency, stress }) => currency === 'JPY' && stress === 'mass-lapse',
  );
  const inYen = async (table) =>
    (await exported(`table=${table}&stress=mass-lapse`)).filter(({ currency }) => currency === 'JPY');
  const months = await inYen('months');
  for (const [table, expected] of [
    ...['covers', 'policies', 'groups', 'totals'].map((name) => [name, [presentValues]]),
    ['group-months', months],
  ]) {
    const rows = await inYen(table);
    for (const item of Object.keys(presentValues))
      expect(Math.abs(sum(rows, item) - sum(expected, item))).toBeLessThanOrEqual(
        (rows.length + expected.length) / 2,
      );
  }
  expect(months[0]).toMatchObject({ month: '0', calendarMonth: '2026-01' });
  const { covers } = await system.run('projection policy 2025-12 OWN-2');
  expect(
    covers.map(({ product, results: [base] }) => [product, base.presentValues.hospitalClaims > 0]),
  ).toEqual([
    ['term', false],
    ['medical', true],
  ]);
  expect((await system.request('GET', `projections/${run.id}/policies/NONE`)).status).toBe(404);
});

it('gives a policy what the calculator gives, and shows where the reserve falls short', async () => {
  const terms = { lapseRates: [0.1, 0.05], commissionRates: [0.02], stresses: { mass: { massLapse: 0.3 } } };
  const economy = { discountRate: -0.01, expenses: { perPolicy: '5000', inflation: 0.02 } };
  const { id } = await runOn({
    ...terms,
    mortality: { male: LAW, female: LAW },
    mortalityMultiplier: 1,
    currencies: { ...ASSUMED.currencies, JPY: economy },
  });
  const basis = { ...SAVINGS.basis, mortality: SAVINGS.basis.mortality.female };
  const policy = {
    plan: 'endowment',
    issueAge: 30,
    termYears: 10,
    elapsedMonths: 67,
    sumAssured: '1200000',
    premium: '120000',
    premiumMode: 'annual',
    basis,
  };
  const { presentValues, stresses } = CALCULATORS.find(({ name }) => name === 'cash-flows').calculate({
    currency: 'JPY',
    mortality: LAW,
    ...terms,
    ...economy,
    policies: [policy],
  });
  const { results } = await system.get(`projections/${id}/policies/OWN-1`);
  expect(results.map((result) => ({ stress: result.stress, ...result.presentValues }))).toEqual([
    { stress: 'base', ...presentValues },
    ...stresses,
  ]);
  const shortfall = -presentValues.netCashFlow - Number(results[0].reserveHeld);
  expect(Number(results[0].shortfall)).toBe(shortfall);
  expect((await system.hoken(`projection show ${id}`)).stdout).toMatch(
    new RegExp(`JPY +savings +1 .* ${shortfall.toLocaleString('en')}\n`),
  );
});

it('gives the same figures in other groups, when shards come twice and the service restarts', async () => {
  const tap = await tapOutbox(system, 'reserving');
  const cancelled = await start();
  await system.request('POST', `projections/${cancelled.id}/cancellation`);
  const again = await start({ groupBy: ['sex', 'cover'] });
  await tap.resend();
  await system.stop(...SERVICES);
  await system.start(...SERVICES);
  expect(await ended(again)).toMatchObject({ totals: run.totals, policies: run.policies });
  await system.settled();
  expect(await exported('table=covers', again)).toEqual(await exported('table=covers'));
  const { items } = await system.get(`projections/${again.id}/groups`);
  expect(items).toContainEqual(
    expect.objectContaining({ group: { sex: 'male', cover: 'rider' }, covers: 1 }),
  );
  const left =
    "SELECT run FROM projection_shards JOIN projections ON run = serial WHERE status <> 'completed' UNION ALL SELECT run FROM projection_flows WHERE shard >= 0";
  expect(await system.sql('reserving', left)).toEqual([]);
});

it('fails on a policy that it cannot project, and refuses what would mislead', async () => {
  const short = { startAge: 0, rates: Array(60).fill(0.01) };
  const failed = await runOn({ mortality: { male: short, female: short } });
  expect(failed).toMatchObject({
    status: 'failed',
    failure: expect.stringMatching(/^Policy \S+: .*no rate for age/),
  });
  expect((await system.request('GET', `projections/${failed.id}/export`)).status).toBe(409);
  await expect(runOn({ currencies: { JPY: ASSUMED.currencies.JPY } })).rejects.toThrow('policies in USD');
  await expect(runOn({ products: { trem: {} } })).rejects.toThrow('trem');
  const whatIf = await system.post('valuations', {
    month: '2025-12',
    basis: 'statutory',
    whatIf: { interestShift: 0.01 },
  });
  await expect(start({ valuation: whatIf.id })).rejects.toThrow('what-if');
  await expect(exported('stress=none')).rejects.toThrow('It has: base');
});

it("drafts assumptions from the book's experience, which run once they are filled in", async () => {
  expect((await system.hoken('assumptions draft 2025-12 2025-12')).stderr).toContain('exposure');
  await closeMonth(system, '2026-01', { despiteCautions: true });
  await valuationOf(system, '2026-01');
  const { stdout } = await system.hoken('assumptions draft 2025-12 2026-01');
  const file = system.file('draft.yaml');
  fs.writeFileSync(file, stdout);
  expect((await system.hoken(['assumptions', 'publish', file])).stderr).toContain(
    'currencies.JPY.discountRate',
  );
  fs.writeFileSync(
    file,
    stdout.replace('commissionRates: null', 'commissionRates: [0]').replaceAll(': null', ': 0'),
  );
  expect(await system.run(['projection', 'run', valuation.id, file])).toMatchObject({
    status: 'completed',
    assumptions: { id: 'best-estimate', version: 2 },
  });
});
