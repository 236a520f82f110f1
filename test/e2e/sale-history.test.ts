import { change, system, transferred } from '../support/sales.ts';

const versionsKept = async (number) =>
  (await system.sql('settlement', `SELECT version FROM versions_of('${number}') ORDER BY 1`)).map(
    ({ version }) => version,
  );
const differences = async () =>
  JSON.parse((await system.hoken('replica verify settlement --json')).stdout).flatMap(
    (part) => part.differences,
  );

it('keeps no history, and no former owner, of a policy that was never for sale', async () => {
  const insured = { sex: 'male' };
  const terms = { product: 'life', insured, issueAge: 65, sumAssured: '1000000', premiumMode: 'annual' };
  await system.post('policies', { ...terms, policyNumber: 'KEPT', owner: 'First owner' });
  await change('KEPT', { type: 'parties', owner: 'Second owner' });
  await system.settled();
  expect(await versionsKept('KEPT')).toEqual([]);
  expect(
    await system.sql(
      'settlement',
      "SELECT terms ->> 'owner' AS owner FROM policy_terms WHERE policy_number = 'KEPT'",
    ),
  ).toEqual([{ owner: 'Second owner' }]);
  expect(await differences()).toEqual([]);
});

it("keeps a sold policy's history from its listing, and that is verified and can be rebuilt", async () => {
  const { policyNumber } = await transferred();
  await system.settled();
  const kept = await versionsKept(policyNumber);
  expect(kept.length).toBeGreaterThan(1);
  expect(await differences()).toEqual([]);

  await system.sql(
    'settlement',
    `DELETE FROM policy_history WHERE policy_number = '${policyNumber}' AND version = ${kept[0]}`,
  );
  expect(await differences()).toEqual([{ key: policyNumber, kind: 'differs' }]);
  await system.run('replica rebuild settlement');
  expect(await versionsKept(policyNumber)).toEqual(kept);
});
