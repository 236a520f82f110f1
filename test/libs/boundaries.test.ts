import path from 'node:path';
import { importFault } from '../../scripts/boundaries.js';

const faultOf = (file, specifier) => importFault(path.resolve(file), specifier);

it.each([
  ['apps/policy/service.ts', '../pricing/service.ts'],
  ['apps/policy/service.ts', '../../libs/replicas/index.ts'],
  ['libs/replicas/index.ts', '../../apps/policy/service.ts'],
  ['libs/actuarial/index.ts', '#contracts'],
  ['libs/actuarial/index.ts', 'node:fs'],
  ['libs/contracts/index.ts', '@nestjs/common'],
  ['libs/contracts/index.ts', '#platform/auth/local-tokens'],
])('%s may not import %s', (file, specifier) => {
  expect(faultOf(file, specifier)).toEqual(expect.any(String));
});

it.each([
  ['apps/cli/main.ts', '../pricing/service.ts'],
  ['apps/policy/service.ts', '#replicas'],
  ['libs/contracts/index.ts', '#actuarial'],
])('%s may import %s', (file, specifier) => {
  expect(faultOf(file, specifier)).toBeUndefined();
});
