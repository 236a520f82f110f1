import iconv from 'iconv-lite';
import type { Message } from '#errors';
import type { Encoding } from './input-file.ts';
import { excerpt } from './refusal.ts';

// EUC-JP, Chinese and Korean are all pairs of high bytes, and to Shift_JIS those are half-width katakana. So valid
// bytes prove nothing, and an encoding is chosen only where the text that it gives is what someone would write.

const CANDIDATES: Encoding[] = ['shift_jis', 'euc-jp', 'gbk', 'big5', 'euc-kr', 'windows-1252'];

/** Kana, and the commonest kanji of names, addresses and insurance: about a tenth of those in daily use. */
const EVERYDAY_JAPANESE = new RegExp(
  `[ぁ-ヶー々ｦ-ﾟ\\u3000-〕！-～${[
    '田藤山野川井木本村中小原佐島松大高崎谷橋上岡伊石内西吉下加渡辺部鈴林森長口宮沢池平久坂古三阿東北前後',
    '斉斎清水近遠青福太金竹和浜横岩菅桜新安今河武杉増千葉丸尾永菊市熊黒堀荒星服工酒柴関浅須飯土樋広秋片',
    '郎子美一二花雄夫彦之也介助人樹健誠浩博隆茂豊明正幸信義智恵真裕由香奈紀代江里愛優陽洋直康弘昭秀俊達',
    '哲英良孝勝進修学剛翔拓亮悠輝貴雅光春夏麻理絵友結菜咲衣彩京都府県区町丁目阪神名屋道株式会社支店営業',
    '証券番号商品契約日性別男女年齢生月保険額期間払方込料被者氏受取状態有効失解満了終身定養老歳半時一括',
    '入振替果済資不足合計件数単位円万率亡基準価利積立貸付残通貨更消滅次回種類分備考表覧成作注',
  ].join('')}]`,
  'g',
);

const VOICED_KANA = /[ｳｶ-ﾄﾊ-ﾎ]ﾞ|[ﾊ-ﾎ]ﾟ/g;
/** What half-width katakana never has: a stray mark, a small kana out of place, or punctuation, a Latin letter or a broken character inside a word. */
const GARBLED_KANA =
  /(?<![ｳｶ-ﾄﾊ-ﾎ])ﾞ|(?<![ﾊ-ﾎ])ﾟ|^[ｧ-ｯ]|(?<![ｲｳｸｼﾁﾂﾃﾄﾌﾞ])[ｧ-ｫ]|[｡-ﾟ][@-{]|(?<![ｷｼﾁﾆﾋﾐﾘﾃﾌﾞﾟ])[ｬ-ｮ]|｡.|^[^｢]*｣|｢[^｣]*$|^､|[\uFFFD\uE000-\uF8FF].*[｡-ﾟ]|[｡-ﾟ].*[\uFFFD\uE000-\uF8FF]/;
const RARE_KANJI_IN_KANA = /(^|[\xa1-\xdf])[\xe0-\xfc].[\xa1-\xdf]|^[\xa1-\xdf]+[\xe0-\xfc].?$/s;

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** Whether the high bytes come in pairs, outside Latin words. A sample may end in half a pair. */
function isInPairs(bytes: string): boolean {
  const pairs = /(?<![a-z\x80-\xff])(\x8f?[\x8e\xa1-\xfe][\xa1-\xfe])+(?![a-z\x80-\xff])/gi;
  return count(bytes.replace(pairs, ''), /[\x80-\xff]/g) <= count(bytes, /[\x80-\xff]/g) / 20;
}

/** Two in three characters of such text are everyday ones, against one in ten by chance. */
function isEverydayJapanese(text: string): boolean {
  const characters = [...new Set(text.match(/[^\0-\x7f]+/g))].join('');
  const everyday = count(characters, EVERYDAY_JAPANESE);
  return (
    5 * everyday - 3 * (characters.length - everyday) >= 18 && !characters.slice(0, -1).includes('\uFFFD')
  );
}

function isGarbled(asShiftJis: string): boolean {
  const words = [...new Set(asShiftJis.match(/[^\0-\x7f]+[@-{]?/g))];
  const garbled = words.filter(
    (word) =>
      GARBLED_KANA.test(word) || RARE_KANJI_IN_KANA.test(iconv.encode(word, 'shift_jis').toString('latin1')),
  );
  return garbled.length > words.length / 10;
}

/** Western words have an accent or two among plain letters, and no symbols. */
function isWestern(bytes: string): boolean {
  const words = [...new Set(bytes.match(/[\x80-\xff][@-~\x80-\xff]*/g))];
  const odd = /[\xa1-\xff]{3}|[\xa1-\xbf][@-~]?[\xa1-\xff]|[\xa1-\xff][@-~]?[\xa1-\xbf]/;
  return words.filter((word) => odd.test(word)).length <= words.length / 10;
}

/** Real names in half-width katakana have a voiced mark in about every eighth place. */
const isKatakana = (text: string): boolean => count(text, VOICED_KANA) >= count(text, /[^\0-\x7f]/g) / 12;

/** Read as Shift_JIS, Western text shows broken characters, and lone ones inside Latin words. */
function japaneseOrWestern(asShiftJis: string): Encoding | undefined {
  let japanese = 0;
  let western = 0;
  for (const [, before = '', run = '', after = ''] of asShiftJis.matchAll(
    /([a-z])?([^\0-\x7f]+)(?=([a-z])?)/gi,
  )) {
    const isInWord = (run.length <= 2 ? /[a-z]/i : /[a-z]/).test(before + after) && !/[ぁ-ヶ]/.test(run);
    // € and ¥ become \x80 and \uFF65.
    if (isInWord || /^[\x80\uFF65]$|^.?[\uFFFD\uE000-\uF8FF]/.test(run)) western++;
    else japanese += run.length;
  }
  if (japanese > 2 * western) return 'shift_jis';
  return western > 4 * japanese ? 'windows-1252' : undefined;
}

/** The encoding of text that is not Unicode, if the text leaves no doubt. */
export function legacyEncoding(sample: Buffer): Encoding | undefined {
  const asShiftJis = iconv.decode(sample, 'shift_jis');
  const bytes = sample.toString('latin1');
  const isPaired = isInPairs(bytes);
  const encoding = japaneseOrWestern(asShiftJis);
  if (encoding === 'windows-1252' && !isPaired && isWestern(bytes)) return encoding;
  if (isEverydayJapanese(iconv.decode(sample, 'euc-jp'))) return 'euc-jp';
  const isDoubtful = isGarbled(asShiftJis) || (isPaired && !isKatakana(asShiftJis));
  return encoding === 'shift_jis' && !isDoubtful ? encoding : undefined;
}

/** The first words in each encoding that can decode them, for the user to choose by. */
export function readingsOf(sample: Buffer): Message[] {
  const readings = CANDIDATES.map((encoding) => ({
    code: 'encoding-reading' as const,
    encoding,
    text: excerpt(
      iconv
        .decode(sample.subarray(0, 200), encoding)
        .match(/[^,;\t\r\n"]{0,9}[^\0-\x7f][^,;\t\r\n"]{0,9}/)?.[0] ?? '',
    ),
  }));
  const whole = readings.filter(({ text }) => !text.includes('\uFFFD'));
  return whole.length > 0 ? whole : readings;
}
