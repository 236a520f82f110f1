import { until } from '../support/servers.ts';
import {
  closeMonth,
  example,
  importBook,
  importEnded,
  publish,
  resultsOf,
  uploadOf,
  valuationOf,
} from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

const PRODUCT = example('products/us-annuity.yaml');
const ISSUE_DATE = '2024-01-15';
const FLOOR = '89900.00';

let system;
const setCurve = (date, percent) =>
  system.post(
    'yield-curves',
    uploadOf('usd.csv', `date,1Y,30Y\n${date},${percent},${percent}`, { id: 'usd', unit: 'percent' }),
  );
const quoted = (number, payout) =>
  until(
    async () => (await system.request('GET', `surrender-values/${number}`)).body.payout === payout,
    `a payout of ${payout}`,
  );

beforeAll(async () => {
  system = await startSystem();
  await setCurve(ISSUE_DATE, 4.05);
  await setCurve('2025-01-15', 9.05);
});

it('says at publishing that a dollar annuity has no floor', async () => {
  const checksOf = async (product) =>
    (await system.post('products', product)).review.findings.map(({ check }) => check);
  expect(await checksOf(PRODUCT)).toEqual([]);
  expect(await checksOf({ ...PRODUCT, id: 'bare', minimumValue: undefined })).toEqual(['minimum-value']);
});

it('binds, recalculates and pays the floor when rates are up five points', async () => {
  const terms = { insured: { sex: 'male' }, issueAge: 60, sumAssured: '100000', termYears: 14 };
  const { policyNumber } = await system.post('policies', {
    ...terms,
    product: PRODUCT.id,
    issueDate: ISSUE_DATE,
  });
  await quoted(policyNumber, FLOOR);
  const { stdout } = await system.hoken(['surrender', 'quote', policyNumber]);
  expect(stdout).toMatch(
    /Minimum value +89,900.00, growing at 2.8%[^]*Minimum value top up +\d[^]*2191 days left/,
  );

  const { id } = await system.post('surrender-quotes', { policyNumber });
  expect((await system.run(['surrender', 'recalculate', id])).matches).toBe(true);
  await system.post(`surrender-quotes/${id}/acceptance`, {});
  await until(
    async () => (await system.get(`surrender-quotes/${id}?wait=true`)).status === 'paid',
    'the payout',
  );
  const { items } = await system.get(`policies/${policyNumber}/history`);
  expect(items.at(-1).transaction.amounts.payout).toBe(FLOOR);
});

it('derives it for imported policies, on a move to a version with one, and again when the yield is corrected', async () => {
  const rowOf = (number, product) =>
    'policyNumber,product,issueDate,sex,issueAge,sumAssured,termYears,accountValue,creditedRate,indexRate\n' +
    `${number},${product},${ISSUE_DATE},male,60,100000,14,103550,3.55%,4.05%\n`;
  const asAt = '2025-01-15';
  await importBook(system, rowOf('MIRRORED', PRODUCT.id), { asAt });
  await importBook(system, rowOf('MOVED-MIRROR', 'bare'), { asAt });
  await importBook(system, rowOf('MOVED-MIGRANT', 'bare'), { asAt, migrate: true });
  await publish(system, { ...PRODUCT, id: 'bare' });
  await importEnded(
    system,
    (await system.post('imports/product-moves', { product: 'bare', from: 1, to: 2 })).id,
  );
  const numbers = ['MIRRORED', 'MOVED-MIRROR', 'MOVED-MIGRANT'];
  for (const number of numbers) await quoted(number, FLOOR);

  await setCurve(ISSUE_DATE, 3.05);
  for (const number of numbers) await quoted(number, (87_500 * 1.018 - 50).toFixed(2));
});

it('holds it at the month-end, and explains the month', async () => {
  const rates = { startAge: 0, rates: Array(100).fill(0.001) };
  const rules = [{ method: 'carvm', interest: 0.09, mortality: { male: rates, female: rates } }];
  await system.post('valuation-bases', { id: 'us', name: 'US', rules });
  for (const date of ['2025-01-31', '2025-02-28']) await setCurve(date, 9.05);
  system.today = '2025-03-01';
  for (const month of ['2025-01', '2025-02']) await closeMonth(system, month, { despiteCautions: true });
  const run = await valuationOf(system, '2025-02');
  const results = await resultsOf(system, run);
  expect(results.map(({ cashValue }) => cashValue)).toEqual(
    Array(3).fill((89_025 * 1.018 ** (44 / 365)).toFixed(2)),
  );
  const [{ movement }] = (await system.get(`valuations/${run.id}/analysis`)).byCurrency;
  expect(Math.abs(movement.unexplained)).toBeLessThan(0.001 * movement.closing);
});
