import path from 'node:path';

/** A file among the public data and expected values, which are not part of the project. */
export function referenceFile(...names) {
  const folder = process.env.HOKEN_REFERENCE_DIR;
  if (!folder) throw new Error('Set HOKEN_REFERENCE_DIR to the folder that holds data/ and cases/.');
  return path.resolve(folder, ...names);
}
