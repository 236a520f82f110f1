// Installs, generates and compiles whatever is missing or out of date. Needs only Node and npm.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

process.chdir(path.join(import.meta.dirname, '..'));

function run(command, args, options = {}) {
  const { status } = spawnSync(command, args, { stdio: ['ignore', 2, 2], ...options });
  if (status !== 0) process.exit(status ?? 1);
}

function filesUnder(folder, pattern) {
  if (!fs.existsSync(folder)) return [];
  return fs
    .readdirSync(folder, { recursive: true })
    .filter((file) => pattern.test(file))
    .map((file) => path.join(folder, file))
    .sort();
}

/** Runs `work` unless `stamp` shows that it last ran on the same `inputs`. */
function step(title, stamp, inputs, work) {
  const hash = createHash('sha256');
  for (const file of inputs) hash.update(file).update(fs.readFileSync(file));
  const digest = hash.digest('hex');
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === digest) return;
  console.error(`${title}…`);
  work();
  fs.writeFileSync(stamp, digest);
}

// npm runs this as `prepare` after it has installed, which it also does for a git URL. Then it must not install again.
const isInstalled = process.env.npm_lifecycle_event === 'prepare' && fs.existsSync('node_modules/typescript');
step('Installing dependencies', 'node_modules/.hoken-stamp', ['package-lock.json'], () => {
  if (!isInstalled) run('npm ci --include=dev --loglevel=error --no-audit --no-fund', [], { shell: true });
});

for (const schema of filesUnder('prisma', /schema\.prisma$/)) {
  const service = /output\s*=\s*"\.\.\/\.\.\/apps\/(\w+)\/generated"/.exec(
    fs.readFileSync(schema, 'utf8'),
  )?.[1];
  if (!service) continue;
  const stamp = `apps/${service}/generated/.stamp`;
  step(`Generating the ${service} database client`, stamp, ['package-lock.json', schema], () =>
    run(
      process.execPath,
      ['node_modules/prisma/build/index.js', 'generate', '--no-hints', '--schema', schema],
      {
        stdio: ['ignore', 'ignore', 2],
        // Generating needs no schema engine; naming any file stops Prisma from downloading one.
        env: { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' },
      },
    ),
  );
}

const generated = 'libs/actuarial/generated';
const kernels = filesUnder('kernel', /\.ts$/);
step(
  'Compiling the projection kernels',
  `${generated}/.stamp`,
  ['package-lock.json', 'scripts/build.js', ...kernels],
  () => {
    fs.rmSync(generated, { recursive: true, force: true });
    const flags = '-O3 --enable simd --runtime stub --noAssert'.split(' ');
    for (const source of kernels) {
      const name = path.basename(source, '.ts');
      const wasm = `${generated}/${name}.wasm`;
      run(process.execPath, ['node_modules/assemblyscript/bin/asc.js', source, ...flags, '-o', wasm]);
      // As a module it loads wherever the library does, with no file to read.
      const bytes = fs.readFileSync(wasm).join();
      fs.writeFileSync(`${generated}/${name}.ts`, `export const KERNEL = new Uint8Array([${bytes}]);\n`);
    }
  },
);

const sources = ['apps', 'libs', 'bench', 'tools']
  .flatMap((folder) => filesUnder(folder, /(?<!\.test|\.fixture)\.ts$/))
  .filter((file) => !file.startsWith(path.join('apps', 'console')));
step('Compiling', 'dist/.stamp', ['package-lock.json', 'tsconfig.json', ...sources], () => {
  // The compiler leaves behind what it made from a file that has since gone, and that would be packed.
  for (const built of ['apps', 'libs'].flatMap((folder) => filesUnder(path.join('dist', folder), /\.js$/))) {
    const stem = built.slice(0, -'.js'.length);
    if (!fs.existsSync(`${path.relative('dist', stem)}.ts`))
      for (const ending of ['.js', '.js.map', '.d.ts']) fs.rmSync(stem + ending, { force: true });
  }
  run(process.execPath, ['node_modules/typescript/bin/tsc']);
  fs.chmodSync('dist/apps/cli/main.js', 0o755);
});

step(
  "Generating the console's client",
  'apps/console/generated/.stamp',
  ['package-lock.json', 'scripts/generate-client.js', 'docs/openapi.json'],
  () => run(process.execPath, ['scripts/generate-client.js']),
);

const pages = [...filesUnder('apps/console', /\.(tsx?|css|html|svg)$/), ...filesUnder('examples', /\.\w+$/)];
step(
  'Bundling the console',
  'dist/.console-stamp',
  [
    'package-lock.json',
    'libs/actuarial/traditional/plans.ts',
    'libs/contracts/findings.ts',
    'libs/contracts/words.ts',
    ...filesUnder('libs/errors', /\.ts$/),
    ...pages,
  ],
  () =>
    run(process.execPath, ['node_modules/vite/bin/vite.js', 'build', 'apps/console', '--logLevel', 'warn']),
);
