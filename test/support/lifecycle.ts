import { until } from './servers.ts';
import { SAVER, SAVINGS, SAVINGS_BASIS, publish } from './steps.ts';
import { startSystem } from './system.ts';

export const MONTHLY = { ...SAVER, premiumMode: 'monthly' };
export const HEADER = 'policy,product,issue date,sex,issue age,sum assured,term,mode';

export async function systemWithProduct() {
  const system = await startSystem();
  await publish(system, { ...SAVINGS, loans: { rate: 0.0365, automatic: false } });
  await system.post('valuation-bases', SAVINGS_BASIS);
  return system;
}

export const historyOf = async (system, number) =>
  (await system.get(`policies/${number}/history?limit=1000`)).items;
export const statusBecomes = (system, number, status) =>
  until(
    async () => (await system.request('GET', `policies/${number}`)).body.policy?.status === status,
    `policy ${number} to be ${status}`,
  );

export async function systemWithPolicies() {
  const system = await systemWithProduct();
  for (const policyNumber of ['P1', 'P2', 'P3'])
    await system.post('policies', { ...SAVER, policyNumber, issueDate: '2024-12-01' });
  await system.post('policies/P1/transactions', { change: { type: 'loan', amount: '1000' } });
  await system.settled();
  return system;
}
