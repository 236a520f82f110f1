// Wrote this folder's sample data, in which every policy, person and payment is invented.
// Usage: node record.js <a built copy of release 0.1.0>
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import zlib from 'node:zlib';
import pg from 'pg';
import { parse } from 'yaml';

const release = path.resolve(process.argv[2]);
const load = (file) => import(`${release}/dist/${file}.js`);
const { Clock, readSettings, signToken, startEmbeddedPostgres } = await load('libs/platform/index');
const { startHost } = await load('libs/hosting/index');
const { SERVICES } = await load('libs/contracts/index');
const { loadServices } = await load('apps/cli/serve/services');

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'hoken-aged-'));
const postgres = await startEmbeddedPostgres(scratch);
const database = new pg.Client(postgres.url);
const secret = 'sample'.repeat(8);
const env = { DATABASE_URL: postgres.url, HOKEN_SIGNING_KEY_FILE: `${scratch}/key`, LOG_LEVEL: 'error' };
fs.writeFileSync(env.HOKEN_SIGNING_KEY_FILE, secret);
let today = '2022-10-31';
let host;
const clock = new Clock('UTC', () => new Date(`${today}T${new Date().toISOString().slice(11)}`));
const start = async (names) =>
  startHost(await loadServices(names), readSettings({ ...env, PORT: '0' }), clock);

async function ask(target, body, user = 'clerk', role = 'admin') {
  const isJson = body && !(body instanceof FormData);
  const response = await fetch(`${host.url}/v1/${target}`, {
    method: body ? 'POST' : 'GET',
    body: isJson ? JSON.stringify(body) : body,
    headers: {
      authorization: `Bearer ${await signToken(secret, user, [role], 1)}`,
      ...(isJson && { 'content-type': 'application/json' }),
    },
  });
  if (!response.ok) throw new Error(`${today} ${target}: ${await response.text()}`);
  return response.headers.get('content-type').includes('json') ? response.json() : response.text();
}
async function until(read, holds) {
  for (let tries = 0; ; tries++, await sleep(40)) {
    const value = await read();
    if (holds(value)) return value;
    if (tries > 400) throw new Error(`${today}: ${JSON.stringify(value)}`);
  }
}
const becomes = (target, status) =>
  until(
    () => ask(target),
    (found) => found.status === status,
  );
const settled = (services = SERVICES) =>
  until(
    () =>
      database.query(`SELECT FROM events.partitions JOIN events.offsets USING (topic, partition)
    WHERE next_position < length AND split_part(consumer_group, '.', 1) = ANY ('{${services}}')
    ${services.map((name) => `UNION ALL SELECT FROM ${name}.outbox`).join(' ')}`),
    ({ rowCount }) => rowCount === 0,
  );
const example = (name) => fs.readFileSync(`${release}/examples/${name}`, 'utf8');
function upload(target, content, options = {}) {
  const form = new FormData();
  form.set('file', new Blob([content]), 'sample.csv');
  form.set('options', JSON.stringify(options));
  return ask(target, form);
}
const imported = async (target, lines, options) =>
  becomes(`imports/${(await upload(target, lines.join('\n'), options)).id}`, 'applied');
const issue = (policyNumber, product, fields) =>
  ask('policies', {
    policyNumber,
    product,
    insured: { name: `Sample ${policyNumber}`, sex: 'male' },
    owner: 'Sample 契約者',
    issueAge: 45,
    sumAssured: '5000000',
    premiumMode: 'single',
    ...fields,
  });
async function change(number, fields, effectiveDate) {
  const request = { change: fields, effectiveDate };
  const { version } = await ask(`policies/${number}/previews`, request);
  return ask(`policies/${number}/transactions`, { ...request, expectedVersion: version });
}
const quotes = [];
async function payQuote(policyNumber, partial) {
  await settled();
  const { id } = await ask('surrender-quotes', { policyNumber, ...partial });
  await ask(`surrender-quotes/${id}/acceptance`, {});
  quotes.push((await becomes(`surrender-quotes/${id}`, 'paid')).id);
}
async function sell(policyNumber, id) {
  await settled();
  await ask('sales', { ...parse(example('settlements/case.yaml')), id, policyNumber, biddingSeconds: 3600 });
  await ask(
    `listings/${id}/bid`,
    { sellerPrice: '4600000', investorPrice: '4800000', fees: { broker: '1000' } },
    'fund',
    'bidder',
  );
  await database.query(`UPDATE settlement.sales SET closes_at = '2020-01-01' WHERE id = '${id}'`);
  await ask(
    `sales/${id}/acceptance`,
    { bid: (await becomes(`sales/${id}`, 'deciding')).bids[0].id },
    'demo-seller',
    'seller',
  );
  await becomes(`sales/${id}`, 'transferred');
}

const premiums = new Map();
const EVENTS = {
  '2023-02': () => change('LOAN', { type: 'loan', amount: '500000' }),
  '2023-04': () => change('MONTHLY-1', { type: 'premium', amount: '1234', reference: 'odd' }),
  '2023-06': () =>
    change('MONTHLY-2', { type: 'parties', beneficiary: 'Sample "heir" \\ 受取人' }, '2023-03-20'),
  '2023-09': () => premiums.delete('MONTHLY-3'),
  '2023-10': () => premiums.delete('MONTHLY-4'),
  '2024-01': async () => {
    await change('MONTHLY-5', { type: 'death' }, '2023-10-20');
    premiums.delete('MONTHLY-5');
  },
  '2024-03': async () => {
    await issue('FIXED', 'mva-annuity', { termYears: 10 });
    await issue('DOLLAR', 'dollar-annuity', { termYears: 10, sumAssured: '100000.50' });
    await issue('VARIABLE', 'variable-annuity', { termYears: 10, allocation: { equity: 0.6, bond: 0.4 } });
    await issue('PENSION', 'mva-annuity', { termYears: 10, issueAge: 65 });
  },
  '2024-05': async () => {
    const { version } = await change('REVERSED', { type: 'loan', amount: '300000' });
    await change('REVERSED', { type: 'reversal', version, cash: 'stands' });
  },
  '2024-06': () => change('PENSION', { type: 'annuitisation' }),
  '2024-07': () => change('LOAN', { type: 'repayment', amount: '200000' }),
  '2024-09': () => payQuote('REDUCED', { reduceTo: '3000000' }),
  '2024-11': () => payQuote('VARIABLE', { withdraw: '400000' }),
  '2025-01': () => payQuote('SURRENDERED'),
  '2025-03': async () => {
    await sell('SOLD', 'first');
    await ask('sales/first/payment', {});
  },
  '2025-06': async () => {
    await change('MONTHLY-6', { type: 'paid-up' });
    premiums.delete('MONTHLY-6');
  },
};

try {
  await database.connect();
  host = await start(SERVICES);
  for (const id of ['illustrative-male', 'illustrative-female'])
    await upload('tables', example(`tables/${id}.csv`), { id });
  for (const id of ['jpy', 'usd']) await upload('yield-curves', example(`market/${id}-yields.csv`), { id });
  await upload('unit-prices', example('market/unit-prices.csv'));
  for (const name of fs.readdirSync(`${release}/examples/products`))
    await ask('products', parse(example(`products/${name}`)));
  await settled();
  await ask('valuation-bases', parse(example('valuation-basis.yaml')));
  await ask('jurisdictions', parse(example('settlements/jurisdiction.yaml')));
  await ask('licences', {
    holder: 'fund',
    kind: 'provider',
    jurisdiction: 'model-act',
    name: 'Sample fund',
    number: '1',
    expiresOn: '2099-12-31',
  });

  const header =
    'policyNumber,product,issueDate,sex,issueAge,sumAssured,termYears,payingYears,premiumMode,status,endedOn';
  const monthly = [
    'whole-life,2015-03-10,F,35,3000000,,20',
    'endowment,2018-06-15,M,40,2000000,20,',
    'term,2020-01-05,M,30,9000000,20,',
    'whole-life,2012-08-20,F,45,4000000,,25',
    'low-value-whole-life,2019-02-28,M,50,5000000,,15',
    'endowment,2016-11-01,F,28,1000000,25,',
    'renewable-term,2019-04-15,M,41,20000000,5,',
    'endowment,2014-09-12,F,33,1500000,10,',
  ];
  await imported(
    'imports',
    [header, ...monthly.map((terms, index) => `MONTHLY-${index + 1},${terms},monthly,,`)],
    { asAt: today, migrate: true },
  );
  for (const [index] of monthly.entries()) premiums.set(`MONTHLY-${index + 1}`);
  for (const number of ['LOAN', 'REVERSED', 'REDUCED', 'SURRENDERED', 'SOLD', 'SELLING', 'GAP', 'UNREAD'])
    await issue(number, 'whole-life');

  const months = [];
  for (let age = 0; age < 38; age++) {
    today = new Date(Date.UTC(2022, 10 + age, 0)).toISOString().slice(0, 10);
    const month = today.slice(0, 7);
    const bank = [];
    for (const number of age > 0 ? premiums.keys() : []) {
      const { policy } = await ask(`policies/${number}`);
      if (['in-force', 'in-grace'].includes(policy.status))
        bank.push(`${number},${month}-25,${policy.premium},BANK`);
    }
    if (age > 0)
      await imported('imports/payments', [
        'policyNumber,date,amount,reference',
        ...bank.filter((line) => !line.startsWith('MONTHLY-8') || month < '2024-09'),
      ]);
    await imported(
      'imports',
      [
        header,
        'MIRROR-1,whole-life,2010-05-10,M,40,6000000,,30,monthly,,',
        `MIRROR-2,endowment,2017-07-01,F,38,${age < 20 ? 4_000_000 : 2_500_000},20,,annual,,`,
        'MIRROR-3,whole-life,2011-01-20,F,52,1000000,,,single,,',
        `MIRROR-4,term,2021-02-02,M,33,8000000,15,,half-yearly,${age < 15 ? ',' : 'died,2024-01-09'}`,
      ],
      { asAt: today },
    );
    await EVENTS[month]?.();
    await ask('periods', { month, despiteCautions: true });
    months.push(month);
    await becomes(`periods/${month}`, 'closed');
  }
  const valuations = [];
  for (const month of months) {
    const { items } = await until(
      () => ask(`valuations?month=${month}`),
      ({ items }) => items[0]?.status === 'completed',
    );
    if (month < '2025-11') await ask(`valuations/${items[0].id}/approval`, {}, 'actuary');
    if (/-(03|11)$/.test(month)) valuations.push(items[0].id);
  }

  today = '2025-12-10';
  await sell('SELLING', 'second');
  await until(
    () => database.query(`SELECT FROM policy.policies WHERE next_due_date <= '${today}'`),
    ({ rowCount }) => rowCount === 0,
  );
  await settled();
  const answers = {};
  const record = async (targets) => {
    for (const target of targets) answers[target] = await ask(target);
  };
  const numbers = (await ask('policies?limit=100')).items.map(({ policyNumber }) => policyNumber);
  await record([
    ...[
      'MONTHLY-1',
      'MONTHLY-2',
      'MONTHLY-6',
      'LOAN',
      'REDUCED',
      'FIXED',
      'DOLLAR',
      'VARIABLE',
      'MIRROR-1',
      'MIRROR-2',
    ].flatMap((number) =>
      ['2024-04-30', '2025-11-30'].map((date) => `surrender-values/${number}?date=${date}`),
    ),
    ...quotes.flatMap((id) => [`surrender-quotes/${id}`, `surrender-quotes/${id}/recalculation`]),
    ...valuations.flatMap((id) => [
      `valuations/${id}`,
      `valuations/${id}/analysis`,
      `valuations/${id}/policies?limit=100`,
    ]),
    ...['sales', 'sales/first', 'sales/second'],
  ]);
  const pool = await ask('pool', undefined, 'fund', 'bidder');

  // One event stays in the outbox and leaves a gap in each replica. Later ones stay unread in the log.
  await database.query(`
    CREATE TABLE public.held (topic text, key text, value text);
    CREATE FUNCTION public.hold() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN INSERT INTO public.held VALUES (NEW.topic, NEW.key, NEW.value); RETURN NULL; END $$;
    CREATE TRIGGER hold BEFORE INSERT ON policy.outbox FOR EACH ROW EXECUTE FUNCTION public.hold()`);
  await change('GAP', { type: 'loan', amount: '100000' });
  await database.query('DROP FUNCTION public.hold CASCADE');
  await change('GAP', { type: 'repayment', amount: '40000' });
  await settled();
  await host.stop();
  host = await start(['policy']);
  await change('UNREAD', { type: 'loan', amount: '250000' });
  await settled(['policy']);
  await record([
    ...['policies?limit=100', 'policy/summary', 'periods?limit=100'],
    ...numbers.flatMap((number) =>
      ['', '/history?limit=500', '?asAt=2024-04-30'].map((part) => `policies/${number}${part}`),
    ),
    ...[...months, '2025-12'].flatMap((month) => [`journal/${month}`, `journal/${month}/lines?format=csv`]),
  ]);
  await host.stop();
  host = undefined;
  await database.query(
    'INSERT INTO policy.outbox (topic, key, value) SELECT * FROM public.held; DROP TABLE public.held',
  );

  fs.writeFileSync(
    `${import.meta.dirname}/answers.json.gz`,
    zlib.gzipSync(JSON.stringify({ today, answers, pool })),
  );
  execFileSync(
    process.execPath,
    [`${release}/dist/apps/cli/main.js`, 'backup', 'create', `${import.meta.dirname}/backup.zip`],
    { env },
  );
} finally {
  await host?.stop();
  await database.end();
  await postgres.stop();
  fs.rmSync(scratch, { recursive: true });
}
