import fs from 'node:fs';
import { fact, follow, inspect, openConsole, press, sees } from '../support/browser.ts';
import { closeMonth, csvRows, example, loadExampleTables, publish, valuationOf } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

const MAIN = 'participating-whole-life';
const inYen = (amount) => `${Number(amount).toLocaleString('en-US')} JPY`;

let system;
beforeAll(async () => {
  system = await startSystem({ today: '2025-04-01' });
  await loadExampleTables(system);
  await publish(
    system,
    ...[MAIN, 'term-rider', 'family-income', 'medical'].map((id) => example(`products/${id}.yaml`)),
  );
  await system.post(`products/${MAIN}/dividend-scales`, example('dividend-scale.yaml'));
  await system.post('valuation-bases', {
    ...example('valuation-basis.yaml'),
    rules: [example(`products/${MAIN}.yaml`).basis],
  });
});

async function fillRider(within, label, product, sumLabel, sum) {
  await within.getByRole('combobox', { name: label, exact: true }).selectOption(product);
  await within.getByLabel(sumLabel).fill(sum);
  await within.getByLabel('Term years').fill('10');
}

async function record(page, type, fill) {
  await page.getByLabel('Transaction', { exact: true }).selectOption(type);
  await fill?.();
  await press(page, 'Preview');
  await page.getByRole('dialog').waitFor();
  const shown = await page.getByRole('dialog').innerText();
  await inspect(page, `riders-${type}`);
  await press(page, 'Record it');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  return shown;
}

it('quotes and issues a policy with riders, pays a stay in hospital, and drops a rider', async () => {
  const page = await openConsole(system, `/pricing?product=${MAIN}`, { user: 'clerk', role: 'operator' });
  for (const [label, ...terms] of [
    ['Rider 1', 'medical', 'Daily benefit', '5,000'],
    ['Rider 2', 'family-income', 'Monthly income', '100000'],
  ]) {
    await press(page, 'Add a rider');
    await fillRider(page.getByRole('group', { name: label }), label, ...terms);
  }
  await press(page, 'Quote');
  await sees(page, 'Total premium (JPY)');
  await page.reload();
  await page.getByLabel('Policy number').fill('R-1');
  await page.getByLabel('Dividend option').selectOption('additions');
  await inspect(page, 'riders-premium-quote');
  const quoted = await page.locator('tr.total td').last().innerText();
  await press(page, 'Preview');
  await press(page, 'Issue it');
  expect(await fact(page, 'Total premium')).toBe(`${quoted} JPY`);

  system.today = '2026-04-30';
  await page.reload();
  await follow(page, 'Transactions');
  await record(page, 'premium');
  await record(page, 'rider-addition', () =>
    fillRider(page, 'Rider', 'term-rider', 'Sum assured', '8,000,000'),
  );
  // Ten days, and 20 times the daily benefit for the surgery.
  const claim = await record(page, 'hospital', async () => {
    await page.getByLabel('Admitted on').fill('2026-04-21');
    await page.getByLabel('Surgeries in the stay').fill('1');
  });
  expect(claim).toMatch(/Hospital benefit\s+50,000\s+Surgery benefit\s+100,000\s+Payout\s+150,000/);

  await follow(page, 'Quote a surrender');
  await sees(page, 'By cover');
  expect(await fact(page, 'Payout')).toBe(inYen((await system.get('surrender-values/R-1')).payout));
  await page.getByLabel('Or only this rider').selectOption('family-income');
  await press(page, 'Quote');
  await sees(page, 'Drop a rider on');
  await press(page, 'Make a binding quote');
  await press(page, 'Accept the quote');
  await page.getByRole('button', { name: /^Pay / }).click();
  await sees(page, 'was paid');
  const { policy } = await system.get('policies/R-1');
  expect(policy.riders.map(({ endedAs }) => endedAs)).toEqual([undefined, 'surrendered', undefined]);
  await closeMonth(system, '2026-04', { despiteCautions: true });
  await valuationOf(system, '2026-04');
}, 180_000);

const VIEWS = {
  policy: '/policies/R-1',
  timeline: '/policies/R-1/timeline',
  claim: '/policies/R-1/change?type=hospital',
  surrender: '/surrender/R-1',
  product: `/pricing/products/${MAIN}`,
  explanation: '/month-end/2026-04/policies/R-1',
  statement: '/surrender/R-1/statement',
};

it.each([
  ['en-US', 'Covers (CSV)'],
  ['ja-JP', '保障別（CSV）'],
])(
  'shows each cover in %s',
  async (locale, download) => {
    const page = await openConsole(system, '/month-end/2026-04', { locale });
    await inspect(page, 'riders-totals');
    const [saved] = await Promise.all([page.waitForEvent('download'), press(page, download)]);
    expect(csvRows(fs.readFileSync(await saved.path()))).toHaveLength(4);
    for (const [name, view] of Object.entries(VIEWS)) {
      await page.goto(new URL(`/console${view}`, page.url()).href);
      await inspect(page, `riders-${name}`);
      expect([name, await page.getByRole('alert').allInnerTexts()]).toEqual([name, []]);
    }
    expect((await page.pdf({ format: 'Letter' })).toString('latin1').match(/\/Type \/Page\b/g)).toHaveLength(
      1,
    );
  },
  180_000,
);
