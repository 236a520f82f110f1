import { inspect } from '../../libs/intake/files/format.ts';
import { allRows } from '../../libs/intake/grids/grid.ts';
import { openGrids } from '../../libs/intake/grids/open-grids.ts';
import { textsOf } from '../../libs/intake/grids/row.ts';
import { LIMITS } from '../../libs/intake/limits.ts';
import { referenceFile } from './reference.ts';

const EXAMPLE = 'examples/lifelib/projection';

const workbook = (name) => referenceFile('data/projection', `${name}.xlsx`);

/** A workbook's rows as text by header, to Excel's 15 digits. An empty cell is a merged one, and repeats the cell above. */
export async function lifelibRows(name) {
  const file = { name, path: workbook(name) };
  const [sheet] = await openGrids(file, await inspect(file, {}, LIMITS.fileBytes), {});
  const [headers, ...rows] = (await allRows(sheet)).map(textsOf);
  let above = {};
  return rows.map(
    (cells) =>
      (above = Object.fromEntries(headers.map((header, at) => [header, cells[at] || above[header]]))),
  );
}

/** Imports lifelib's 10,000 policies and their tables as published, closes 2024-12, and returns its valuation. */
export async function closeLifelibBook(system) {
  const load = (noun, name, options) => system.run([noun, 'import', workbook(name), ...options.split(' ')]);
  await load('table', 'mort_table', '--id lifelib-mortality --select-by attained-age --last-is-ultimate');
  await load(
    'filed-table',
    'premium_table',
    '--id lifelib-premiums --holds premium-rates --per 1 --sex both --mode monthly',
  );
  await system.run(`product publish ${EXAMPLE}/product.yaml`);
  await system.run(`basis publish ${EXAMPLE}/basis.yaml`);
  const { summary } = await load(
    'policy',
    'model_point_table',
    `--as-at 2024-12-31 --mapping ${EXAMPLE}/mapping.yaml`,
  );
  expect(summary).toMatchObject({ rows: { bad: 0 }, book: { inForce: 10_000, ended: 0 } });
  await system.run('month close 2024-12');
  const valuation = await system.run(`valuation export 2024-12 ${system.file('valuation.csv')}`);
  expect(valuation).toMatchObject({ exceptions: 0, byCurrency: [{ currency: 'USD', policies: 10_000 }] });
  return valuation;
}
