import fs from 'node:fs';
import { referenceFile } from '../support/reference.ts';
import { closeMonth, publish, resultsOf, uploadOf, valuationOf } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

it('gives the published CARVM examples through a real month-end', async () => {
  const cases = JSON.parse(fs.readFileSync(referenceFile('cases/carvm.json'), 'utf8'));
  const system = await startSystem({ today: '2024-12-31' });
  for (const id of ['t887', 't881'])
    await system.run(['table', 'import', referenceFile(`data/mortality/${id}.xml`), '--id', id]);

  for (const [index, { input }] of cases.entries()) {
    const { duration, accountValue, assetCharge, surrenderCharges, deathGuarantee, livingGuarantee } = input;
    const id = `case${index}`;
    const values = livingGuarantee?.accountValues ?? [...Array(duration).fill('1000000'), accountValue];
    const prices = values.map((value, year) => `${2024 - duration + year}-12-31,${id},${value / 10_000}`);
    await system.post('unit-prices', uploadOf('p.csv', ['date,fund,price', ...prices].join('\n'), {}));
    await publish(system, {
      ...{
        id,
        name: id,
        plan: 'variable-annuity',
        currency: 'JPY',
        ageBasis: 'nearest-birthday',
        deathBenefit: 'cash-value',
      },
      ...{ funds: [{ id, assetClass: 'equity' }], assetCharge, surrenderCharges },
      deathGuarantee: deathGuarantee && { charge: deathGuarantee.charge },
      maturityGuarantee: livingGuarantee && { charge: livingGuarantee.charge },
    });
    await system.post('policies', {
      policyNumber: id,
      product: id,
      insured: { sex: 'male' },
      issueAge: 60,
      sumAssured: '1000000',
      termYears: 10,
      issueDate: `${2024 - duration}-12-31`,
    });
  }
  const both = (table) => ({ male: { table }, female: { table } });
  await system.post('valuation-bases', {
    id: 'us',
    name: 'US',
    rules: [{ method: 'carvm', interest: 0.0625, mortality: both('t887'), guaranteeMortality: both('t881') }],
  });
  await closeMonth(system, '2024-12');

  const results = await resultsOf(system, await valuationOf(system, '2024-12'));
  const columns = {
    reserve: 'premiumReserve',
    baseReserve: 'separateAccount',
    deathGuaranteeReserve: 'deathGuaranteeReserve',
    livingGuaranteeReserve: 'livingGuaranteeReserve',
  };
  for (const [index, { expect: wanted }] of cases.entries()) {
    for (const name of Object.keys(columns).filter((name) => name in wanted))
      expect([name, Number(results[index][columns[name]])]).toEqual([name, wanted[name][0]]);
  }
});
