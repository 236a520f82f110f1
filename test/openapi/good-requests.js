// Requests that the demo book accepts, for each operation, and the quotes, runs and sales that they need.
import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { parse } from 'yaml';
import { addDays, addMonths } from '#actuarial';
import { SERVICES } from '#contracts';

export const TODAY = '2026-03-10';
/** Outsiders go first, while the sales are still open to them. */
export const USERS = { bidder: 'provider-b', seller: 'demo-seller', admin: 'provider-a' };

const text = (name) => fs.readFileSync(`examples/${name}`, 'utf8');
/** Tables that an example takes from files are in the demo's catalogue. */
const example = (name) =>
  parse(text(name).replace(/file: \.\.\/tables\/([\w-]+)\.csv/g, 'table: $1'), { merge: true });
const PRODUCTS = fs.readdirSync('examples/products').map((file) => example(`products/${file}`));

const PROPOSAL = {
  product: 'endowment',
  insured: { sex: 'female' },
  issueAge: 40,
  sumAssured: '5000000',
  termYears: 20,
  premiumMode: 'single',
};
const BID = { sellerPrice: '9000000', investorPrice: '9400000', fees: { broker: '200000' } };
const SALE = { ...example('settlements/case.yaml'), biddingSeconds: 3600 };
const PAYMENTS = `policy,date,amount\nHERE-001,${TODAY},10000`;
const SCENARIOS = Array(20).fill(Array(24).fill(1.01).join()).join('\n');
const CHANGES = [
  { type: 'loan', amount: '1000' },
  { type: 'repayment' },
  { type: 'parties', owner: 'Another owner' },
  { type: 'premium', amount: '10000' },
  { type: 'reduction', sumAssured: '2000000' },
  { type: 'withdrawal', amount: '100000' },
  { type: 'correction', issueAge: 41 },
  { type: 'alteration', premiumMode: 'annual' },
  { type: 'reversal', version: 2 },
];

function clientOf(url, tokenOf, signal) {
  async function call(method, target, body, user = 'set-up') {
    const headers = { authorization: `Bearer ${await tokenOf(user, 'admin')}` };
    const isJson = body && !(body instanceof FormData);
    if (isJson) headers['content-type'] = 'application/json';
    const response = await fetch(`${url}/v1/${target}`, {
      method,
      headers,
      signal,
      body: isJson ? JSON.stringify(body) : body,
    });
    const answer = await response.json();
    if (!response.ok) throw new Error(`${method} ${target} answered ${response.status}: ${answer.detail}`);
    return answer;
  }
  const get = (target) => call('GET', target);
  const post = (target, body = {}, user = undefined) => call('POST', target, body, user);
  async function until(target, condition) {
    for (const deadline = Date.now() + 30_000; ; await sleep(100)) {
      const answer = await get(target);
      if (condition(answer)) return answer;
      if (Date.now() > deadline) throw new Error(`Gave up waiting on ${target}: ${JSON.stringify(answer)}`);
    }
  }
  return { get, post, until };
}

async function issue({ post }, fields) {
  const policyNumber = `P-${++issue.count}`;
  await post('policies', { ...PROPOSAL, issueDate: '2020-04-01', policyNumber, ...fields });
  return policyNumber;
}
issue.count = 0;

const issueForSale = (api) =>
  issue(api, {
    product: 'whole-life',
    insured: { sex: 'male' },
    issueAge: 55,
    sumAssured: '10000000',
    termYears: undefined,
  });

/** A sale at `stage`, whose one bid is the bidder's. */
async function saleAt(api, stage) {
  const policyNumber = await issueForSale(api);
  const biddingSeconds = stage === 'bidding' ? 3600 : 5;
  const { id } = await api.post('sales', { ...SALE, policyNumber, biddingSeconds, minVersion: 1 });
  await api.post(`listings/${id}/bid`, BID, USERS.bidder);
  const reach = (wanted) => api.until(`sales/${id}`, ({ status }) => status === wanted);
  if (stage === 'transferred')
    await api.post(`sales/${id}/acceptance`, { bid: (await reach('deciding')).bids[0].id });
  return reach(stage);
}

function formOf(content, options) {
  const form = new FormData();
  form.set('file', new Blob([content]), 'file.csv');
  form.set('options', JSON.stringify(options));
  return form;
}

/** Repeats the demo's last figures each week until today, and adds the long series that a valuation rate and a fit need. */
async function extendMarket({ post }) {
  const days = Array.from({ length: 9 }, (_, week) => addDays('2025-12-31', 7 * (week + 1)));
  const extended = (name) => {
    const [, header, ...rows] = text(`market/${name}.csv`).split('\n');
    const last = rows.filter((row) => row.startsWith('2025-12-31'));
    return [header, ...days.flatMap((day) => last.map((row) => day + row.slice(day.length)))].join('\n');
  };
  for (const id of ['jpy', 'usd'])
    await post('yield-curves', formOf(extended(`${id}-yields`), { id, unit: 'percent' }));
  await post('unit-prices', formOf(extended('unit-prices'), {}));
  const months = Array.from({ length: 60 }, (_, index) => `${addMonths('2021-01-01', index)},4`);
  await post('yield-curves', formOf(['date,20Y', ...months].join('\n'), { id: 'bonds', unit: 'percent' }));
  const prices = Array.from(
    { length: 120 },
    (_, index) =>
      `${addMonths('2016-01-31', index)},index,${(100 + index + 9 * Math.sin(index ** 2)).toFixed(2)}`,
  );
  await post('unit-prices', formOf(['date,fund,price', ...prices].join('\n'), {}));
}

async function prepare(api) {
  const { get, post, until } = api;
  const ids = async (target) => (await get(target)).items.map(({ id }) => id);
  await extendMarket(api);
  for (const [id, holds] of Object.entries({
    'endowment-rates': 'premium-rates',
    'endowment-values': 'cash-values',
  }))
    await post('filed-tables', formOf(text(`cash-values/${holds}.csv`), { id, holds }));
  await post('products', example('cash-values/filed-endowment.yaml'));
  const stages = ['bidding', 'deciding', 'deciding', 'transferred', 'transferred'];
  const sales = await Promise.all(stages.map((stage) => saleAt(api, stage)));

  // The demo's book is mirrored, and so takes no transactions. This copy is administered here.
  const options = { asAt: '2026-01-31', migrate: true, skipBadRows: true };
  const copy = formOf(text('book.csv').replaceAll('DEMO', 'HERE'), options);
  const { id: importId } = await post('imports', copy);
  await until(`imports/${importId}`, ({ status }) => status === 'applied');
  for (const name of ['usual', 'spare']) await post('imports/mappings', { name, importId });

  await post('periods', { month: '2026-01', despiteCautions: true });
  await until(
    'valuations?month=2026-01',
    ({ items }) => items.length > 0 && items.every(({ status }) => status === 'completed'),
  );
  await post('projection-assumptions', example('best-estimate.yaml'));
  const projection = await post('projections', {
    valuation: (await ids('valuations')).at(-1),
    assumptions: 'best-estimate',
  });
  await until(`projections/${projection.id}`, ({ finishedAt }) => finishedAt);
  // A further extract gives the closed month something to restate.
  const extract = formOf(text('book.csv'), { asAt: '2026-01-31', skipBadRows: true });
  await until(`imports/${(await post('imports', extract)).id}`, ({ status }) => status === 'applied');
  await post('policies/OWN-1/transactions', {
    change: { type: 'correction', issueAge: 39 },
    expectedVersion: (await get('policies/OWN-1')).version,
  });

  const { items: book } = await get('policies?limit=200');
  await post('policies/OWN-1/transactions', { change: CHANGES[0], effectiveDate: '2026-06-01' });
  const republications = {};
  // A service that is the record of nothing refuses.
  for (const service of SERVICES)
    republications[service] = (await post(`${service}/republications`).catch(() => ({}))).id;
  return {
    sales,
    republications,
    pending: await ids('pending-changes'),
    policies: [
      'OWN-1',
      'DEMO-004',
      ...new Map(
        book
          .filter(({ policyNumber }) => policyNumber.startsWith('HERE'))
          .map((one) => [`${one.policy.product.id} ${one.policy.status}`, one.policyNumber]),
      ).values(),
    ],
    forSale: await issueForSale(api),
    quote: (await post('surrender-quotes', { policyNumber: await issue(api), minVersion: 1 })).id,
    imports: await ids('imports'),
    valuations: await ids('valuations'),
    projection: projection.id,
    capitalRuns: await ids('capital-runs'),
    reconciliation: (await post('reconciliations', { valuation: (await ids('valuations')).at(-1) })).id,
  };
}

/** Values of path parameters, by the start of the route. The first that fits is used. */
function pathValues(made) {
  const ids = (...values) => values.flat().map((id) => ({ id }));
  const [bidding, deciding, refusing, paying, rescinding] = made.sales.map(({ id }) => id);
  return [
    ...SERVICES.map((service) => [
      `${service}/republications/`,
      ids(made.republications[service] ?? randomUUID()),
    ]),
    ['[a-z]+/dead-letters/', ids('1')],
    ['[a-z]+/digests/', [{ part: 'catalogue' }, { part: 'policies' }]],
    ['filed-tables/', ids('endowment-rates')],
    ['products/.*/filed-comparison', ids('filed-endowment')],
    ['tables/', ids('illustrative-male')],
    ['products/.*/(dividend-scales|loan-rates)', ids('participating-whole-life')],
    ['products/', ids(PRODUCTS.map(({ id }) => id))],
    ['yield-curves/', ids('jpy')],
    ['unit-prices/', [{ fund: 'equity' }]],
    ['(policies|surrender-values)/', made.policies.map((policyNumber) => ({ policyNumber }))],
    ['pending-changes/', ids(made.pending)],
    ['imports/mappings/.*/removal', [{ name: 'spare' }]],
    ['imports/mappings/', [{ name: 'usual' }]],
    ['imports/', ids(made.imports)],
    ['(periods|journal|reserving/readiness)/', [{ month: '2026-01' }, { month: '2025-12' }]],
    ['surrender-quotes/', ids(made.quote)],
    ['valuation-bases/.*/contingency-years/', [{ id: 'statutory', yearEnd: '2025-12' }]],
    ['valuation-bases/', ids('statutory')],
    ['reserving/standard-rates/', [{ contracts: 'level-premium' }]],
    ['valuation-rates/', [{ series: 'bonds' }]],
    [
      'valuations/.*/results/',
      made.policies.map((policyNumber) => ({ id: made.valuations.at(-1), policyNumber })),
    ],
    // An approved month could not be restated.
    ['valuations/.*/approval', ids(made.valuations.at(-1))],
    ['valuations/', ids(made.valuations)],
    ['reconciliations/', ids(made.reconciliation)],
    ['projection-assumptions/', ids('best-estimate')],
    ['projections/.*/policies/', [{ id: made.projection, policyNumber: 'DEMO-004' }]],
    ['projections/', ids(made.projection)],
    ['capital-runs/', ids(made.capitalRuns)],
    ['scenario-sets/', ids('own')],
    ['equity-fits/', [{ series: 'index' }]],
    ['jurisdictions/', ids('model-act')],
    ['sales/.*/acceptance', ids(deciding)],
    ['sales/.*/refusal', ids(refusing)],
    ['sales/.*/payment', ids(paying)],
    ['sales/.*/rescission', ids(rescinding)],
    ['(sales|listings)/', ids(bidding, deciding, paying, 'sale-1')],
    ['pool/', ids('sale-1')],
    ['settlement/annual-reports/', [{ year: '2026' }]],
  ];
}

/** Bodies, uploads and queries, by method and route. */
function contents(made) {
  const bodies = (...all) => all.map((body) => ({ body }));
  const upload = (file, body) => [{ file, body }];
  const changes = bodies(...CHANGES.map((change) => ({ change })));
  const calculators = fs
    .readdirSync('examples/calculators')
    .map((file) => [
      `post .*/calculators/${file.replace('.yaml', '')}`,
      bodies(example(`calculators/${file}`)),
    ]);
  return [
    ...calculators,
    [
      'post filed-tables',
      upload(text('cash-values/cash-values.csv'), { id: 'another', holds: 'cash-values' }),
    ],
    ['post tables', upload(text('tables/illustrative-male.csv'), { id: 'another' })],
    ['post yield-curves', upload(text('market/usd-yields.csv'), { id: 'another' })],
    ['post unit-prices/.*/scale', bodies({ per: 1 })],
    ['post unit-prices', upload(text('market/unit-prices.csv'), {})],
    [
      'post imports',
      upload(text('book.csv').replaceAll('DEMO', 'MORE').split('\n').slice(0, 6).join('\n'), {
        asAt: '2026-01-31',
      }),
    ],
    ['post imports/payments', upload(PAYMENTS, {})],
    ['post scenario-sets', upload(SCENARIOS, { id: 'own', class: 'equity' })],
    ['post products/.*/dividend-scales', bodies({ from: '2026-04-01', interest: 0.02 })],
    ['post products/.*/loan-rates', bodies({ from: '2026-04-01', rate: 0.03 })],
    ['post products', bodies(...PRODUCTS)],
    ['post (premium-quotes|policies)', bodies(PROPOSAL)],
    ['post policies/.*', changes],
    ['post imports/mappings', bodies({ name: 'another', importId: made.imports[0] })],
    ['post imports/take-overs', bodies({ asAt: '2025-12-31', products: ['term'] })],
    ['post imports/product-moves', bodies({ product: 'endowment', from: 1, to: 2, dryRun: true })],
    ['post periods', bodies({ month: '2026-01', despiteCautions: true })],
    ['post periods/.*/previews', bodies({ without: ['DEMO-001'] })],
    ['post periods/.*/restatements', bodies({ reason: 'A corrected sum' })],
    ['post surrender-quotes', bodies({ policyNumber: 'OWN-1' })],
    ['post .*/contingency-rules', bodies({ ...example('contingency/rules.yaml'), fiscalYearEnd: 12 })],
    [
      'post .*/contingency-(previews|years)',
      bodies({ ...example('contingency/year.yaml'), yearEnd: '2025-12' }),
    ],
    ['post valuation-bases', bodies({ ...example('valuation-basis.yaml'), id: 'another' })],
    ['post valuations', bodies({ month: '2025-12', basis: 'statutory' })],
    ['post reconciliations', bodies({ valuation: made.valuations.at(-1), tolerance: '1' })],
    ['post capital-runs', bodies({ ...example('capital.yaml'), valuation: made.valuations.at(-1) })],
    ['post projection-assumptions', bodies({ ...example('best-estimate.yaml'), id: 'another' })],
    ['post projections', bodies({ valuation: made.valuations.at(-1), assumptions: 'best-estimate' })],
    ['post jurisdictions', bodies({ ...example('settlements/jurisdiction.yaml'), id: 'another' })],
    [
      'post licences',
      bodies({
        holder: 'c',
        kind: 'provider',
        jurisdiction: 'model-act',
        name: 'C',
        number: '1',
        expiresOn: '2099-12-31',
      }),
    ],
    ['post sales', bodies({ ...SALE, policyNumber: made.forSale })],
    ['post sales/.*/acceptance', bodies({ bid: made.sales[1].bids[0].id })],
    ['post listings/.*/bid', bodies(BID)],
    ['post .*/(republications|payment|acceptance|review)', bodies({})],
    ['post .*/discards', bodies({ keys: ['none'] })],
    ['get reserving/standard-rates/.*', [{ query: { series: 'jpy' } }]],
    ['get reserving/experience', [{ query: { from: '2025-12', to: '2026-01' } }]],
    ['get valuation-rates/.*', [{ query: { year: 2025 } }]],
  ];
}

/** Prepares the book, and gives the function that lists an operation's good requests. */
export async function goodRequests(url, tokenOf, signal) {
  const made = await prepare(clientOf(url, tokenOf, signal));
  const [paths, sent] = [pathValues(made), contents(made)];
  return (method, fullRoute) => {
    const route = fullRoute.replace('/v1/', '');
    const values = route.includes('{')
      ? paths.find(([start]) => new RegExp(`^${start}`).test(route))?.[1]
      : [{}];
    if (!values?.length) throw new Error(`good-requests.js has no parameters for ${fullRoute}.`);
    const parts = sent.find(([name]) => new RegExp(`^${name}$`).test(`${method} ${route}`))?.[1] ?? [{}];
    return Array.from({ length: Math.max(values.length, parts.length) }, (_, index) => ({
      path: values[index % values.length],
      ...parts[index % parts.length],
    }));
  };
}
