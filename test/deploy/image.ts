import fs from 'node:fs';
import path from 'node:path';

const stages = fs
  .readFileSync('Dockerfile', 'utf8')
  .split(/^FROM .*$/m)
  .slice(1)
  .map((stage) => (name) => [...stage.matchAll(new RegExp(`^${name} (.*)$`, 'gm'))].map(([, rest]) => rest));
const [, dependencies, final] = stages;

/** What the Dockerfile's last stage declares. */
export const image = {
  env: Object.fromEntries(final('ENV').flatMap((line) => line.split(' ').map((pair) => pair.split('=')))),
  entrypoint: JSON.parse(final('ENTRYPOINT')[0]),
  user: final('USER')[0],
};

/** Lays the image's files out in `folder` by the Dockerfile's own steps. This checkout stands in for its build stage. */
export async function layOutImage(folder, runShell) {
  const roots = { build: process.cwd(), dependencies: path.join(folder, 'dependencies') };
  fs.mkdirSync(roots.dependencies);
  for (const file of dependencies('COPY')[0].split(' ').slice(0, -1))
    fs.copyFileSync(file, path.join(roots.dependencies, file));
  await runShell(dependencies('RUN')[0], roots.dependencies);

  const app = path.join(folder, 'app');
  for (const line of final('COPY')) {
    const [, stage, from, to] = /^--from=(\w+) \/build\/(\S+) (\S+)$/.exec(line);
    fs.cpSync(path.join(roots[stage], from), path.join(app, to), { recursive: true, verbatimSymlinks: true });
  }
  return app;
}
