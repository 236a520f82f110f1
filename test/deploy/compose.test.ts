// No Docker engine is needed: each container's own command and settings run as a local process.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { SERVICES, SERVICE_PATHS } from '#contracts';
import { startOwnPostgres } from '../support/postgres-server.ts';
import { hoken, scratchFolder } from '../support/processes.ts';
import { npmEnvironment, runProgram } from '../support/programs.ts';
import { describeWithKafka, freePort, kafkaBrokers, query, until } from '../support/servers.ts';
import { image, layOutImage } from './image.ts';

const text = fs.readFileSync('docker-compose.yml', 'utf8');
const { services } = parse(text.replace(/\$\{\w+:-(.*?)\}/g, '$1').replaceAll('$$', '$'), { merge: true });

it('is a valid Compose file, whose image does not run as root', async () => {
  expect((await runProgram('docker-compose', ['config', '--services'])).trim().split('\n').sort()).toEqual(
    [...SERVICES, 'kafka', 'migrate', 'postgres', 'proxy'].sort(),
  );
  for (const [name, { healthcheck }] of Object.entries(services))
    expect([name, healthcheck !== undefined]).toEqual([name, name !== 'migrate']);
  expect(image.user).toBe('1000:1000');
});

describeWithKafka('its commands and proxy, as local processes', () => {
  const children = [];
  let postgres, folder, app, localised, ports, proxy;
  let proxyLog = '';

  function containerOf(name) {
    const { entrypoint = image.entrypoint, command, environment } = services[name];
    const [program, ...args] = [...entrypoint, ...command].map(localised);
    const own = Object.entries({ ...image.env, ...environment }).map(([key, value]) => [
      key,
      localised(value),
    ]);
    const local = {
      PATH: process.env.PATH,
      HOST: '127.0.0.1',
      PORT: String(ports[name] ?? 0),
      KAFKA_TOPIC_PREFIX: ports.prefix,
    };
    return [program, args, { cwd: app, env: { ...Object.fromEntries(own), ...local } }];
  }

  async function startProxy() {
    const conf = fs
      .readFileSync('deploy/compose/proxy.conf', 'utf8')
      .replace('listen 8080', `listen 127.0.0.1:${ports.proxy}`)
      .replace('/dev/stdout', `${folder}/access.log`);
    const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi']
      .map((kind) => `${kind}_temp_path ${folder};`)
      .join(' ');
    fs.writeFileSync(
      `${folder}/nginx.conf`,
      `daemon off; master_process off; pid ${folder}/nginx.pid; events {} http { access_log off; ${temporary}\n${localised(conf)} }`,
    );
    const nginx = spawn('nginx', ['-e', 'stderr', '-c', `${folder}/nginx.conf`], {
      env: { PATH: `${process.env.PATH}:/usr/sbin` },
    });
    nginx.stderr.on('data', (chunk) => (proxyLog += chunk));
    children.push(nginx);
    proxy = `http://127.0.0.1:${ports.proxy}`;
    await until(
      () =>
        fetch(`${proxy}/health/live`).then(
          ({ ok }) => ok,
          () => false,
        ),
      'the proxy',
    );
  }

  beforeAll(async () => {
    folder = scratchFolder();
    [postgres, app] = await Promise.all([
      startOwnPostgres(),
      layOutImage(folder, (line, cwd) => runProgram('sh', ['-c', line], { cwd, env: npmEnvironment() })),
    ]);
    fs.copyFileSync('deploy/compose/make-secrets', `${folder}/make-secrets`);
    await runProgram(`${folder}/make-secrets`, []);
    for (const statement of fs.readFileSync('deploy/compose/databases.sql', 'utf8').trim().split('\n'))
      await query(postgres.url, statement);
    const password = fs.readFileSync(`${folder}/secrets/database-password`, 'utf8');
    await query(postgres.url, `CREATE ROLE compose LOGIN SUPERUSER PASSWORD '${password}'`);

    ports = { prefix: `${randomUUID()}.` };
    for (const name of [...SERVICES, 'proxy']) ports[name] = await freePort();
    localised = (value) =>
      String(value)
        .replaceAll('hoken@postgres:5432', `compose@${new URL(postgres.url).host}`)
        .replace('kafka:9092', kafkaBrokers)
        .replace('/run/secrets', `${folder}/secrets`)
        .replace(/(\w+):4600/g, (_, name) => `127.0.0.1:${ports[name]}`);

    expect(await runProgram(...containerOf('migrate'))).toContain('Up to date: settlement');
    for (const name of SERVICES) {
      const [program, args, options] = containerOf(name);
      children.push(spawn(program, args, { ...options, stdio: 'ignore' }));
    }
    for (const name of SERVICES) {
      const [, program, ...args] = services[name].healthcheck.test;
      await until(
        () =>
          runProgram(program, args, containerOf(name)[2]).then(
            () => true,
            () => false,
          ),
        `${name} to be healthy`,
        60_000,
        500,
      );
    }
    await startProxy();
  }, 300_000);

  afterAll(async () => {
    await Promise.all(children.map((child) => child.kill() && once(child, 'exit')));
    await postgres?.stop();
  });

  const cli = (command) =>
    hoken(command, { HOKEN_URL: proxy, HOKEN_SIGNING_KEY_FILE: path.join(folder, 'secrets/signing-key') });

  it("takes the README's steps from a catalogue to a month-end", async () => {
    const [, steps] = /## Your own book.*?```sh\n(.*?)```/s.exec(fs.readFileSync('README.md', 'utf8'));
    const script = steps
      .replaceAll('npx hoken', 'node dist/apps/cli/main.js')
      .replace('reserves.xlsx', `${folder}/reserves.xlsx`);
    const env = {
      PATH: process.env.PATH,
      HOKEN_URL: proxy,
      HOKEN_SIGNING_KEY_FILE: `${folder}/secrets/signing-key`,
    };
    expect(await runProgram('sh', ['-ec', script], { cwd: app, env })).toContain('Total asset requirement');
    expect((await cli('surrender quote DEMO-004 --date 2025-12-31')).stdout).toContain('502,121');
    expect(await cli('replica verify')).toMatchObject({ code: 0 });
    expect(await cli('status')).toMatchObject({ code: 0 });
  }, 300_000);

  it('sends every route to the service that has it, serves the console, and keeps searches out of its log', async () => {
    const { paths } = await (await fetch(`${proxy}/openapi.json`)).json();
    const routes = Object.entries(paths).filter(([route]) => route.startsWith('/v1/'));
    expect(new Set(routes.map(([route]) => route.split('/')[2]))).toEqual(
      new Set([...Object.values(SERVICE_PATHS).flat(), 'session']),
    );
    for (const [route, methods] of routes) {
      const { status } = await fetch(`${proxy}${route.replace(/\{\w+\}/g, 'a%2Fb')}?search=SomeName`, {
        method: Object.keys(methods)[0].toUpperCase(),
      });
      expect([route, status]).toEqual([route, 401]);
    }
    expect(await (await fetch(`${proxy}/console/policies`)).text()).toContain('<div id="root">');
    expect((await fetch(`${proxy}/metrics`)).status).toBe(404);
    const log = fs.readFileSync(`${folder}/access.log`, 'utf8') + proxyLog;
    expect([log.includes('/v1/policies'), log.includes('SomeName')]).toEqual([true, false]);
  });
});
