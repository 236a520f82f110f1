import fs from 'node:fs';
import { systemWithProduct } from '../support/lifecycle.ts';
import { CLI, hoken, scratchFolder, startNode } from '../support/processes.ts';
import { runProgram } from '../support/programs.ts';
import { createDatabase, query, until } from '../support/servers.ts';
import { SAVER, SAVINGS } from '../support/steps.ts';
import { startSystem } from '../support/system.ts';

it('copies a database at one moment while it is written to, and the copy carries on', async () => {
  const system = await systemWithProduct();
  const file = system.file('backup.zip');
  const issue = () => system.post('policies', { ...SAVER, owner: 'Tab\\t "見本" \\N' });
  await issue();
  let isDone = false;
  const backup = hoken(['backup', 'create', file], { DATABASE_URL: system.env.DATABASE_URL }).finally(
    () => (isDone = true),
  );
  while (!isDone) await issue();
  expect(await backup).toMatchObject({ code: 0 });

  const env = { DATABASE_URL: await createDatabase() };
  expect(await hoken(['backup', 'restore', file], env)).toMatchObject({ code: 0 });
  const restored = await startSystem({ env });
  await restored.settled();
  await restored.run('replica verify');
  const { policies } = await restored.get('policy/summary');
  expect((await restored.get('journal/2025-01')).accounts[0]).toMatchObject({
    account: 'cash',
    debits: String(120_000 * policies),
  });
  expect(await restored.get('policies/H000000001')).toEqual(await system.get('policies/H000000001'));
  await restored.post('policies', SAVER);
  expect(await hoken(['backup', 'restore', file], env)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('already holds'),
  });
});

it('restores nothing from a damaged or foreign file', async () => {
  const system = await systemWithProduct();
  await hoken(['backup', 'create', system.file('backup.zip')], { DATABASE_URL: system.env.DATABASE_URL });
  const whole = fs.readFileSync(system.file('backup.zip'));
  const flipped = Buffer.from(whole);
  flipped[whole.indexOf('surrender/catalogue_items.copy') + 100] ^= 1;

  const env = { DATABASE_URL: await createDatabase() };
  for (const content of [flipped, whole.subarray(0, whole.length / 2), 'text'])
    expect(await hoken(['backup', 'restore', system.file('bad.zip', content)], env)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('nothing was restored'),
    });
  expect(
    await query(env.DATABASE_URL, "SELECT FROM pg_tables WHERE tablename = '_prisma_migrations'"),
  ).toEqual([]);
});

it('says so, and leaves nothing, when a backup cannot be written', async () => {
  const system = await systemWithProduct();
  await system.sql(
    'policy',
    'INSERT INTO handled_requests SELECT md5(n::text) FROM generate_series(1, 100000) n',
  );
  const env = { PATH: process.env.PATH, DATABASE_URL: system.env.DATABASE_URL };
  const onSmallDisk = runProgram(
    'sh',
    ['-c', `ulimit -f 20; node ${CLI} backup create ${system.file('full.zip')}`],
    { env },
  );
  await expect(onSmallDisk).rejects.toThrow(/Could not write \S+full.zip \(EFBIG\)/);
  expect((await hoken(['backup', 'create', system.file('none/x.zip')], env)).stderr).toMatch(
    /^Could not write/,
  );
  expect(fs.readdirSync(system.folder)).toEqual(['key']);
  expect(
    (await hoken('backup create x.zip', { HOKEN_URL: system.urlOf('policy') }, system.folder)).stderr,
  ).toContain('gives only the API');
});

it('backs an embedded server up, running or stopped, and restores it to a new folder', async () => {
  const cwd = scratchFolder();
  const run = (command) => hoken(command, {}, cwd);
  const serve = async (...options) => {
    const server = startNode([CLI, 'serve', '--port', '0', ...options], {}, cwd);
    await until(() => server.stdout.includes('Ctrl-C'), 'the server');
    return server;
  };
  expect((await run('backup create none.zip')).stderr).toContain('holds no data');

  const first = await serve();
  fs.writeFileSync(`${cwd}/product.json`, JSON.stringify(SAVINGS));
  await run('product publish product.json');
  expect(await run('backup create running.zip')).toMatchObject({ code: 0 });
  await first.stop();
  expect(await run('backup create stopped.zip')).toMatchObject({ code: 0 });
  expect((await run('backup create stopped.zip')).stderr).toContain('exists already');

  expect(await run('backup restore running.zip --data copy')).toMatchObject({ code: 0 });
  const second = await serve('--data', 'copy');
  expect((await run('product list --data copy')).stdout).toContain('savings');
  await second.stop();
});
