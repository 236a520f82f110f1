import fs from 'node:fs';
import path from 'node:path';
import { scratchFolder, startNode } from '../support/processes.ts';
import { npmEnvironment, runProgram } from '../support/programs.ts';
import { until } from '../support/servers.ts';

const npm = (cwd, ...args) => runProgram('npm', args, { cwd, env: npmEnvironment() });

const SOURCES = {
  async 'npm pack'(folder) {
    const [{ filename, files }] = JSON.parse(
      await npm(process.cwd(), 'pack', '--json', '--pack-destination', folder),
    );
    expect(
      files.map((file) => file.path).filter((file) => /\.test\.|^dist\/bench|stamp|secrets\//.test(file)),
    ).toEqual([]);
    return path.join(folder, filename);
  },

  /** A repository of the working tree, so that what is not yet committed is tested too. */
  async 'a git URL'(folder) {
    const repository = path.join(folder, 'hoken');
    const files = await runProgram('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']);
    for (const file of files.split('\0').filter((name) => fs.existsSync(name)))
      fs.cpSync(file, path.join(repository, file));
    await runProgram(
      'sh',
      [
        '-c',
        'git init -q && git add -A && git -c user.name=test -c user.email=test@example.com commit -qm test',
      ],
      { cwd: repository },
    );
    return `git+file://${repository}`;
  },
};

const PROGRAM = `
  import { addMonths, Amount, round } from 'hoken/actuarial';
  import { type MessageCode, type PolicyVersion, policyVersion } from 'hoken/contracts';

  const yen: string = round(new Amount('10.5'), { currency: 'JPY' }).toFixed();
  // @ts-expect-error A version is a number, so the types are not \`any\`.
  const wrong: PolicyVersion['version'] = '1';
  // @ts-expect-error There is no such code.
  const code: MessageCode = 'nonsense';
  // @ts-expect-error There is no such currency.
  const unused = () => round(new Amount(1), { currency: 'XYZ' });
  console.log(JSON.stringify([yen, addMonths('2024-01-31', 1), policyVersion.safeParse({}).success]));`;

/** Prints the packages that a program loads. */
const WATCHER = `
  import { registerHooks } from 'node:module';
  const loaded = new Set();
  registerHooks({ load: (url, context, next) => (loaded.add(/.*node_modules\\/((?:@[^/]+\\/)?[^/]+)/.exec(url)?.[1]), next(url, context)) });
  process.on('exit', () => console.log([...loaded].filter(Boolean).sort().join()));`;

describe.each(Object.keys(SOURCES))('installed from %s', (source) => {
  let project, cli;

  beforeAll(async () => {
    project = scratchFolder();
    const spec = await SOURCES[source](scratchFolder());
    fs.writeFileSync(path.join(project, 'package.json'), '{ "type": "module", "private": true }');
    await npm(project, 'install', spec);
    cli = path.join(project, 'node_modules/.bin/hoken');
  }, 600_000);

  it('walks through the demo', async () => {
    expect(await runProgram(cli, ['demo'], { cwd: project, env: { PATH: process.env.PATH } })).toMatch(
      /Payout \(JPY\) +502,121[^]*That was a temporary copy/,
    );
  });

  it('serves the API and the console', async () => {
    const server = startNode([cli, 'serve', '--port', '0'], {}, project);
    const [, origin, token] = await until(
      () => /(http:\S+?)\/console\/#token=(\S+)/.exec(server.stdout),
      'the link',
    );
    const [script] = /\/console\/assets\/\S+\.js/.exec(await (await fetch(`${origin}/console/`)).text());
    expect(await (await fetch(origin + script)).text()).toContain('解約返戻金');
    const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
    const body = JSON.stringify({ months: 12, levels: [0.5] });
    expect(
      (await fetch(`${origin}/v1/reserving/calculators/equity-quantiles`, { method: 'POST', headers, body }))
        .status,
    ).toBe(200);
    expect((await (await fetch(`${origin}/openapi.json`)).json()).info.title).toBe('Hoken');
    expect((await server.stop()).code).toBe(0);
  });

  it('gives its libraries with types, and without Nest', async () => {
    fs.writeFileSync(path.join(project, 'program.ts'), PROGRAM);
    fs.writeFileSync(path.join(project, 'watcher.js'), WATCHER);
    const tsc = path.resolve('node_modules/typescript/bin/tsc');
    await runProgram(
      process.execPath,
      [tsc, '--strict', '--module', 'nodenext', '--target', 'es2023', 'program.ts'],
      { cwd: project },
    );
    const output = await runProgram(process.execPath, ['--import', './watcher.js', 'program.js'], {
      cwd: project,
    });
    expect(output).toBe('["11","2024-02-29",false]\ndecimal.js,hoken,zod\n');
  });
});
