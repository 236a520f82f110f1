// What the other services may do to a record that has gone back in time.
import {
  CASE,
  PARTIES,
  as,
  becomes,
  change,
  deciding,
  open,
  policyOf,
  system,
  transferred,
} from '../support/sales.ts';
import { until } from '../support/servers.ts';
import { tapOutbox } from '../support/steps.ts';

/** Takes a policy's record back to its first version, as restoring an older backup would. */
const forget = (number) =>
  system.sql(
    'policy',
    `DELETE FROM policy_history WHERE policy_number = '${number}' AND version > 1; DELETE FROM policy_terms WHERE policy_number = '${number}' AND version > 1;
     UPDATE policy_heads head SET (version, terms_version, received, checksum, effective_date, accounting_month, status, in_force, paid_to_date, grace_ends_on, balances) = (
       SELECT 1, 1, 1, checksum_of(policy_number, 1), effective_date, accounting_month, status, in_force, paid_to_date, grace_ends_on, balances
       FROM policy_history WHERE policy_number = head.policy_number) WHERE policy_number = '${number}';
     UPDATE policies SET version = 1 WHERE policy_number = '${number}'; DELETE FROM handled_requests`,
  );

async function republish(service) {
  await system.run(`replica republish ${service}`);
  await system.settled();
}

it('ends with the seller as owner, though the rescission came before the award was sent again', async () => {
  const { id, policyNumber } = await transferred();
  await forget(policyNumber);
  await system.post(`sales/${id}/rescission`);
  await system.settled();
  await republish('settlement');
  expect(await system.get(`policies/${policyNumber}`)).toMatchObject({
    version: 3,
    transaction: { type: 'sale-undone' },
    policy: PARTIES,
  });
});

it('does not ask again for an award that was refused', async () => {
  const { id, policyNumber, bids } = await deciding();
  const tap = await tapOutbox(system, 'policy', 'true');
  await change(policyNumber, { type: 'reduction', sumAssured: '500000' });
  await system.post(`sales/${id}/acceptance`, { bid: bids[0].id }, await as(CASE.seller, 'seller'));
  await system.settled();
  await tap.resend();
  await becomes(id, 'cancelled');

  await forget(policyNumber);
  await republish('settlement');
  expect(await policyOf(policyNumber)).toMatchObject(PARTIES);
});

it('still shows a quote as paid when the record has forgotten it, and finds the replicas ahead', async () => {
  const { policyNumber } = await open();
  const { version } = (await change(policyNumber, { type: 'parties', beneficiary: 'Another' })).body;
  const { id } = await system.post('surrender-quotes', { policyNumber, minVersion: version });
  await system.post(`surrender-quotes/${id}/acceptance`);
  await until(async () => (await system.get(`surrender-quotes/${id}`)).status === 'paid', 'the payout');

  await forget(policyNumber);
  await republish('surrender');
  expect((await system.get(`surrender-quotes/${id}`)).status).toBe('paid');
  expect(
    JSON.parse((await system.hoken('replica verify surrender --json')).stdout)[1].differences,
  ).toContainEqual({ key: policyNumber, kind: 'ahead' });
});
