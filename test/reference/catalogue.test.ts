import fs from 'node:fs';
import { referenceFile } from '../support/reference.ts';
import { importBook, publish, uploadOf } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

let system;
beforeAll(async () => (system = await startSystem()));

const upload = (target, file, options) =>
  system.request('POST', target, uploadOf(file, fs.readFileSync(referenceFile('data', file)), options));
const filesIn = (...folders) =>
  folders.flatMap((folder) =>
    fs.readdirSync(referenceFile('data', folder)).map((name) => `${folder}/${name}`),
  );

it.each(filesIn('mortality', 'mortality-odd', 'soa-csv').filter((file) => !/1460/.test(file)))(
  'takes %s into the catalogue',
  async (file) => {
    const options = {
      id: 't',
      improvement: /1440|258[34]/.test(file),
      ...(/1479|several/.test(file) && { table: '2' }),
    };
    const { status, body } = await upload('tables', file, options);
    expect([status, body.detail]).toEqual([201, undefined]);
  },
);

it('shows what a workbook holds, and imports the table that is chosen', async () => {
  const file = referenceFile('data/mortality-odd/several-tables-ja.xlsx');
  expect(await system.run(['table', 'inspect', file])).toHaveLength(6);
  expect((await system.hoken(['table', 'import', file, '--id', 'x'])).stderr).toContain('--table');
  const { content } = await system.run(['table', 'import', file, '--id', 'x', '--table', '1']);
  expect(content.rates[40 - content.startAge]).toBe(0.0013);
});

it('publishes fifty years of yields, and then finds nothing new in them', async () => {
  const { body } = await upload('yield-curves', 'yields/jgbcm_all.csv', { id: 'jgb' });
  expect(body).toMatchObject({ firstDate: '1974-09-24', corrected: 0 });
  expect((await upload('yield-curves', 'yields/jgbcm_all.csv', { id: 'jgb' })).body).toMatchObject({
    added: 0,
    unchanged: body.added,
  });
  for (const year of [2000, 2024])
    expect(
      (await upload('yield-curves', `yields/daily-treasury-rates-${year}.csv`, { id: 'ust' })).status,
    ).toBe(201);
});

it("imports lifelib's variable annuities at their account values", async () => {
  const funds = ['FUND4', 'FUND5', 'FUND6'];
  await system.post(
    'unit-prices',
    uploadOf('p.csv', ['date,fund,price', ...funds.map((fund) => `2024-12-31,${fund},1.37`)].join('\n'), {}),
  );
  const terms = {
    name: 'VA',
    plan: 'variable-annuity',
    currency: 'USD',
    ageBasis: 'last-birthday',
    funds: funds.map((id) => ({ id, assetClass: 'equity' })),
  };
  await publish(system, { id: 'GMDB', ...terms }, { id: 'GMAB', ...terms });
  const mapping = {
    columns: {
      policyNumber: 'point_id',
      accountValue: 'av_pp_init',
      fund: 'fund_index',
      premium: 'premium_pp',
    },
  };
  const job = await importBook(system, fs.readFileSync(referenceFile('data/policies/lifelib-gmxb.csv')), {
    asAt: '2024-12-31',
    mapping,
  });
  expect(job.summary.book.inForce).toBe(8);
  expect((await system.get('surrender-values/2?date=2024-12-31&minVersion=1')).payout).toBe('522500.00');
});
