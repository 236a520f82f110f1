import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { linkBrokers } from '../support/links.ts';
import { startOwnPostgres } from '../support/postgres-server.ts';
import { hoken, scratchFolder } from '../support/processes.ts';
import { runProgram } from '../support/programs.ts';
import { describeWithKafka, kafkaBrokers, query, until } from '../support/servers.ts';
import { SAVINGS } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

let folder;
const file = (name) => `${folder}/${name}`;

beforeAll(async () => {
  folder = scratchFolder();
  for (const name of ['server', 'client', 'stranger']) {
    const subject = ['-subj', `/CN=${name}`, '-addext', 'subjectAltName=DNS:localhost,IP:127.0.0.1'];
    await runProgram('openssl', [
      'req',
      '-x509',
      '-newkey',
      'rsa:2048',
      '-nodes',
      '-days',
      '1',
      ...subject,
      '-keyout',
      file(`${name}.key`),
      '-out',
      file(`${name}.crt`),
    ]);
  }
});

it('reaches Postgres over verified TLS with a password from a file, and refuses a certificate that it cannot trust', async () => {
  const postgres = await startOwnPostgres();
  try {
    const { uid, gid } = fs.statSync(postgres.data);
    for (const name of ['server.crt', 'server.key']) {
      fs.writeFileSync(`${postgres.data}/${name}`, fs.readFileSync(file(name)), { mode: 0o600 });
      fs.chownSync(`${postgres.data}/${name}`, uid, gid);
    }
    await query(postgres.url, 'ALTER SYSTEM SET ssl = on');
    await query(postgres.url, "CREATE ROLE service LOGIN SUPERUSER PASSWORD 'p@ss/%41#'");
    await postgres.restart('SIGINT');
    fs.writeFileSync(file('password'), 'p@ss/%41#\n');
    const trusting = (name) => ({
      DATABASE_URL: `postgres://service@localhost:${new URL(postgres.url).port}/hoken?sslmode=verify-full&sslrootcert=${file(name)}`,
      DATABASE_PASSWORD_FILE: file('password'),
    });

    const system = await startSystem({ services: ['pricing'], env: trusting('server.crt') });
    await system.post('products', SAVINGS);
    expect(
      await query(
        postgres.url,
        "SELECT DISTINCT ssl FROM pg_stat_ssl JOIN pg_stat_activity USING (pid) WHERE usename = 'service'",
      ),
    ).toEqual([{ ssl: true }]);
    await system.stop('pricing');
    expect(await hoken('migrate', trusting('stranger.crt'))).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^Cannot use the database.*certificate/),
    });
  } finally {
    await postgres.stop();
  }
});

/** The mock cluster has no SASL, so the link asks for it: it adds the two requests to those on offer, and answers them itself. */
function demandingPlain(credentials) {
  const [API_VERSIONS, HANDSHAKE, AUTHENTICATE] = [18, 17, 36];
  const framed = (...parts) =>
    Buffer.concat([Buffer.alloc(4), ...parts]).fill(
      Buffer.from(Buffer.concat(parts).length.toString(16).padStart(8, '0'), 'hex'),
      0,
      4,
    );
  const hex = (digits) => Buffer.from(digits.replaceAll(' ', ''), 'hex');
  return (client) => {
    let asked, isKnown;
    return {
      request(chunk) {
        if (isKnown) return chunk;
        asked = chunk.readInt16BE(4);
        const answer = (body) => void client.write(framed(chunk.subarray(8, 12), hex(body)));
        if (asked === API_VERSIONS) return chunk;
        if (asked === HANDSHAKE) return answer('0000 00000001 0005 504c41494e');
        isKnown = asked === AUTHENTICATE && chunk.toString().endsWith(credentials);
        return answer(`${isKnown ? '0000' : '003a'} ffff 00000000`);
      },
      response(chunk) {
        if (asked !== API_VERSIONS) return chunk;
        chunk.writeInt32BE(chunk.readInt32BE(10) + 2, 10);
        return framed(chunk.subarray(4, 14), hex('0011 0000 0001 0024 0000 0000'), chunk.subarray(14));
      },
    };
  };
}

describeWithKafka('Kafka behind mutual TLS and SASL', () => {
  let env;
  beforeAll(async () => {
    const [key, cert, ca] = ['server.key', 'server.crt', 'client.crt'].map((name) =>
      fs.readFileSync(file(name)),
    );
    const { brokers } = await linkBrokers(kafkaBrokers, {
      secure: { key, cert, ca, requestCert: true },
      conversation: demandingPlain('\0hoken\0right'),
    });
    for (const password of ['right', 'wrong']) fs.writeFileSync(file(password), password);
    env = {
      KAFKA_BROKERS: brokers,
      KAFKA_TOPIC_PREFIX: `${randomUUID()}.`,
      KAFKA_TLS: 'true',
      KAFKA_CA_FILE: file('server.crt'),
      KAFKA_CERT_FILE: file('client.crt'),
      KAFKA_KEY_FILE: file('client.key'),
      KAFKA_SASL_MECHANISM: 'plain',
      KAFKA_USERNAME: 'hoken',
      KAFKA_PASSWORD_FILE: file('right'),
    };
  });

  it('carries events', async () => {
    const system = await startSystem({ services: ['pricing', 'surrender'], env });
    await system.post('products', SAVINGS);
    await until(
      async () => (await system.get('surrender/digests/catalogue')).items.length === 1,
      'the product to arrive',
    );
  });

  it.each([
    ['a wrong password', () => ({ KAFKA_PASSWORD_FILE: file('wrong') }), /SASL/],
    ['a broker that it cannot trust', () => ({ KAFKA_CA_FILE: file('stranger.crt') }), /certificate/],
  ])('keeps its events, and says why, with %s', async (_, change, reason) => {
    const system = await startSystem({ services: ['pricing'], env: { ...env, ...change() } });
    await system.post('products', SAVINGS);
    const status = await until(
      async () => [await system.get('pricing/status')].find(({ faults }) => faults.length > 0),
      'the fault',
    );
    expect(status).toMatchObject({
      status: 'degraded',
      outbox: { waiting: 1 },
      faults: [expect.stringMatching(reason)],
    });
  });
});
