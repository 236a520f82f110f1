import { HEADER, systemWithPolicies, systemWithProduct } from '../support/lifecycle.ts';
import { until } from '../support/servers.ts';
import { closeMonth, importBook, tapOutbox, valuationOf, valuationWhen } from '../support/steps.ts';

describe('a replica', () => {
  const differences = ({ stdout }) =>
    JSON.parse(stdout).flatMap(({ replica, differences: found }) =>
      found.map(({ key, kind }) => `${replica} ${key} ${kind}`),
    );

  it('is found to differ in any field, and is mended', async () => {
    const system = await systemWithPolicies();
    expect((await system.run('replica verify')).map(({ compared }) => compared)).toEqual([
      1, 1, 1, 1, 3, 3, 3,
    ]);

    await system.sql(
      'surrender',
      `DELETE FROM policy_history WHERE version = 2; DELETE FROM policy_heads WHERE policy_number = 'P3'; UPDATE policy_terms SET terms = replace(terms::text, '1200000', '1200001')::json WHERE policy_number = 'P2'`,
    );
    await system.sql('reserving', 'TRUNCATE catalogue_items');
    const verified = await system.hoken('replica verify --json');
    expect([verified.code, ...differences(verified)]).toEqual([
      1,
      'reserving 0000000001 missing',
      'surrender P1 differs',
      'surrender P2 differs',
      'surrender P3 missing',
    ]);

    await Promise.all(['surrender', 'reserving'].map((service) => system.run(`replica rebuild ${service}`)));
    expect((await system.get('surrender-values/P1')).payout).toBe('119000');
    expect(
      await system.sql(
        'surrender',
        "SELECT content ->> 'policy_number' AS number FROM discarded_rows WHERE source = 'policy_terms' ORDER BY 1",
      ),
    ).toEqual([{ number: 'P1' }, { number: 'P2' }, { number: 'P3' }]);
  });

  it('is compared across several pages, to the policy', async () => {
    const system = await systemWithProduct();
    const rows = Array.from(
      { length: 2500 },
      (_, index) => `M${1000 + index},savings,2024-01-01,F,30,1200000,10,annual`,
    );
    await importBook(system, [HEADER, ...rows].join('\n'), { asAt: '2024-12-31' });
    await system.settled();
    await system.sql(
      'surrender',
      "DELETE FROM policy_heads WHERE policy_number IN ('M1999', 'M2000', 'M3499')",
    );
    const verified = await system.hoken('replica verify surrender --json');
    expect(JSON.parse(verified.stdout)[1].compared).toBe(2500);
    expect(differences(verified)).toEqual(
      ['M1999', 'M2000', 'M3499'].map((number) => `surrender ${number} missing`),
    );

    await system.sql('surrender', 'TRUNCATE policy_heads, policy_terms, policy_history');
    await system.run('replica rebuild surrender');
  });

  it('keeps what the record lacks unless told otherwise, and the record gives nothing up', async () => {
    const system = await systemWithPolicies();
    await system.sql('settlement', "UPDATE policy_heads SET policy_number = 'P9' WHERE policy_number = 'P3'");
    expect(await system.hoken('replica rebuild settlement')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('P9 (ahead)'),
    });
    await system.run('replica rebuild settlement --discard-ahead');
    expect((await system.request('POST', 'policy/digests/policies/discards', { keys: ['P1'] })).status).toBe(
      409,
    );
  });
});

it('finishes a surrender, a refusal and a valuation whose events the log has lost', async () => {
  const system = await systemWithPolicies();
  const quotes = [
    await system.post('surrender-quotes', { policyNumber: 'P2' }),
    await system.post('surrender-quotes', { policyNumber: 'P2' }),
  ];
  const services = ['surrender', 'policy', 'reserving'];
  for (const service of services) await tapOutbox(system, service, 'true');
  for (const { id } of quotes) await system.post(`surrender-quotes/${id}/acceptance`);
  await closeMonth(system, '2024-12');

  for (const service of services) {
    if (service === 'reserving') await valuationWhen(system, '2024-12', ({ status }) => status === 'running');
    await system.sql(service, 'DROP TRIGGER tap ON outbox');
    await system.run(`replica republish ${service}`);
    await system.settled();
  }
  const statuses = await Promise.all(
    quotes.map(async ({ id }) => (await system.get(`surrender-quotes/${id}`)).status),
  );
  expect(statuses.sort()).toEqual(['paid', 'refused']);
  expect(await valuationOf(system, '2024-12')).toMatchObject({ status: 'completed', valued: 3 });
});

it('calls a quote stale while an event of its policy is a dead letter', async () => {
  const system = await systemWithPolicies();
  await system.sql(
    'policy',
    "INSERT INTO outbox (topic, key, value) VALUES ('hoken.policies', 'P1', 'nonsense')",
  );
  const isStale = async (number) => (await system.get(`surrender-values/${number}`)).freshness.stale;
  await until(async () => (await isStale('P1')) && !(await isStale('P2')), 'that quote alone to be stale');
});

it('takes up a republication at the history whose number the release stored', async () => {
  const system = await systemWithPolicies();
  await closeMonth(system, '2024-12');
  const tap = await tapOutbox(system, 'policy');
  const [{ id }] = await system.sql(
    'policy',
    `INSERT INTO republications (id, origin, history) VALUES (gen_random_uuid(), '{"actor": "tester"}', 2) RETURNING id`,
  );
  await until(async () => (await system.get(`policy/republications/${id}`)).finished, 'the republication');
  expect((await tap.events()).map(({ type }) => type)).toEqual(['hoken.period.closed.v1']);
});
