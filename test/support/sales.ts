import { addDays } from '#actuarial';
import { until } from './servers.ts';
import { SAVINGS, example, publish } from './steps.ts';
import { startSystem } from './system.ts';

// A system for the file that imports this, and the steps that take a new policy through a sale.

const law = { makeham: { a: 0.0004, b: 0.00002, c: 1.1 }, lastAge: 110 };
const LIFE = {
  ...SAVINGS,
  id: 'life',
  plan: 'whole-life',
  basis: { mortality: { male: law, female: law }, interest: 0.03 },
  loans: { rate: 0.03 },
};
export const CASE = { ...example('settlements/case.yaml'), seller: 'seller' };
export const PARTIES = { owner: 'Original owner', beneficiary: 'Original beneficiary' };

export let system;
let count = 0;

export const as = async (user, role = 'bidder') => ({ token: await system.token(user, [role]) });
export const license = (holder, expiresOn = '2099-12-31') =>
  system.post('licences', {
    holder,
    kind: 'provider',
    jurisdiction: 'model-act',
    name: `Fund ${holder}`,
    number: '1',
    expiresOn,
  });
export const change = (number, fields, rest) =>
  system.request('POST', `policies/${number}/transactions`, { change: fields, ...rest });
export const policyOf = async (number) => (await system.get(`policies/${number}`)).policy;
export const becomes = (id, ...statuses) =>
  until(
    async () => [await system.get(`sales/${id}`)].find(({ status }) => statuses.includes(status)),
    `sale ${id} to be ${statuses}`,
  );
export const bid = async (id, bidder, sellerPrice, options) =>
  system.request(
    'POST',
    `listings/${id}/bid`,
    { sellerPrice: String(sellerPrice), investorPrice: '900000', fees: { broker: '1000' } },
    { ...(await as(bidder)), ...options },
  );
export const endBidding = (id) =>
  system.sql('settlement', `UPDATE sales SET closes_at = clock_timestamp() WHERE id = '${id}'`);
export const wait = (days) => (system.today = addDays(system.today, days));

beforeAll(async () => {
  system = await startSystem();
  await system.start('settlement');
  await publish(system, LIFE);
  await system.post('jurisdictions', example('settlements/jurisdiction.yaml'));
  for (const holder of ['a', 'b', 'c']) await license(holder);
});

export async function open(fields = {}) {
  const [id, policyNumber] = [`s${++count}`, `POLICY${count}`];
  const insured = { name: 'Insured Person', sex: 'male' };
  await system.post('policies', {
    policyNumber,
    product: 'life',
    insured,
    ...PARTIES,
    issueAge: 65,
    sumAssured: '1000000',
    premiumMode: 'annual',
    issueDate: addDays(system.today, -30),
    ...fields,
  });
  return system.post('sales', { ...CASE, id, policyNumber, biddingSeconds: 3600, minVersion: 1 });
}

export async function deciding() {
  const { id } = await open();
  await bid(id, 'a', 700_000);
  await endBidding(id);
  return becomes(id, 'deciding');
}

export async function transferred() {
  const { id, bids } = await deciding();
  await system.post(`sales/${id}/acceptance`, { bid: bids[0].id }, await as('seller', 'seller'));
  return becomes(id, 'transferred');
}

export const paid = async () => system.post(`sales/${(await transferred()).id}/payment`);
export const restored = (number) =>
  until(
    async () => [await policyOf(number)].find(({ sale, owner }) => !sale && owner === PARTIES.owner),
    'the policy to go back',
  );
