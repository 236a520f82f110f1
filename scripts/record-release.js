// Records what this version stores and offers, for later ones to be tested against. Run it once for each release.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { publicNames } from './public-names.js';

const TODAY = '2026-01-15';
const CLI = 'dist/apps/cli/main.js';

const { version } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
const folder = `test/compatibility/releases/${version}`;
if (fs.existsSync(folder))
  throw new Error(`${folder} exists, and a release is never recorded again. Raise the version.`);

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'hoken-release-'));
const data = ['--data', path.join(scratch, 'data')];
const env = { PATH: process.env.PATH, HOKEN_USER: 'demo', HOKEN_TODAY_FILE: path.join(scratch, 'today') };
fs.writeFileSync(env.HOKEN_TODAY_FILE, TODAY);
const hoken = (words) =>
  JSON.parse(execFileSync(process.execPath, [CLI, ...words.split(' '), ...data, '--json'], { env }));
const write = (name, content, indent) =>
  fs.writeFileSync(`${folder}/${name}.json`, `${JSON.stringify(content, null, indent)}\n`);

const server = spawn(process.execPath, [CLI, 'serve', '--demo', '--port', '0', ...data], {
  env,
  stdio: ['ignore', 'pipe', 'inherit'],
});
try {
  let printed = '';
  for await (const chunk of server.stdout.iterator({ destroyOnReturn: false }))
    if ((printed += chunk).includes('Ctrl-C')) break;
  const [, origin, token] = /(http:\S+?)\/console\/#token=(\S+)/.exec(printed);

  const quote = hoken('surrender quote OWN-1 --bind --reduce-to 3000000').id;
  hoken(`surrender accept ${quote}`);
  hoken('policy repay OWN-1 --date 2026-01-20');
  const valuation = hoken('valuation approve 2025-12').id;

  const targets = [
    ...[
      'policies',
      'policies?search=life+1',
      'policies/OWN-1/history',
      'policies/SOLD-1/history',
      'pending-changes',
      'imports',
      'periods',
      'journal/2026-01',
    ],
    ...[
      'products',
      'products/endowment',
      'tables/illustrative-male',
      'yield-curves/jpy',
      `surrender-quotes/${quote}`,
    ],
    ...[
      'valuation-bases',
      'valuations',
      `valuations/${valuation}/analysis`,
      `valuations/${valuation}/policies`,
      'capital-runs',
      'sales',
    ],
  ];
  const answers = {};
  for (const target of targets) {
    const response = await fetch(`${origin}/v1/${target}`, { headers: { authorization: `Bearer ${token}` } });
    if (!response.ok) throw new Error(await response.text());
    answers[target] = await response.json();
  }

  fs.mkdirSync(folder, { recursive: true });
  hoken(`backup create ${folder}/backup.zip`);
  write('answers', { today: TODAY, answers });
  write('names', await publicNames(), 2);
  for (const name of ['openapi', 'asyncapi'])
    write(name, JSON.parse(fs.readFileSync(`docs/${name}.json`, 'utf8')));
} finally {
  if (server.kill()) await once(server, 'exit');
  fs.rmSync(scratch, { recursive: true });
}
