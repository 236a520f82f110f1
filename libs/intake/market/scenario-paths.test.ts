import { fileOf } from '../files/files.fixture.ts';
import { readScenarioPaths } from './scenario-paths.ts';

async function read(lines, options = {}) {
  const paths = [];
  for await (const path of readScenarioPaths(fileOf(lines), { unit: 'factor', ...options }))
    paths.push([...path]);
  return paths;
}

it.each([
  [['1.01,0.98,1.5e0,0.75', '', '0.99,1,1.02,1.03,'], {}],
  [
    ['Equity scenarios', 'Scenario,1,2,3,4', '1,1.01,0.98,1.5,0.75', '2,0.99,1,1.02,1.03'],
    { skipColumns: 1 },
  ],
  [['# Exported: 2024-07-12', 'Seed;7', '1,01;0,98;1,5;0,75', '０．９９;1;1,02;1,03'], {}],
  [['m1\tm2\tm3\tm4', '0.01\t-0.02\t0.5\t-0.25', '-0.01\t0\t0.02\t0.03'], { unit: 'return' }],
])('reads %j', async (lines, options) => {
  expect(await read(lines, options)).toEqual([
    [1.01, 0.98, 1.5, 0.75],
    [0.99, 1, 1.02, 1.03],
  ]);
});

it.each(
  [
    [['1,1.01,0.98', '1,0.99,1.02'], 'Column A looks like time zero'],
    [['0.01,0.02,0.01'], 'row 1: The months average 0.0133'],
    [['1.01,1.02,1.01', '1.01,1.02'], 'row 2: This has 2 months, and row 1 has 3'],
    [['1.01,1.02,1.01', '1.01,,1.02'], 'row 2, column B: "" cannot be read'],
    [['1.01,1.02,1.01', 'n/a,n/a,n/a'], 'row 2, column A: "n/a" cannot be read'],
    [['n/a,1.01,1.02,x,y,z', '1.01,1.02,1.01'], 'row 1, column A: "n/a" cannot be read'],
    [['#N/A,#N/A', '1.01,1.02'], 'row 1, column A: "#N/A" cannot be read'],
    [['1.2%,-1%', '1.01,1.02'], 'row 1, column A: "1.2%" cannot be read'],
    [['1,1,1.01', '2,1,1.02'], 'Column B looks like time zero', { skipColumns: 1 }],
    [['a,b,c'], 'There are no scenarios'],
  ].map(([lines, reason, options]) => [lines, reason, options]),
)('refuses %j', async (lines, reason, options) => {
  await expect(read(lines, options)).rejects.toThrow(reason);
});
