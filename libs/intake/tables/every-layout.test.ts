import fc from 'fast-check';
import iconv from 'iconv-lite';
import { InputError } from '#errors';
import { fileOf, workbookOf } from '../files/files.fixture.ts';
import { readTable } from '../index.ts';
import { DOUBTFUL, ORDINARY } from './layouts.fixture.ts';

const models = fc.record({
  level: fc.integer({ min: 20, max: 90 }).map((count) => count / 100_000),
  lastAge: fc.constantFrom(100, 105, 110),
  sex: fc.constantFrom('male', 'female'),
  year: fc.constantFrom(2019, 2020, 2021),
  by: fc.constantFrom('issue-age', 'attained-age'),
  container: fc.constantFrom(',', '\t', ';', 'utf-16', 'xlsx'),
  damage: fc.record({ row: fc.nat(), how: fc.constantFrom('dropped', 'doubled', 'cut') }),
});
const SEEDED = { seed: 18, numRuns: 2, unbiased: true, endOnFailure: true };

function fileFor({ rows, sheets, text }, container) {
  if (text) return fileOf(text);
  if (sheets || container === 'xlsx') return workbookOf(sheets ?? { Sheet1: rows });
  const delimiter = container === 'utf-16' ? '\t' : container;
  const quoted = (cell) => (String(cell).includes(',') ? `"${cell}"` : cell);
  const lines = rows.map((row) => row.map(quoted).join(delimiter)).join('\r\n');
  return fileOf(container === 'utf-16' ? iconv.encode(lines, 'utf-16') : lines);
}

async function figuresOf(layout, container) {
  const { table } = await readTable(await fileFor(layout, container), layout.options ?? {});
  const { startAge, rates, select, startYear, byYear } = table;
  return byYear ? { startAge, startYear, byYear } : { startAge, rates, select };
}

async function expectRightOrRefused(layout, container) {
  const outcome = await figuresOf(layout, container).catch((error) => error);
  if (!(outcome instanceof InputError)) expect(outcome).toEqual(layout.truth);
}

/** Each layout has four variants, and every one is tried. */
const holds = (law) =>
  fc.assert(
    fc.asyncProperty(models, async (model) => {
      for (const variant of [0, 1, 2, 3]) await law({ ...model, variant });
    }),
    SEEDED,
  );

it.each(Object.keys(ORDINARY))('reads %s', (name) =>
  holds(async (model) => {
    const layout = ORDINARY[name](model);
    expect(await figuresOf(layout, model.container)).toEqual(layout.truth);
  }),
);

it.each(Object.keys(DOUBTFUL))('reads right or refuses %s', (name) =>
  holds((model) => expectRightOrRefused(DOUBTFUL[name](model), model.container)),
);

// A table that has lost its first or last row is a sound, shorter table, so the damage is done between them.
it.each(['CDC', 'SSA period table', 'years across', 'select, by issue age', 'select, by attained age'])(
  'reads right or refuses %s with a damaged row',
  (name) =>
    holds((model) => {
      const { rows, ...layout } = ORDINARY[name](model);
      const at = 5 + ((model.damage.row + model.variant) % (rows.length - 8));
      const instead = { dropped: [], doubled: [rows[at], rows[at]], cut: [rows[at].slice(1)] }[
        model.damage.how
      ];
      return expectRightOrRefused({ ...layout, rows: rows.toSpliced(at, 1, ...instead) }, model.container);
    }),
);
