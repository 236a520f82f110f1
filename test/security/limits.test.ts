import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import { SignJWT } from 'jose';
import { SAVER, SAVINGS, example, uploadOf } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

const LAW = { makeham: { a: 0.0004, b: 0.00002, c: 1.1 }, lastAge: 110 };
const calculation = (name, changes) => ({
  ...JSON.parse(
    JSON.stringify(example(`calculators/${name}.yaml`), (_, value) => (value?.file ? LAW : value)),
  ),
  ...changes,
});

describe('a service with a heap of 200 MB', () => {
  let system;
  beforeAll(async () => {
    system = await startSystem({
      services: ['pricing', 'reserving', 'settlement'],
      processes: true,
      env: { NODE_OPTIONS: '--max-old-space-size=200' },
    });
  });

  async function post(target, text) {
    const headers = { authorization: `Bearer ${await system.token()}`, 'content-type': 'application/json' };
    return (
      await fetch(`${system.urlOf(target.split('/')[0])}/v1/${target}`, {
        method: 'POST',
        headers,
        body: text,
      })
    ).json();
  }

  const capital = calculation('guarantee-capital');
  it.each([
    ['a large body', 'pricing/calculators/policy-values', `"${'x'.repeat(2 ** 20)}"`, 413, 'too large'],
    [
      'deep nesting',
      'pricing/calculators/policy-values',
      '['.repeat(400_000) + ']'.repeat(400_000),
      413,
      '32 deep',
    ],
    [
      'too many values',
      'reserving/calculators/equity-fit',
      `{"returns":[${'0,'.repeat(400_000)}0]}`,
      413,
      '150000 values',
    ],
    [
      'as many bad values as may be sent',
      'reserving/calculators/guarantee-capital',
      `{"policies":[${'{},'.repeat(140_000)}{}]}`,
      422,
      'policies',
    ],
    [
      'a polluted prototype',
      'pricing/calculators/policy-values',
      '{"__proto__":{"roles":["admin"]}}',
      400,
      'JSON',
    ],
    [
      'too many years',
      'pricing/calculators/policy-values',
      calculation('policy-values', { termYears: 1e9 }),
      422,
      '150',
    ],
    [
      'too many scenarios',
      'reserving/calculators/guarantee-capital',
      { ...capital, scenarios: { count: 1e7 } },
      422,
      '10000',
    ],
    [
      'too many scenarios for its policies',
      'reserving/calculators/guarantee-capital',
      {
        ...capital,
        policies: Array(1000).fill(capital.policies[0]),
        scenarios: { ...capital.scenarios, count: 10_000 },
      },
      422,
      'too much work',
    ],
    [
      'too many lives',
      'settlement/calculators/pool-risk',
      calculation('pool-risk', { lives: 1e12 }),
      422,
      '1000000000',
    ],
    [
      'too many paths',
      'settlement/calculators/pool-risk',
      calculation('pool-risk', { paths: 1e9 }),
      422,
      '200000',
    ],
  ])('refuses %s, and goes on', async (_, target, body, status, reason) => {
    const send = () => post(target, typeof body === 'string' ? body : JSON.stringify(body));
    for (const answer of await Promise.all([send(), send(), send()]))
      expect(answer).toMatchObject({ status, detail: expect.stringContaining(reason) });
  });

  it('reads no file and fetches no address that a request names', async () => {
    const file = system.file('table.csv', 'age,qx\n0,0.5\n1,1');
    let fetched = 0;
    const bait = http
      .createServer((_request, response) => response.end(String(++fetched)))
      .listen(0, '127.0.0.1');
    await once(bait, 'listening');
    const url = `http://127.0.0.1:${bait.address().port}/`;

    for (const mortality of [{ file }, { table: file }, { url }, { table: url }])
      expect(
        (
          await system.request(
            'POST',
            'settlement/calculators/settlement-value',
            calculation('settlement-value', { mortality }),
          )
        ).status,
      ).toBe(422);
    const token = await new SignJWT({ sub: 'x' })
      .setProtectedHeader({ alg: 'HS256', jku: url, x5u: url, kid: file })
      .sign(new Uint8Array(32));
    expect((await system.request('GET', 'products', undefined, { token })).status).toBe(401);
    await system.post(
      'tables',
      uploadOf(`../..${system.file('written.csv')}`, fs.readFileSync(file), { id: 'table' }),
    );
    for (const path of ['..%2f..%2f..%2fpackage.json', '%2e%2e/%2e%2e/%2e%2e/package.json'])
      expect(await (await fetch(`${system.urlOf('pricing')}/console/assets/${path}`)).text()).not.toContain(
        'dependencies',
      );
    bait.close();
    expect([fetched, fs.existsSync(system.file('written.csv'))]).toEqual([0, false]);
  });
});

it('stops a calculation that runs out of time, and answers others meanwhile', async () => {
  const system = await startSystem({ services: ['settlement'], env: { HOKEN_CALCULATOR_SECONDS: '0.05' } });
  const slow = system.request(
    'POST',
    'settlement/calculators/pool-risk',
    calculation('pool-risk', { paths: 200_000, lives: 1000 }),
  );
  expect(await system.get('sales')).toEqual({ items: [] });
  expect((await slow).body).toMatchObject({ status: 422, detail: expect.stringContaining('0.05 s') });
});

it("limits each user's rate, and a flood without a token takes from nobody", async () => {
  const system = await startSystem({ env: { HOKEN_STAFF_RATE: '5', HOKEN_OUTSIDER_RATE: '2' } });
  const statuses = async (token, count) => {
    const answers = [];
    for (let sent = 0; sent < count; sent++)
      answers.push((await system.request('GET', 'session', undefined, { token })).status);
    return answers;
  };
  expect(await statuses('bad', 3)).toEqual([401, 401, 429]);
  expect(await statuses(await system.token('fund', ['bidder']), 3)).toEqual([200, 200, 429]);
  expect(await statuses(await system.token('other', ['bidder']), 1)).toEqual([200]);
  expect(await statuses(await system.token('clerk', ['operator']), 6)).toEqual([
    200, 200, 200, 200, 200, 429,
  ]);

  const { headers, body } = await system.request('GET', 'policies', undefined, { token: 'bad' });
  expect([Number(headers.get('retry-after')) > 1, body.type]).toEqual([
    true,
    'urn:hoken:problem:too-many-requests',
  ]);
});

it('logs no token, name or medical fact, even when things go wrong', async () => {
  const system = await startSystem({
    processes: true,
    services: ['pricing', 'policy', 'settlement'],
    env: { LOG_LEVEL: 'debug' },
  });
  const [token, name] = [await system.token(), 'Private Person'];
  const hosts = [...system.hosts];
  const { position } = await system.post('products', SAVINGS);
  const proposal = { ...SAVER, insured: { name, sex: 'male' }, owner: name, minCataloguePosition: position };
  await system.post('policies', { ...proposal, policyNumber: 'P1' }, { token });
  await system.get(`policies?search=${name}`);
  await system.request('GET', `nowhere/${name}?access_token=${token}`);
  await system.request('POST', 'policies', { ...proposal, sumAssured: name });
  await system.post('jurisdictions', example('settlements/jurisdiction.yaml'));
  await system.sql(
    'policy',
    `INSERT INTO outbox (topic, key, value) VALUES ('hoken.policies', '${name}', '${name}')`,
  );

  // A constraint's error quotes the whole row.
  await system.sql('policy', 'ALTER TABLE policy_history ADD CHECK (false) NOT VALID');
  await system.sql('settlement', 'ALTER TABLE sales ADD CHECK (false) NOT VALID');
  expect((await system.request('POST', 'policies', proposal)).status).toBe(500);
  const sale = {
    ...example('settlements/case.yaml'),
    policyNumber: 'P1',
    mortality: LAW,
    biddingSeconds: 60,
    minVersion: 1,
  };
  expect((await system.request('POST', 'sales', sale)).status).toBe(500);
  await system.settled();

  const log = (await Promise.all(hosts.map((host) => host.stop()))).map(({ stderr }) => stderr).join('');
  expect(log).toMatch(/23514.*request failed/);
  expect(log).toContain('set aside');
  expect(
    log.match(
      new RegExp(
        `Private|chronic|underwriter|${token.split('.')[2]}|${new URL(system.env.DATABASE_URL).password}`,
        'g',
      ),
    ),
  ).toBeNull();
});
