import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { sentence } from '#errors';
import {
  chooseTable,
  field,
  openRecords,
  readTables,
  readYieldCurves,
  type Fields,
  type InputFile,
  type Values,
} from '#intake';

const root = process.env.HOKEN_REFERENCE_DIR;
if (!root) throw new Error('Set HOKEN_REFERENCE_DIR to the folder that holds data/.');
const data = join(root, 'data');

const file = (path: string): InputFile => ({ name: basename(path), path: join(data, path) });
const filesIn = (folder: string): string[] =>
  readdirSync(join(data, folder)).map((name) => `${folder}/${name}`);
const mortality = async (path: string, choice?: string) => {
  const chosen = chooseTable(await readTables(file(path)), path, 'mortality', choice);
  return { ...chosen, warnings: chosen.warnings.map((warning) => sentence(warning, 'en')) };
};

/** Each table's figures in file order, found by pattern and not by the reader under test. */
function figuresIn(path: string): number[][] {
  const tables = readFileSync(join(data, path), 'utf8').split('<Table>').slice(1);
  return tables.map((xml) =>
    [...xml.matchAll(/<Y t="[^"]*">\s*([^<\s]+)\s*</g)].map(([, text]) => Number(text)),
  );
}

describe('XTbML', () => {
  const special = /t(1460|1479)\.xml|\.xlsx$/;
  const scales = /t(1440|2583|2584)\.xml/;

  it.each([...filesIn('mortality'), ...filesIn('mortality-odd')].filter((path) => !special.test(path)))(
    '%s keeps every published rate',
    async (path) => {
      const { table } = chooseTable(
        await readTables(file(path)),
        path,
        scales.test(path) ? 'improvement' : 'mortality',
      );
      const select = table.select ? [table.select.rates.flat().filter((rate) => rate !== null)] : [];
      expect([...select, table.rates]).toEqual(figuresIn(path));
      expect(table.closed).toBe(scales.test(path) ? undefined : true);
      const ultimate = readFileSync(join(data, path), 'utf8').split('<Table>').at(-1) ?? '';
      expect(table.startAge).toBe(Number(/<Y t="([^"]*)"/.exec(ultimate)?.[1]));
    },
  );

  it.each(filesIn('soa-csv'))('%s equals its XTbML twin', async (path) => {
    expect(await readTables(file(path))).toEqual(
      await readTables(file(`mortality/${basename(path, '.csv')}.xml`)),
    );
  });

  it('leaves the empty corners of a select table absent', async () => {
    const young = (await mortality('mortality-odd/t1076.xml')).table.select?.rates[0];
    expect(young?.findIndex((rate) => rate !== null)).toBe(16);
    const old = (await mortality('mortality/t1152.xml')).table.select?.rates[100];
    expect(old?.slice(20)).toEqual([0.897, null, null, null, null]);
  });

  it('takes duration 0 as the first policy year', async () => {
    const select = (await mortality('mortality-odd/t1447.xml')).table.select;
    expect([select?.startAge, select?.rates[0]?.length, select?.rates[0]?.[0]]).toEqual([16, 15, 0.00043]);
  });

  it.each([
    ['mortality-odd/t2050.xml', /declares Age 0 to 105/],
    ['mortality-odd/t2319.xml', /declares a Duration axis/],
    ['mortality/t3265.xml', /is 0\.5\. The table is closed/],
  ])('warns of %s', async (path, warning) => {
    expect((await mortality(path)).warnings).toContainEqual(expect.stringMatching(warning));
  });

  it('asks which of two one-axis tables is meant', async () => {
    const path = 'mortality-odd/t1479.xml';
    await expect(mortality(path)).rejects.toThrow('the table option (--table)');
    await expect(mortality(path, '1')).rejects.toThrow('no rate for age 3');
    expect((await mortality(path, '2')).table.rates).toEqual(figuresIn(path)[1]);
  });

  it.each([
    ['mortality-odd/t1440.xml', 'an improvement scale'],
    ['mortality-odd/t1460.xml', 'Claim Incidence'],
  ])('refuses %s as mortality', async (path, reason) => {
    await expect(mortality(path)).rejects.toThrow(reason);
  });
});

it('finds the six tables of the Japanese workbook', async () => {
  const path = 'mortality-odd/several-tables-ja.xlsx';
  expect(await readTables(file(path))).toHaveLength(6);
  expect((await mortality(path, '2020 死亡保険用 男')).table.rates[40]).toBe(0.0013);
  expect((await mortality(path, '2020 死亡保険用 女')).table.rates[40]).toBe(0.00078);
  expect((await mortality(path, '年金 男')).table.startAge).toBe(16);
  const { startAge, rates } = (await mortality(path, '年金 女')).table;
  expect([startAge, rates[40 - 16]]).toEqual([16, 0.00052]);
});

describe('yields', () => {
  it.each(filesIn('yields').filter((path) => !path.includes('mojibake')))(
    '%s keeps every rate',
    async (path) => {
      const lines = readFileSync(join(data, path), 'latin1')
        .split(/\r?\n/)
        .filter((line) => /^[SHR]?\d/.test(line));
      const published = lines.map((line) =>
        line
          .split(',')
          .slice(1)
          .filter((cell) => /\d/.test(cell))
          .map((cell) => Number(`${cell}e-2`) + 0),
      );
      const { curves } = await readYieldCurves(file(path));
      expect(curves.map(({ points }) => points.map(({ rate }) => rate))).toEqual(
        path.includes('treasury') ? published.toReversed() : published,
      );
    },
  );

  it.each([
    ['jgbcm.csv', '2025-10-01', '2025-10-16', 12, 480],
    ['jgbcm_all.csv', '1974-09-24', '2026-06-30', 12, 480],
    ['daily-treasury-rates-2000.csv', '2000-01-03', '2000-12-29', 3, 360],
    ['daily-treasury-rates-2024.csv', '2024-01-02', '2024-06-25', 1, 360],
  ])('%s runs from %s to %s', async (name, ...expected) => {
    const { curves } = await readYieldCurves(file(`yields/${name}`));
    const last = curves.at(-1);
    expect([curves[0]?.date, last?.date, last?.points[0]?.months, last?.points.at(-1)?.months]).toEqual(
      expected,
    );
  });

  it('refuses the damaged re-save with the cause', async () => {
    await expect(readYieldCurves(file('yields/jgbcm.mojibake.csv'))).rejects.toThrow('wrong encoding');
  });
});

describe('policies', () => {
  const fields = {
    id: field.text({ headers: ['policy id', 'point id'], required: true }),
    issueDate: field.date({ headers: ['entry date'], required: true }),
    ageAtEntry: field.integer({ required: true }),
    sex: field.choice({ male: ['M'], female: ['F'] }, { required: true }),
    sumAssured: field.decimal({ required: true }),
  } satisfies Fields;

  it.each([
    [
      'lifelib-term-10000.xlsx',
      10_000,
      { id: '10000', issueDate: '2008-03-16', ageAtEntry: 22, sex: 'female', sumAssured: '576000' },
    ],
    [
      'lifelib-gmxb.csv',
      8,
      { id: '8', issueDate: '2018-12-05', ageAtEntry: 70, sex: 'female', sumAssured: '500000' },
    ],
  ])('%s has %i policies', async (name, count, last) => {
    const policies: Values<typeof fields>[] = [];
    for await (const batch of (await openRecords(file(`policies/${name}`), fields)).batches())
      policies.push(...batch.flatMap((row) => (row.kind === 'record' ? [row.values] : [])));
    expect([policies.length, policies.at(-1)]).toEqual([count, last]);
  });
});
