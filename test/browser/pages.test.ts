import fs from 'node:fs';
import { inspect, openConsole } from '../support/browser.ts';
import { until } from '../support/servers.ts';
import {
  closeMonth,
  example,
  importBook,
  loadExampleCatalogue,
  uploadOf,
  valuationOf,
} from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

let system;
const ids = {};

/** The example market, as it last stood, on a later day. */
async function carryMarketTo(day) {
  for (const [name, id] of [['jpy-yields.csv', 'jpy'], ['usd-yields.csv', 'usd'], ['unit-prices.csv']]) {
    const [title, header, ...rows] = fs.readFileSync(`examples/market/${name}`, 'utf8').trim().split('\n');
    const last = rows.at(-1).slice(0, 10);
    const carried = rows.filter((row) => row.startsWith(last)).map((row) => row.replace(last, day));
    await system.post(
      id ? 'yield-curves' : 'unit-prices',
      uploadOf(name, [title, header, ...carried].join('\n'), { id }),
    );
  }
  await system.settled();
}

async function offerForSale(id) {
  const insured = { name: 'Illustrative seller', sex: 'male' };
  await system.post('policies', {
    policyNumber: id.replace('sale', 'SOLD'),
    product: 'whole-life',
    insured,
    issueAge: 55,
    sumAssured: '10000000',
    premiumMode: 'single',
    issueDate: '2020-04-01',
  });
  await system.post('sales', {
    ...example('settlements/case.yaml'),
    id,
    policyNumber: id.replace('sale', 'SOLD'),
    biddingSeconds: 86_400,
    minVersion: 1,
  });
  for (const [bidder, sellerPrice] of Object.entries({ tester: '9000000', rival: '8800000' })) {
    const token = await system.token(bidder, ['bidder']);
    await system.post(
      `listings/${id}/bid`,
      { sellerPrice, investorPrice: '9400000', fees: { broker: '200000' } },
      { token },
    );
  }
}

beforeAll(async () => {
  system = await startSystem({ today: '2025-12-31' });
  await loadExampleCatalogue(system);
  const book = fs.readFileSync('examples/book.csv');
  expect(await importBook(system, book, { asAt: '2025-12-31' })).toMatchObject({ status: 'applied' });
  await closeMonth(system, '2025-12');
  await valuationOf(system, '2025-12');

  system.today = '2026-01-31';
  await carryMarketTo('2026-01-30');
  const insured = { name: '見本 花子', sex: 'female', birthDate: '1985-06-01' };
  await system.post('policies', {
    policyNumber: 'MY-1',
    product: 'endowment',
    insured,
    owner: '見本 太郎',
    sumAssured: '5000000',
    termYears: 20,
    premiumMode: 'single',
    issueDate: '2021-04-01',
  });
  await system.post('policies/MY-1/transactions', {
    change: { type: 'loan', amount: '500000' },
    effectiveDate: '2026-01-10',
  });
  await system.post('policies/MY-1/transactions', {
    change: { type: 'repayment' },
    effectiveDate: '2026-03-10',
  });
  await closeMonth(system, '2026-01', { despiteCautions: true });
  const valuation = await valuationOf(system, '2026-01');
  const capital = await system.post('capital-runs', { ...example('capital.yaml'), valuation: valuation.id });
  await until(async () => (await system.get(`capital-runs/${capital.id}`)).finishedAt, 'the capital run');

  await system.post('jurisdictions', example('settlements/jurisdiction.yaml'));
  for (const holder of ['tester', 'rival'])
    await system.post('licences', {
      holder,
      kind: 'provider',
      jurisdiction: 'model-act',
      name: `Fund ${holder}`,
      number: '1',
      expiresOn: '2099-12-31',
    });
  for (const id of ['sale-1', 'sale-2']) await offerForSale(id);
  await system.sql('settlement', "UPDATE sales SET closes_at = clock_timestamp() WHERE id = 'sale-1'");
  await until(async () => (await system.get('sales/sale-1')).status === 'deciding', 'the bidding to end');

  ids.quote = (await system.post('surrender-quotes', { policyNumber: 'MY-1' })).id;
  ids.import = (
    await importBook(system, String(book).replace('2017-03-13', '2017-02-30'), {
      asAt: '2026-01-31',
      dryRun: true,
    })
  ).id;
});

const VIEWS = {
  overview: '/overview',
  policies: '/policies',
  'policy-search': '/policies?search=nobody',
  pending: '/policies?view=pending',
  policy: '/policies/DEMO-004',
  'policy-annuity': '/policies/DEMO-051',
  timeline: '/policies/MY-1/timeline',
  ledger: '/policies/MY-1/ledger',
  transactions: '/policies/MY-1/change',
  'surrender-search': '/surrender?search=見本',
  surrender: '/surrender/DEMO-004',
  'surrender-mva': '/surrender/DEMO-051?rateMove=0.01',
  statement: '/surrender/DEMO-004/statement',
  'binding-quote': '/surrender/MY-1/quotes/:quote',
  'binding-statement': '/surrender/MY-1/quotes/:quote/statement',
  'premium-quote': '/pricing?product=endowment',
  products: '/pricing/products',
  product: '/pricing/products/low-value-whole-life',
  'product-annuity': '/pricing/products/mva-annuity',
  tables: '/pricing/tables',
  table: '/pricing/tables/illustrative-male',
  'profit-test': '/pricing/profit-test?product=endowment&taxRate=28',
  calculators: '/pricing/calculators',
  months: '/month-end',
  totals: '/month-end/2026-01',
  movement: '/month-end/2026-01/movement',
  exceptions: '/month-end/2026-01/exceptions',
  valued: '/month-end/2026-01/policies',
  explanation: '/month-end/2026-01/policies/DEMO-004',
  capital: '/month-end/2026-01/capital',
  sales: '/sales',
  sale: '/sales/sale-1',
  'sale-sealed': '/sales/sale-2',
  listings: '/listings',
  listing: '/listings/sale-2',
  imports: '/imports',
  import: '/imports/:import',
};

describe.each(['en-US', 'ja-JP'])('in %s', (locale) => {
  it('shows every view from its address, without errors, barriers or overflow', async () => {
    const page = await openConsole(system, '/', { locale });
    for (const [name, view] of Object.entries(VIEWS)) {
      await page.goto(new URL(`/console${view.replace(/:(\w+)/, (_, id) => ids[id])}`, page.url()).href);
      await inspect(page, name);
      expect([name, await page.locator('html').getAttribute('lang')]).toEqual([name, locale.slice(0, 2)]);
      if (name !== 'import')
        expect([name, await page.getByRole('alert').allInnerTexts()]).toEqual([name, []]);
    }
  }, 300_000);

  it('prints a statement on one page', async () => {
    const page = await openConsole(system, '/surrender/MY-1/statement', { locale });
    for (const format of ['A4', 'Letter'])
      expect((await page.pdf({ format })).toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(1);
  });
});

it('runs every calculator from its example', async () => {
  const page = await openConsole(system, '/pricing/calculators', { locale: 'ja-JP' });
  const names = await page.locator('tbody a').allInnerTexts();
  expect(names.toSorted()).toEqual(
    fs
      .readdirSync('examples/calculators')
      .map((file) => file.replace('.yaml', ''))
      .sort(),
  );
  for (const name of names) {
    await page.getByRole('link', { name, exact: true }).click();
    await page.getByRole('button', { name: '計算', exact: true }).click();
    await page.getByRole('heading', { name: '結果' }).waitFor();
    if (name === 'policy-values') {
      const { years } = await system.run('calc policy-values examples/calculators/policy-values.yaml');
      await page.getByText(Number(years[3].cashValue).toLocaleString('en-US')).first().waitFor();
      await inspect(page, 'calculator');
    }
    if (name === 'profit-test') {
      const headings = (table) =>
        page.getByRole('group', { name: table, exact: true }).locator('th').allInnerTexts();
      expect(await headings('利源別')).toEqual([
        '年度',
        '費差',
        '危険差',
        '利差',
        '解約差',
        '責任準備金関係損益',
        '利益',
      ]);
      expect(await headings('年度別')).toContain('利息');
    }
    await page.goBack();
  }
});

it('tests the profit of every product on its sample policy', async () => {
  const page = await openConsole(system, '/pricing/profit-test');
  for (const { id } of (await system.get('products')).items) {
    await page.getByLabel('Product', { exact: true }).selectOption(id);
    await page.locator('main:not(:has(.loading)) :is(tr.total, [role=alert])').first().waitFor();
    expect([id, await page.getByRole('alert').allInnerTexts()]).toEqual([id, []]);
  }
});
