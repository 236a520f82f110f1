import fs from 'node:fs';
import path from 'node:path';
import { scratchFolder } from '../support/processes.ts';
import { runProgram } from '../support/programs.ts';

/** Checks a tree in which each file imports a type from each file that it lists. */
function check(tree) {
  const cwd = scratchFolder();
  for (const file of new Set([Object.keys(tree), Object.values(tree)].flat(2))) {
    const imports = (tree[file] ?? []).map(
      (target, index) =>
        `import type { T as T${index} } from './${path.relative(path.dirname(file), target)}';`,
    );
    fs.mkdirSync(path.join(cwd, 'app', path.dirname(file)), { recursive: true });
    fs.writeFileSync(path.join(cwd, 'app', file), [...imports, 'export type T = string;'].join('\n'));
  }
  return runProgram(process.execPath, [path.resolve('scripts/import-cycles.js'), 'app'], { cwd });
}

it.each([
  ['two files', { 'a.ts': ['b.ts'], 'b.ts': ['a.ts'] }, /Files in a cycle: app\/(a|b).ts → /],
  [
    'two folders',
    { 'a/1.ts': ['b/1.ts'], 'b/2.ts': ['a/2.ts'] },
    /Folders in a cycle[^]*b\/2.ts imports app\/a\/2.ts/,
  ],
  ['two folders, by a subfolder', { 'a/1.ts': ['b/inner/1.ts'], 'b/2.ts': ['a/2.ts'] }, /Folders in a cycle/],
  [
    'two folders, by a file beside them',
    { 'a/1.ts': ['x.ts'], 'x.ts': ['b/1.ts'], 'b/2.ts': ['a/2.ts'] },
    /Folders in a cycle/,
  ],
])('finds a cycle between %s', async (_, tree, fault) => {
  await expect(check(tree)).rejects.toThrow(fault);
});

it('allows folders in layers, a test that looks upwards, and a cycle in generated code', async () => {
  const tree = {
    'main.ts': ['a/1.ts', 'b/1.ts'],
    'a/1.ts': ['b/1.ts', 'shared.ts'],
    'b/1.ts': ['shared.ts', 'generated/1.ts'],
    'b/1.test.ts': ['a/1.ts'],
    'generated/1.ts': ['generated/2.ts'],
    'generated/2.ts': ['generated/1.ts'],
  };
  await expect(check(tree)).resolves.toBe('');
});
