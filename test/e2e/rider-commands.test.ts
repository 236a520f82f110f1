import fs from 'node:fs';
import { csvRows, example, loadExampleTables, publish } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

const MAIN = 'participating-whole-life';
const PROPOSAL = [
  `--product ${MAIN} --sex male --age 40 --sum 5000000 --mode annual --date 2026-04-01`,
  '--rider product=term-rider,sum=10,000,000,term=10,id=term',
  '--rider product=family-income,sum=100000,term=20,rating=1.5',
  '--rider product=medical,sum=5000,term=10',
].join(' ');

let system;
beforeAll(async () => {
  system = await startSystem({ today: '2026-04-01' });
  await loadExampleTables(system);
  await publish(
    system,
    ...[MAIN, 'term-rider', 'family-income', 'medical'].map((id) => example(`products/${id}.yaml`)),
  );
  await system.post('valuation-bases', {
    ...example('valuation-basis.yaml'),
    rules: [example(`products/${MAIN}.yaml`).basis],
  });
});

async function printed(command) {
  const { code, stdout, stderr } = await system.hoken(command.split(' '));
  expect([code, code && stderr + stdout]).toEqual([0, 0]);
  return stdout;
}
const grouped = (figure) => Number(figure).toLocaleString('en');
const sum = (rows, name) => rows.reduce((total, row) => total + Number(row[name]), 0);

it('quotes and issues riders, with one premium for them all', async () => {
  const quote = await printed(`premium quote ${PROPOSAL}`);
  const issued = await printed(`policy issue --number R-1 --dividend-option cash ${PROPOSAL}`);
  const { policy } = await system.get('policies/R-1');
  const total = grouped(sum([policy, ...policy.riders], 'premium'));
  expect(quote).toMatch(new RegExp(`Total \\(JPY, annual\\) +${total}\\n`));
  expect(issued).toMatch(new RegExp(`Total premium +${total} JPY annual`));
  expect(issued).toMatch(/Dividend option +cash/);
  expect(issued).toMatch(/family-income v1 +100,000 +[\d,]+ +2046-04-01 +rated ×1.5/);
});

it('refuses a rider with a name that it does not know', async () => {
  const { stderr } = await system.hoken(`premium quote ${PROPOSAL},years=3`.split(' '));
  expect(stderr).toContain('takes each of these once: product, sum, term');
});

it('adds, reduces and drops riders, and pays a stay in hospital', async () => {
  system.today = '2026-06-30';
  await printed('policy add-rider R-1 --product medical --sum 3000 --term 5 --id more --date 2026-05-01');
  // Ten days, and 20 times the daily benefit for the surgery.
  expect(
    await printed('policy claim-hospital R-1 --admitted 2026-06-01 --date 2026-06-10 --surgeries 1'),
  ).toContain(
    'benefit of medical 150,000, benefit of more 90,000, hospital benefit 80,000, surgery benefit 160,000, payout 240,000',
  );
  await printed('policy reduce R-1 --rider term --sum-assured 8000000');
  const quote = await printed('surrender quote R-1 --rider more --bind');
  expect(quote).toMatch(/Rider dropped +more/);
  expect(await printed('policy drop-rider R-1 more')).toContain(
    `payout ${/Payout \(JPY\) +(\S+)/.exec(quote)[1]}`,
  );
  const shown = await printed('policy show R-1');
  expect(shown).toMatch(/term-rider v1 +8,000,000/);
  expect(shown).toContain('added on 2026-05-01, 10 hospital days paid, surrendered on 2026-06-30');
});

it('declares a scale, and pays dividends and premiums under a waiver', async () => {
  await printed(`product declare-dividends ${MAIN} examples/dividend-scale.yaml --from 2027-04-01`);
  await printed(`product declare-loan-rate ${MAIN} --from 2026-04-01 --rate 0.025`);
  expect(await printed(`product declarations ${MAIN}`)).toMatch(/2027-04-01 +1 +1.75%.*2026-04-01 +1 +2.5%/s);
  await printed('policy dividend-option R-1 accumulate');
  await printed('policy waive R-1');
  system.today = '2027-04-30';
  await printed('policy end-waiver R-1');
  await printed('policy withdraw-dividends R-1 --amount 100');
  expect(await printed('policy show R-1')).toMatch(
    /Dividends .*earning 0.5%\nWaiver +from 2026-06-30 until 2027-04-30/,
  );
  expect(await printed('surrender quote R-1')).toMatch(
    /\nDividends +[\d,]+\n.*\nterm +term-rider v1 +8,000,000/s,
  );
});

it('closes, values, explains and exports by cover', async () => {
  expect(await printed('month close 2027-04 --no-check --despite-cautions')).toContain(
    '1 of term-rider for 8,000,000 JPY',
  );
  const file = system.file('covers.csv', '');
  expect(await printed(`valuation export 2027-04 ${file} --by cover`)).toMatch(
    /Riders +Rider sum assured +Dividend reserve/,
  );
  const rows = csvRows(fs.readFileSync(file));
  expect(rows.map(({ cover }) => cover)).toEqual(['main', 'term', 'family-income', 'medical']);
  expect(await printed('valuation explain 2027-04 R-1')).toMatch(
    new RegExp(`Premium reserve +${grouped(sum(rows, 'premiumReserve'))}\\n.*── medical ──`, 's'),
  );
});

it('pays death benefits early, and family income monthly or as one sum', async () => {
  system.today = '2027-05-10';
  expect(await printed('policy claim-living-needs R-1 --amount 1000000 --preview')).toContain(
    'advanced 1,000,000',
  );
  expect(await printed('policy claim-death R-1 --commute --preview')).not.toContain('deferred');
  const claim = await printed('policy claim-disability R-1');
  expect(claim).toContain('Policy R-1 is benefit-paid');
  expect(
    await printed('policy claim-hospital R-1 --admitted 2027-05-02 --date 2027-05-05 --preview'),
  ).toContain('hospital benefit 20,000');
  expect(await printed('policy show R-1')).toMatch(/Income +100,000 JPY a month from 2027-05-10/);
  expect(await printed('policy commute R-1')).toContain(`payout ${/deferred -([\d,]*\d)/.exec(claim)[1]}`);
});
