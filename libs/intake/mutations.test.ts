import fc from 'fast-check';
import iconv from 'iconv-lite';
import { InputError } from '#errors';
import { fileOf, rowsOf, workbookParts, zipOf } from './files/files.fixture.ts';
import { type InputFile, field, readTables, readUnitPrices, readYieldCurves } from './index.ts';
import { oneAxis, twoAxes, xtbml } from './tables/xtbml.fixture.ts';

const SEED = 19_890_108;

const fields = {
  code: field.text({ required: true }),
  date: field.date(),
  amount: field.decimal(),
  term: field.integer(),
};
const readRecords = (file: InputFile) => rowsOf(file, fields);
const workbook = workbookParts({
  data: [
    Object.keys(fields),
    [{ stored: 7, format: '0000' }, { stored: 45_383, format: 'yyyy/m/d' }, 1.5, 10],
  ],
});

const TOKENS = [
  '',
  '',
  ',',
  ';',
  '"',
  '\n',
  '\0',
  '\xff',
  '-',
  '.',
  '9',
  '99999999999',
  'e99',
  '<',
  '>',
  '&',
  '%',
  'age',
];
const edits = fc.array(fc.tuple(fc.nat(9999), fc.nat(6), fc.constantFrom(...TOKENS)), {
  minLength: 1,
  maxLength: 4,
});

function mutate(bytes: Buffer, changes: [number, number, string][]): Buffer {
  return changes.reduce((current, [position, removed, token]) => {
    const at = position % (current.length + 1);
    return Buffer.concat([
      current.subarray(0, at),
      Buffer.from(token, 'latin1'),
      current.subarray(at + removed),
    ]);
  }, bytes);
}

async function expectResultOrRefusal(reading: Promise<unknown>): Promise<void> {
  await reading.then(
    (result) =>
      JSON.stringify(
        result,
        (_, value) => (typeof value === 'number' && expect(Number.isFinite(value)).toBe(true)) || value,
      ),
    (error) => {
      if (!(error instanceof InputError)) throw error;
    },
  );
}

it.each<[string, (file: InputFile) => Promise<unknown>, string | Buffer]>([
  [
    'an extract',
    readRecords,
    'Title\ncode,date,amount,term\nA,13/04/2024,"1,000.50",10\nB,R6.4.1,1億2万,5\nTotal,,3,',
  ],
  ['a workbook', readRecords, await zipOf(workbook)],
  [
    'XTbML',
    readTables,
    xtbml([twoAxes({ 0: { 1: 0.1, 2: 0.2 }, 1: { 1: 0.2, 2: '' } }), oneAxis({ 2: 0.5, 3: 1 })]),
  ],
  [
    'an SOA export',
    readTables,
    'Table Name:,T\nTable # ,1\nRow\\Column,1,2\n0,0.1,0.2\nTable # ,2\nRow\\Column,1,\n2,0.5,\n3,1,',
  ],
  ['a plain table', readTables, ',A,,B\nage,male,female,lx\n0,0.1,0.2,100\n1,0.2,0.3,50\n2,1,1,0'],
  ['a select table', readTables, 'age,1,2,ultimate\n0,0.1,0.2,0.3\n1,0.2,0.3,1'],
  [
    'yields',
    readYieldCurves,
    iconv.encode('金利,,(単位 : %)\n基準日,1年,2年\nR7.1.6,0.4,-\nR7.1.7,-0.1,0.6', 'shift_jis'),
  ],
  ['unit prices', readUnitPrices, 'date,fund,price\n2024-04-01,A,10.5\n2024-04-02,A,11'],
])('gives a result or a refusal for %s, however damaged', async (_, read, sample) => {
  await read(fileOf(sample));
  const property = fc.asyncProperty(edits, (changes) =>
    expectResultOrRefusal(read(fileOf(mutate(Buffer.from(sample), changes)))),
  );
  await fc.assert(property, { seed: SEED, numRuns: 250, timeout: 5000 });
});

it('gives a result or a refusal for a sound archive of damaged parts', async () => {
  const property = fc.asyncProperty(
    fc.constantFrom(...Object.entries(workbook)),
    edits,
    async ([path, xml], changes) => {
      const parts = { ...workbook, [path]: mutate(Buffer.from(xml), changes).toString() };
      await expectResultOrRefusal(readRecords(fileOf(await zipOf(parts, false))));
    },
  );
  await fc.assert(property, { seed: SEED, numRuns: 250, timeout: 5000 });
});
