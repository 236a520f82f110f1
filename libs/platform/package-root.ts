import fs from 'node:fs';
import path from 'node:path';

function findRoot(folder: string): string {
  return fs.existsSync(path.join(folder, 'package.json')) ? folder : findRoot(path.dirname(folder));
}

/** Where `prisma/` and `examples/` are, whether this runs from source or from `dist/`. */
export const PACKAGE_ROOT = findRoot(import.meta.dirname);
