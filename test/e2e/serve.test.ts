import fs from 'node:fs';
import path from 'node:path';
import { CLI, hoken, scratchFolder, startNode } from '../support/processes.ts';
import { freePort, until } from '../support/servers.ts';

async function serve(cwd, ...words) {
  const server = startNode([CLI, 'serve', ...words], {}, cwd);
  let ended = false;
  void server.ended.then(() => (ended = true));
  await until(() => ended || server.stdout.includes('Hoken is serving'), 'the server');
  return server;
}

it('walks through the demo in a temporary folder, and leaves nothing behind', async () => {
  const folder = scratchFolder();
  const { code, stdout } = await hoken('demo', { TMPDIR: folder }, folder);
  expect(code).toBe(0);
  expect(stdout).toMatch(/Premium .*Payout \(JPY\).*Status +completed/s);
  expect(fs.readdirSync(folder)).toEqual([]);
});

it('keeps the demo through a kill -9, and apart from a real book', async () => {
  const cwd = scratchFolder();
  const port = String(await freePort());
  const run = (command) => hoken(command, {}, cwd);

  const first = await serve(cwd, '--demo', '--port', port);
  for (const [, command] of first.stdout.matchAll(/^ {2}npx hoken (.*)$/gm))
    expect(await run(command)).toMatchObject({ code: 0 });
  expect(await run('serve --demo --port 0')).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(path.join('.hoken', 'demo')),
  });
  expect(await run(`serve --port ${port}`)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`Port ${port} is taken.`),
  });
  await first.stop('SIGKILL');
  expect((await run('policy list')).stderr).toContain('No server is running');

  const second = await serve(cwd, '--demo', '--port', port);
  expect(second.stdout).not.toContain('Load an illustrative catalogue');
  expect((await run('policy show OWN-1')).stdout).toContain('in-force');

  const real = await serve(cwd, '--port', '0');
  expect((await run('policy list')).stderr).toContain('Choose one with --data');
  expect((await second.stop('SIGINT')).code).toBe(0);
  expect((await run('policy list')).stdout).toBe('None.\n');
  const { code, stderr } = await real.stop();
  expect(code).toBe(0);
  expect(
    stderr
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).msg),
  ).toEqual(['serving', 'request', 'stopped']);

  expect((await run('serve --demo --data .hoken/data')).stderr).toContain('holds a real book');
  expect((await run('serve --data .hoken/demo')).stderr).toContain('holds the demo');
});

it.each([
  ['serve policy', {}, 'Set DATABASE_URL'],
  ['serve policy', { DATABASE_URL: 'postgres://127.0.0.1:1/unused' }, 'Set all of OIDC_ISSUER'],
  ['serve', { HOKEN_TIME_ZONE: 'Mars' }, 'HOKEN_TIME_ZONE is "Mars": Expected a time zone'],
  ['serve', { NODE_ENV: 'production' }, 'In production, DATABASE_URL must be set.'],
  [
    'serve policy',
    { DATABASE_URL: 'postgres://127.0.0.1:1/unused', HOKEN_TODAY_FILE: 'none' },
    'Cannot read HOKEN_TODAY_FILE',
  ],
  ['polcy list', {}, 'Did you mean policy?'],
  ['calc policy-values none.yaml', {}, 'There is no file none.yaml.'],
])('explains why "%s" cannot run', async (command, env, reason) => {
  expect(await hoken(command, env, scratchFolder())).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(reason),
  });
});
