import { ACADEMY_REGIMES, fitRegimes, fundGenerator, lastDayOf, monthAfter } from '#actuarial';
import { CALCULATORS } from '#calculators';
import { SERVICES } from '#contracts';
import { sentence } from '#errors';
import { faultNamed } from '../support/database-trouble.ts';
import { describeWithKafka, until } from '../support/servers.ts';
import {
  SAVINGS,
  closeMonth,
  csvRows,
  importBook,
  publish,
  tapOutbox,
  uploadOf,
  valuationOf,
} from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

const law = { makeham: { a: 0.0004, b: 0.00002, c: 1.1 }, lastAge: 110 };
const mortality = { male: law, female: law };
const annuitants = { ...law, multiplier: 0.8 };
const common = { name: 'Test', currency: 'JPY', ageBasis: 'last-birthday' };
const VARIABLE = {
  ...common,
  id: 'variable',
  plan: 'variable-annuity',
  funds: [
    { id: 'shares', assetClass: 'equity' },
    { id: 'notes', assetClass: 'bond' },
  ],
  assetCharge: 0.01,
  surrenderCharges: [0.05, 0.04, 0.03, 0.02],
  deathGuarantee: { ratchet: true, charge: 0.002 },
  maturityGuarantee: { share: 0.9, charge: 0.004 },
  incomeGuarantee: { rollUp: 0.02, payoutRate: 0.08, charge: 0.003 },
  annuity: {
    mortality: { male: annuitants, female: annuitants },
    interest: 0.01,
    certainYears: 5,
    forLife: true,
  },
};
const FIXED = { ...common, id: 'fixed', plan: 'fixed-annuity', crediting: { rate: 0.02 } };

/** Policy k was issued on the first of month k of 2023, so it has 12 + (12 − k) whole months behind it. */
const POLICIES = Array.from({ length: 12 }, (_, index) => index + 1);
const BOOK = [
  'policy,product,issue date,sex,issue age,sum assured,term,mode,units,highest value,account value',
  ...POLICIES.map(
    (k) =>
      `V${k},variable,2023-${String(k).padStart(2, '0')}-01,M,${50 + k},1000000,${4 + k},,shares=${500 * k} notes=3000,1100000,`,
  ),
  'F1,fixed,2023-12-31,F,60,1000000,6,,,,1020000',
  'F2,dollars,2023-12-31,F,60,1000,6,,,,1020',
  'S1,savings,2023-12-31,F,30,1200000,10,single,,,',
  'S2,savings,2023-12-31,F,30,1200000,10,annual,,,',
].join('\n');
const MODEL = {
  count: 600,
  classes: { bond: { mean: 0.001, deviation: 0.01 } },
  correlations: [['equity', 'bond', 0.2]],
};
const TERMS = {
  currency: 'JPY',
  lapse: { rate: 0.05, floor: 0.3 },
  expenses: { perPolicy: '3000' },
  discountRate: 0.015,
  scenarios: MODEL,
};

/** The same book, written out for the calculator. */
const calculated = (terms = {}) =>
  CALCULATORS.find(({ name }) => name === 'guarantee-capital').calculate({
    ...TERMS,
    mortality: law,
    annuitantMortality: annuitants,
    policies: POLICIES.map((k) => ({
      age: 51 + k,
      accountValue: 50_000 * k + 300_000,
      mix: { equity: k / (k + 6), bond: 6 / (k + 6) },
      remainingMonths: 12 * (4 + k) - (24 - k),
      monthsToAnniversary: k,
      highestValue: 1_100_000,
      deathGuarantee: { amount: 1_000_000, ratchet: true },
      maturityGuarantee: 900_000,
      incomeGuarantee: { amount: 1_020_000, rollUp: 0.02, payoutRate: 0.08, certainYears: 5 },
      assetCharge: 0.019,
      insurerCharge: 0.014,
      livingCharge: 0.007,
      surrenderCharges: [0.04, 0.03, 0.02],
    })),
    ...terms,
  });

async function valuedSystem(options = {}) {
  const system = await startSystem({
    ...options,
    env: { HOKEN_SHARD_SIZE: '3', HOKEN_THREADS: '1', ...options.env },
  });
  for (const product of [VARIABLE, FIXED, { ...FIXED, id: 'dollars', currency: 'USD' }, SAVINGS])
    await system.post('products', product);
  const { position } = await system.post(
    'unit-prices',
    uploadOf('prices.csv', 'date,fund,price\n2024-12-31,shares,100\n2024-12-31,notes,100', {}),
  );
  await system.post('valuation-bases', {
    id: 'flat',
    name: 'Flat',
    minCataloguePosition: position,
    rules: [
      { ...SAVINGS.basis, products: ['savings'] },
      { products: ['variable', 'fixed', 'dollars'], method: 'carvm', interest: 0.02, mortality },
    ],
  });
  expect(
    (await importBook(system, BOOK, { asAt: '2024-12-31', minCataloguePosition: position })).status,
  ).toBe('applied');
  await closeMonth(system, '2024-12');
  const valuation = await valuationOf(system, '2024-12');
  const request = (terms) => ({
    ...TERMS,
    valuation: valuation.id,
    mortality,
    assetChargeKept: 0.5,
    ...terms,
  });
  const ended = ({ id }) =>
    until(
      async () => [await system.get(`capital-runs/${id}`)].find(({ finishedAt }) => finishedAt),
      'the run to end',
    );
  const start = (terms) => system.post('capital-runs', request(terms));
  return { system, valuation, request, start, ended, run: async (terms) => ended(await start(terms)) };
}

describe('on a valued month', () => {
  let system, valuation, request, start, ended, run;
  beforeAll(async () => ({ system, valuation, request, start, ended, run } = await valuedSystem()));

  it('gives what the calculator gives for the same policies, from one command', async () => {
    const hedge = { haircut: 0.2, puts: [{ notional: '2000000', strike: 1, months: 48 }] };
    const { guarantees, notCovered } = await system.run(
      `capital run 2024-12 ${system.file('capital.json', request({ hedge }))}`,
    );
    const { premiumReserve: reserveHeld, livingGuaranteeReserve } = valuation.byProduct.find(
      ({ product }) => product === 'variable',
    );
    const { scenarios, currency, ...expected } = calculated({ hedge, reserveHeld, livingGuaranteeReserve });
    expect(guarantees).toEqual(expected);
    expect([currency, Number(guarantees.capital) > 0]).toEqual(['JPY', true]);
    expect(notCovered).toEqual({ 'in USD': 1, 'no interest test': 2 });
    const {
      items: [{ id }],
    } = await system.get('capital-runs?month=2024-12');
    expect(
      csvRows(await system.get(`capital-runs/${id}/scenarios`)).map(({ requirement }) => requirement),
    ).toEqual(scenarios.map(({ requirement }) => requirement));
    expect((await system.hoken('capital show 2024-12')).stdout).toMatch(/Capital \(JPY\) +[\d,]+/);
  });

  it('runs imported scenarios as it runs generated ones, and refuses a set that does not fit', async () => {
    const generate = fundGenerator({ ...MODEL, regimes: ACADEMY_REGIMES }, 1);
    const paths = Array.from({ length: 260 }, (_, index) => [
      ...generate(index + 1, 192),
      Array(192).fill(0.015),
    ]);
    const upload = (id, name, column, rows = paths) =>
      system.request(
        'POST',
        'scenario-sets',
        uploadOf('paths.csv', rows.map((row) => row[column].join()).join('\n'), { id, class: name }),
      );
    expect((await upload('own', 'equity', 0)).status).toBe(201);
    expect((await upload('own', 'bond', 1, paths.slice(1))).body.detail).toContain(
      '259 scenarios of 192 months, but',
    );
    expect((await run({ scenarios: { set: 'own' } })).failure).toMatch(
      /^Policy V\d+: The scenarios have no class "bond"/,
    );
    await upload('own', 'bond', 1);
    await upload('own', 'interest', 2);
    expect((await upload('own', 'bond', 0)).status).toBe(409);
    expect((await run({ scenarios: { set: 'own' }, discountRate: 'imported' })).guarantees).toEqual(
      (await run({ scenarios: { ...MODEL, count: 260 } })).guarantees,
    );

    await upload('short', 'equity', 0, [[[1.01, 1.02]]]);
    expect((await run({ scenarios: { set: 'short' }, funds: { bond: { equity: 1 } } })).failure).toContain(
      'has 2 months, and the book needs',
    );
  });

  it('tests fixed annuities and single premiums against interest, beside the factor method', async () => {
    const test = { lapse: { rate: 0 }, bondYears: 1, factors: { low: 0.01, medium: 0.02, high: 0.04 } };
    const { interestTest } = await run({ interestTest: { ...test, interest: 0, scenarios: 1 } });
    // At no interest, the annuity's 2% is lost for as long as its owner lives, and the endowment costs what is held.
    let [alive, account, lost] = [1, 1_020_000, 0];
    for (let age = 61; age < 66; age++) {
      lost += alive * account * 0.02;
      account *= 1.02;
      alive *= Math.exp(-0.0004 - (0.00002 * 1.1 ** age * 0.1) / Math.log(1.1));
    }
    const reserve = Number(valuation.byProduct.find(({ product }) => product === 'fixed').premiumReserve);
    expect(interestTest).toMatchObject({
      policies: 2,
      scenarioMethod: String(Math.round(lost + 1_020_000 - reserve)),
      factorMethod: String(Math.round(0.04 * reserve + 12_000)),
    });
  });

  it('can be cancelled, and counts a shard that is delivered twice only once', async () => {
    const tap = await tapOutbox(system, 'reserving');
    const long = await start({ scenarios: { ...MODEL, count: 10_000 } });
    expect(await system.run(`capital cancel ${long.id}`)).toMatchObject({ status: 'cancelled' });
    const started = await start();
    await tap.resend();
    const { shards, guarantees } = await ended(started);
    await system.settled();
    expect([shards, guarantees.totalAssetRequirement]).toEqual([
      { done: 5, total: 5 },
      calculated().totalAssetRequirement,
    ]);
    expect((await system.get(`capital-runs/${long.id}`)).guarantees).toBeUndefined();
    expect(
      await system.sql('reserving', 'SELECT 1 FROM capital_shards UNION ALL SELECT 1 FROM dead_letters'),
    ).toEqual([]);
  });

  it('sends the result of an ended run again', async () => {
    const { id } = await start({ scenarios: { ...MODEL, count: 10_000 } });
    await system.post(`capital-runs/${id}/cancellation`);
    await system.sql('reserving', 'DROP TABLE IF EXISTS tapped; DROP FUNCTION IF EXISTS tap');
    const tap = await tapOutbox(system, 'reserving');
    await system.run('replica republish reserving');
    await tap.resend('false');
    expect((await tap.events()).filter(({ subject }) => subject === id)).toMatchObject([
      { type: 'hoken.capital.cancelled.v1', data: await system.get(`capital-runs/${id}`) },
    ]);
  });

  it("words a stored run's warnings in the caller's language", async () => {
    const { id, guarantees } = await run();
    const japanese = await system.get(`capital-runs/${id}`, { headers: { 'accept-language': 'ja' } });
    expect(guarantees.warnings).toEqual(calculated().warnings);
    expect(japanese.guarantees.warnings).toContain(sentence({ code: 'few-scenarios' }, 'ja'));
  });

  it("fails a run on a defect, without storing the database's words", async () => {
    await system.sql('reserving', 'ALTER TABLE capital_shards ADD CONSTRAINT broken CHECK (totals IS NULL)');
    const failed = await run();
    await system.sql('reserving', 'ALTER TABLE capital_shards DROP CONSTRAINT broken');
    expect(failed).toMatchObject({
      status: 'failed',
      failure: `Hoken failed, through no fault in the request. The log has the cause under run ${failed.id}.`,
    });
  });

  it('puts a run off while the disk is full', async () => {
    await system.sql(
      'reserving',
      `CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE disk_full; END $$;
       CREATE TRIGGER no_room BEFORE UPDATE ON capital_shards EXECUTE FUNCTION no_room()`,
    );
    const ended = run();
    await faultNamed(system, 'the disk of the database is full').finally(() =>
      system.sql('reserving', 'DROP FUNCTION no_room CASCADE'),
    );
    expect((await ended).status).toBe('completed');
  });

  it('finishes the shard in hand when it is stopped, and the run after a restart', async () => {
    const started = await start({ scenarios: { ...MODEL, count: 4000 } });
    await until(async () => (await system.get(`capital-runs/${started.id}`)).shards.done > 0, 'a shard');
    await system.stop(...SERVICES);
    await system.start(...SERVICES);
    expect(await ended(started)).toMatchObject({ status: 'completed' });
  });

  it.each([
    [{ discountRate: { curve: 'jpy' } }, 'no yield curve "jpy" for the end of 2024-12'],
    [{ discountRate: 'imported' }, 'needs a scenario set'],
    [{ funds: { notes: { gold: 1 } } }, 'no class "gold"'],
    [{ scenarios: { count: 10_001 } }, '10000'],
    [{ funds: { Bond: { equity: 1 } } }, '"Bond" is neither'],
    [{ currency: 'EUR' }, 'no policy in EUR'],
    [{ discountRate: { start: 0, level: 0, speed: 1 } }, 'discountRate.volatility'],
    [{ scenarios: { classes: { bond: { mean: 0, deviaton: 0.1 } } } }, 'scenarios.classes.bond.deviation'],
    [
      {
        interestTest: {
          interest: 0.01,
          lapse: { rate: 0 },
          bondYears: 1,
          factors: { low: 0, medium: 0, high: 0 },
        },
      },
      'is one path',
    ],
  ])('refuses %j', async (terms, reason) => {
    expect((await system.request('POST', 'capital-runs', request(terms))).body.detail).toContain(reason);
  });

  it('fits the month-end prices of an imported series', async () => {
    const [growth] = fundGenerator({ ...MODEL, regimes: ACADEMY_REGIMES }, 2)(1, 120);
    let price = 100;
    const prices = [...growth].map((factor) => (price = Number((price * factor).toFixed(4))));
    const rows = prices.flatMap((close, index) => [
      `${monthAfter('2000-01', index)}-10,1`,
      `${lastDayOf(monthAfter('2000-01', index))},${close}`,
    ]);
    await system.post(
      'unit-prices',
      uploadOf('index.csv', ['date,price', ...rows, '2010-01-10,1'].join('\n'), {
        fund: 'index',
        allowJump: true,
      }),
    );
    await publish(system);
    expect(await system.run('capital fit index')).toMatchObject({
      months: 119,
      logLikelihood: expect.closeTo(
        fitRegimes(prices.slice(1).map((close, index) => Math.log(close / prices[index]))).logLikelihood,
        4,
      ),
    });
  });
});

async function expectSameAfterKill(options) {
  const { system, start, ended } = await valuedSystem({
    ...options,
    today: undefined,
    env: { HOKEN_THREADS: '2', HOKEN_SHARD_SIZE: '1' },
  });
  const [doomed] = await system.start('reserving');
  const scenarios = { ...MODEL, count: 4000 };
  const started = await start({ scenarios });
  const { shards } = await until(
    async () => [await system.get(`capital-runs/${started.id}`)].find((run) => run.shards.done > 1),
    'some shards',
  );
  await doomed.stop('SIGKILL');
  expect(shards.done).toBeLessThan(shards.total);
  const { totalAssetRequirement, standardError, worstPaths } = calculated({ scenarios });
  expect((await ended(started)).guarantees).toMatchObject({
    totalAssetRequirement,
    standardError,
    worstPaths,
  });
}

it('gives the same with more threads and replicas, when one is killed in mid-run', () =>
  expectSameAfterKill({ processes: true }));

describeWithKafka('over Kafka', () => {
  it('gives the same when a replica is killed in mid-run', () => expectSameAfterKill({ kafka: true }));
});
