import { fileOf, workbookOf, workbookParts, zipOf } from '../files/files.fixture.ts';
import { readChecked } from './records.fixture.ts';

const ONE = ['証券番号,契約日,保険金額', 'P1,2024/4/1,5000'];
const TWO = ['証券番号,契約日,保険金額,保険料', 'P1,2024/4/1,5000,1200'];
const amounts = async (file, options?) => {
  const { records, faults } = await readChecked(file, options);
  return [...records.flatMap(({ sumAssured, premium }) => [sumAssured, premium ?? []].flat()), ...faults];
};
const sheet = (header, cell, name = 'data') =>
  workbookOf({
    [name]: [
      ['証券番号', '契約日', header],
      ['P1', '2024/4/1', cell],
    ],
  });

it.each([
  ['a title', ['保有契約一覧（単位：千円）', ...ONE]],
  ['a title in two cells', ['単位,千円', ...ONE]],
  ['a footer', [...ONE, '（単位：千円）']],
  ['a sentence', [...ONE, 'All amounts are in thousands of yen.']],
  ['a second header row', [ONE[0], ',,(千円)', ONE[1]]],
  ['a header row in another language', [ONE[0], 'Policy number,Issue date,Face amount (JPY 000s)', ONE[1]]],
  ['the end of a header', ['証券番号,契約日,face_amount_thousands', ONE[1]]],
  ["the file's name", fileOf(ONE, 'book_千円.csv')],
  ['the name inside a zip', fileOf(await zipOf({ 'out/保有_千円.csv': ONE.join('\n') }), 'book.zip')],
  ['the header row, beside the headers', [`${ONE[0]},,単位:千円`, `${ONE[1]},,`]],
  ['a title in katakana', ['ﾀﾝｲ:ｾﾝｴﾝ', ...ONE]],
  ['a title in older kanji', ['単位：阡円', ...ONE]],
  ["an accountant's title", ["(000's omitted)", ...ONE]],
  ['a format that adds the zeros', await sheet('保険金額', { stored: 5000, format: '#,##0",000"' })],
  ["the sheet's name", await sheet('保険金額', 5000, '契約(千円)')],
  ['a format', await sheet('保険金額', { stored: 5000, format: '#,##0"千円"' })],
  ['a format and the header', await sheet('保険金額(千円)', { stored: 5000, format: '#,##0"千円"' })],
  ['a format that hides three places', await sheet('保険金額', { stored: 5e6, format: '#,##0,"千円"' })],
  ['the header over such a format', await sheet('保険金額(千円)', { stored: 5e6, format: '#,##0,' })],
  ['a format that hides four', await sheet('保険金額', { stored: 5e6, format: '0\\.0,"万円"' })],
])('takes the unit from %s', async (_, file) => {
  expect(await amounts(file)).toEqual(['5000000']);
});

it('finds a footer below thousands of rows', async () => {
  expect(new Set(await amounts([...ONE, ...Array(3000).fill(ONE[1]), '※金額は万円単位']))).toEqual(
    new Set(['50000000']),
  );
});

it.each([
  '※保険金額は千円単位、保険料は円単位',
  '(単位: 保険金額 千円 / 保険料 円)',
  'Note: face amounts in thousands',
])('gives a unit to the column that %s names', async (note) =>
  expect(await amounts([...TWO, note])).toEqual(['5000000', '1200']),
);

it('leaves alone a note on a column that is not read, and an amount in a title', async () => {
  const lines = [
    '保険金額1,000万円以上の契約',
    `${ONE[0]},責任準備金`,
    `${ONE[1]},3`,
    '※責任準備金は百万円単位',
  ];
  expect(await amounts(lines)).toEqual(['5000']);
});

it('asks which amounts a unit is for, and takes the answer', async () => {
  const lines = [...TWO, '（単位：千円）'];
  await expect(amounts(lines)).rejects.toThrow(/row 3: "（単位：千円）" gives a unit.*"保険金額", "保険料"/);
  await expect(amounts(lines, { scales: { sumAssured: 1000 } })).rejects.toThrow('--scale premium=1000');
  expect(await amounts(lines, { scales: { sumAssured: 1000, premium: 1 } })).toEqual(['5000000', '1200']);
});

it.each([
  ['two units', ['(単位:万円)', ...ONE, '(単位:千円)']],
  ['$M, which is thousands to some', ['($M)', ...ONE]],
  ['words that it does not understand', [...ONE, '※千円未満は切り捨て']],
  [
    'a sheet of notes',
    await workbookOf({ data: [ONE[0].split(','), ONE[1].split(',')], 説明: [['単位:千円']] }),
  ],
])('refuses to guess from %s', async (_, file) => {
  await expect(amounts(file)).rejects.toThrow('gives a unit');
});

it("refuses a scale that a column's header contradicts", async () => {
  await expect(amounts(await sheet('保険金額(万円)', 500), { scales: { sumAssured: 1000 } })).rejects.toThrow(
    'another unit',
  );
});

it("takes a term's unit from its header, a second header row, a note or a format", async () => {
  const files = [
    ['証券番号,契約日,保険期間(歳)', 'P1,2024/4/1,65'],
    ['証券番号,契約日,保険期間', ',,（歳）', 'P1,2024/4/1,65'],
    ['証券番号,契約日,保険期間', 'P1,2024/4/1,65', '※保険期間は歳満了'],
    ['証券番号,契約日,保険期間', 'P1,2024/4/1,65', '※保険期間は満了年齢'],
    await sheet('保険期間', { stored: 65, format: '0"歳"' }),
  ];
  for (const file of files) {
    const [{ term }] = (await readChecked(file)).records;
    expect([term.count, term.unit ?? term.usualUnit]).toEqual([65, 'age']);
  }
});

it("takes a unit from the foot of every page, and not from among one table's rows", async () => {
  const note = '単位:千円';
  expect(await amounts([...ONE, note, ONE[1], note])).toEqual(['5000000', '5000000']);
  await expect(amounts([...ONE, note, ONE[1]])).rejects.toThrow(/row 3: .* both above and below/);
});

it("asks about a unit that only a total or a mapped header's romaji gives", async () => {
  const lines = [...ONE, '合計(千円),,5000'];
  await expect(amounts(lines)).rejects.toThrow('--scale sumAssured=1000');
  expect(await amounts(lines, { scales: { sumAssured: 1000 } })).toEqual(['5000000']);
  await expect(
    amounts(['証券番号,契約日,S_SENEN', ONE[1]], { columns: { sumAssured: 'S_SENEN' } }),
  ).rejects.toThrow('gives a unit');
});

const beside = (type, xml) => ({
  'xl/_rels/sheet0.xml.rels': `<Relationships><Relationship Id="a" Type="x/${type}" Target="more.xml"/></Relationships>`,
  'xl/more.xml': xml,
});
const parts = workbookParts({ data: ONE.map((line) => line.split(',')) });
const pageHeader =
  '<headerFooter><oddHeader>&amp;C保有&amp;R&amp;10(単位:千円)</oddHeader></headerFooter></worksheet>';

it.each([
  ['a comment', beside('comments', '<comments><comment><text><t>単位:千円</t></text></comment></comments>')],
  [
    'a text box',
    beside('drawing', '<wsDr><a:p><a:r><a:t>単位:千</a:t></a:r><a:r><a:t>円</a:t></a:r></a:p></wsDr>'),
  ],
  ["the page's header", { 'xl/sheet0.xml': parts['xl/sheet0.xml'].replace('</worksheet>', pageHeader) }],
])('asks about a unit in %s', async (_, more) => {
  const file = fileOf(await zipOf({ ...parts, ...more }), 'in.xlsx');
  await expect(amounts(file)).rejects.toThrow(/単位:千円.*gives a unit/);
  expect(await amounts(file, { scales: { sumAssured: 1000 } })).toEqual(['5000000']);
});
