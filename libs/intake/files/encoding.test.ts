import fc from 'fast-check';
import iconv from 'iconv-lite';
import { InputError } from '#errors';
import { field } from '../index.ts';
import { fileOf, rowsOf } from './files.fixture.ts';

const fields = { name: field.text({ required: true }), age: field.integer() };
const read = async (bytes, options?) =>
  (await rowsOf(fileOf(bytes), fields, options)).map((row) =>
    row.kind === 'record' ? row.values.name : row,
  );
const fileIn = (encoding, names) =>
  iconv.encode(['name,age', ...names.map((name) => `${name},40`)].join('\n'), encoding);

it.each([
  ['男', 'shift_jis'],
  ['ﾔﾏﾀﾞ', 'shift_jis'],
  ['ｻﾄｳ ﾊﾅｺ', 'shift_jis'],
  ['髙橋', 'shift_jis'],
  ['山田太郎', 'euc-jp'],
  ['Müller', 'windows-1252'],
  ['O’Brien', 'windows-1252'],
  ['Conceição', 'windows-1252'],
])('is told from one %s far down a %s file', async (name, encoding) => {
  expect((await read(fileIn(encoding, [...Array(12_000).fill('plain'), name]))).at(-1)).toBe(name);
});

it('makes a stray byte the fault of its row', async () => {
  const bytes = Buffer.concat([Buffer.from('name,age\n見本,1\nB'), Buffer.from([0xe9]), Buffer.from(',1')]);
  expect(await read(bytes)).toMatchObject(['見本', { kind: 'bad' }]);
});

it('shows how unclear text reads in each encoding, and takes the choice', async () => {
  const bytes = fileIn('gbk', ['张伟', '王芳']);
  await expect(read(bytes)).rejects.toThrow(/"张伟" in gbk.* Set the encoding option/);
  expect(await read(bytes, { encoding: 'gbk' })).toEqual(['张伟', '王芳']);
});

it.each([
  [{}, Buffer.concat([Buffer.from('name,age\n見本'), Buffer.of(0xff), Buffer.from(',1')]), 'cell-damaged'],
  [{}, Buffer.from('name,age\n見本\uFFFD,1'), 'cell-damaged.as-saved'],
  [{ encoding: 'utf-8' }, fileIn('shift_jis', ['見本']), 'cell-damaged.by-option'],
  [{}, Buffer.from('\uFEFFname,age\n見本\uFFFD,1'), 'cell-damaged.as-saved'],
])('advises the encoding option only where it can help (%#)', async (options, bytes, code) => {
  expect(await read(bytes, options)).toMatchObject([{ faults: [{ message: { code } }] }]);
});

const namesOf = (family: string, given: string, space = '') =>
  fc
    .tuple(fc.constantFrom(...family.split(' ')), fc.constantFrom(...given.split(' ')))
    .map((parts) => parts.join(space));
// Invented, from common parts.
const KANJI = namesOf(
  '佐藤 鈴木 高橋 渡辺 伊藤 中村 小林 斎藤 長谷川 五十嵐 服部 榊原',
  '太郎 花子 翔 美咲 健一 さくら 恵 誠 慎吾 瑞穂',
  ' ',
);
const KANA = namesOf('ｻﾄｳ ｽｽﾞｷ ﾀｶﾊｼ ﾜﾀﾅﾍﾞ ｲﾉｳｴ ｺﾊﾞﾔｼ ﾊｯﾄﾘ ｷﾖｳﾀﾞ', 'ﾀﾛｳ ﾊﾅｺ ｼｮｳ ﾐｻｷ ｹﾝｲﾁ ｼﾞｭﾝﾍﾟｲ ﾘﾖｳｺ', ' ');

it.each([
  ['shift_jis', KANJI, true],
  ['shift_jis', KANA, true],
  ['euc-jp', KANJI, true],
  [
    'gbk',
    namesOf(
      '王 李 张 刘 陈 杨 黄 赵 吴 周 马 林 郭 何 高',
      '伟 芳 娜 敏 静 丽 强 磊 军 洋 勇 艳 杰 建国 秀英 志明 玥',
    ),
    false,
  ],
  ['big5', namesOf('陳 林 黃 張 李 王 吳 劉 蔡 楊', '志明 淑芬 家豪 美玲 俊傑 怡君 文雄 雅婷'), false],
  ['euc-kr', namesOf('김 이 박 최 정 강 조 윤', '민준 서연 지훈 하은 도윤 수빈 영수 미경'), false],
])(
  'reads names in %s right or refuses them, and never as other text (%#)',
  async (encoding, name, isJapanese) => {
    const property = fc.asyncProperty(
      fc.uniqueArray(name, { minLength: 1, maxLength: 12 }),
      async (names) => {
        const result = await read(fileIn(encoding, names)).catch((error) => error);
        if (!(result instanceof InputError) || (isJapanese && names.length > 4))
          expect(result).toEqual(names);
      },
    );
    await fc.assert(property, { seed: 1978, numRuns: 150 });
  },
);
