import { SERVICE_PATHS } from '#contracts';
import { signToken } from '#platform';
import { SAVER, SAVINGS, publish, uploadOf } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

let system;
beforeAll(async () => {
  system = await startSystem();
  await publish(system, SAVINGS);
});

describe('Idempotency-Key', () => {
  const under = (key) => ({ headers: { 'idempotency-key': key } });

  it('issues one policy however often and concurrently a request is repeated', async () => {
    const responses = await Promise.all(
      Array.from({ length: 25 }, () => system.post('policies', SAVER, under('a'))),
    );
    expect(new Set(responses.map((response) => JSON.stringify(response))).size).toBe(1);
    expect((await system.get('policies')).items).toEqual([responses[0]]);
  });

  it('refuses another body or file under a used key', async () => {
    const other = await system.request('POST', 'policies', { ...SAVER, issueAge: 31 }, under('a'));
    expect(other.body.type).toBe('urn:hoken:problem:idempotency-key-reused');
    const upload = (rate) =>
      system.request('POST', 'tables', uploadOf('t.csv', `age,qx\n0,${rate}\n1,1`, { id: 't' }), under('b'));
    expect([(await upload(0.1)).status, (await upload(0.1)).status, (await upload(0.2)).status]).toEqual([
      201, 201, 422,
    ]);
  });

  it('leaves the key of a refused request free', async () => {
    expect((await system.request('POST', 'policies', { ...SAVER, product: 'none' }, under('c'))).status).toBe(
      422,
    );
    expect((await system.request('POST', 'policies', SAVER, under('c'))).status).toBe(201);
  });
});

it('answers bad fields with problem details that name each, its value and what is accepted', async () => {
  const { status, headers, body } = await system.request('POST', 'policies', {
    ...SAVER,
    issueDate: '2023-02-30',
    sumAssured: 1.5,
    colour: 'red',
  });
  expect([status, headers.get('content-type')]).toEqual([422, 'application/problem+json; charset=utf-8']);
  expect(body.errors).toEqual([
    { field: 'issueDate', value: '2023-02-30', message: 'Expected a date like 2024-12-31.' },
    { field: 'sumAssured', value: 1.5, message: expect.stringContaining('as a string') },
    { field: 'colour', message: expect.stringContaining('The fields here are product,') },
  ]);
});

it.each([
  ['GET', 'policies/NONE', undefined, 404],
  ['GET', 'policies/a%00b', undefined, 422],
  ['GET', 'surrender-values/NONE', undefined, 404],
  ['GET', 'valuations/1', undefined, 422],
  ['GET', 'policies?limit=5000', undefined, 422],
  ['GET', 'policies/%ZZ', undefined, 400],
  ['GET', 'nowhere', undefined, 404],
  ['POST', 'tables', {}, 400],
  ['POST', 'policies', { ...SAVER, owner: 'x'.repeat(1_100_000) }, 413],
  ['POST', 'tables', uploadOf('big.csv', Buffer.alloc(17 * 2 ** 20), { id: 'big' }), 413],
])('answers %s %s with a problem (%#)', async (method, target, body, status) => {
  expect((await system.request(method, target, body)).body).toMatchObject({
    status,
    type: expect.stringMatching(/^urn:hoken:problem:/),
  });
});

it("keeps a user's text as text, and refuses a taken policy number", async () => {
  const request = { ...SAVER, policyNumber: "証券/1';--", owner: "<b>'); DROP TABLE policies;" };
  await system.post('policies', request);
  expect((await system.get(`policies/${encodeURIComponent(request.policyNumber)}`)).policy.owner).toBe(
    request.owner,
  );
  expect((await system.request('POST', 'policies', request)).status).toBe(409);
});

it('pages through a list with cursors', async () => {
  const all = (await system.get('policies')).items;
  const first = await system.get('policies?limit=2');
  const rest = await system.get(`policies?cursor=${first.nextCursor}`);
  expect([...first.items, ...rest.items]).toEqual(all);
});

it('needs a valid token with the right role, and records who acted', async () => {
  const statusWith = async (token) => (await system.request('POST', 'policies', SAVER, { token })).status;
  expect(await statusWith('')).toBe(401);
  expect(await statusWith(await signToken('x'.repeat(32), 'intruder', ['admin'], 1))).toBe(401);
  expect(await statusWith(await signToken(system.secret, 'late', ['admin'], -1))).toBe(401);
  expect(await statusWith(await system.token('reader', ['auditor']))).toBe(403);
  expect(
    (await system.post('policies', SAVER, { token: await system.token('clerk', ['operator']) })).recordedBy,
  ).toBe('clerk');
});

it('describes every route in OpenAPI, under a path of its own service', async () => {
  const url = system.urlOf('policy');
  const { paths } = await (await fetch(`${url}/openapi.json`)).json();
  const operations = Object.entries(paths).flatMap(([path, methods]) =>
    Object.values(methods).map((operation) => ({ path, ...operation })),
  );
  for (const { path, tags } of operations.filter(
    ({ path }) => path.startsWith('/v1/') && path !== '/v1/session',
  )) {
    expect(SERVICE_PATHS[tags[0]]).toContain(path.split('/')[2]);
  }
  expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(operations.length);
  expect(paths['/v1/policies'].post.requestBody.content['application/json'].schema.required).toContain(
    'sumAssured',
  );
  expect(paths['/v1/policies'].post.parameters).toContainEqual(
    expect.objectContaining({ name: 'Idempotency-Key' }),
  );
  expect(await (await fetch(`${url}/docs`)).text()).toContain('Hoken API');
});
