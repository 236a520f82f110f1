import { narrow } from '../values/text.ts';
import { type GridRow, textsOf } from './row.ts';

// Each pattern is something that a data row cannot become by losing or garbling cells.

const anyOf = (...patterns: RegExp[]): string => `(${patterns.map(({ source }) => source).join('|')})`;

const TRAILER = /trailer|trl|tlr|eof|トレーラー?(レコード)?/;
/** "Total Life Inc" is a name, so only some words may follow. */
const TOTAL_WORDS = anyOf(
  /([\p{L} ]+ |sub-?)?totals?/u,
  /total (for|of|amounts?|count|sums?|face|premiums?|paid|payments|policies|records|rows)\b[\p{L} ]*/u,
  /sum|(record |row |policy |item )?count|(number|no\.) of (records|rows|policies)|records/,
  /\S*(合 ?計|小 ?計|総 ?計)(金額|件数|額)?|計|総額|総(保険金額?|保険料|金額)|契約数/,
  /(総|レコード|データ|契約|出力|抽出|対象|明細|処理)?件数|(請求|依頼|振替済|振替不能|不能)分?(件数|金額)?/,
  TRAILER,
);
const TOTAL = new RegExp(
  `^[[(【<*※ ]*${TOTAL_WORDS}[\\])】>*※ ]*([:(=].*|( [¥$]?[\\d,.]+ ?\\p{L}*)+)?$`,
  'iu',
);
export const FIGURE = /^[-(▲△¥\\$€ ]*\d[\d.,' 万億千]*([円件€%]| \p{L}+)?\)?$/u;

const NOTE_MARK = anyOf(
  /※|©|\(c\) |[*#]+ ?\p{L}+[ :]/u,
  /[(【]?(注|備考|出典|出所|資料|単位)\d?[)】:. ]|以 ?上。?$/,
  /(\p{L}[\p{L}'’,]* ){4}.*[.!]$|\D{8}.*。$/u,
);
const NOTE_LABEL = anyOf(
  /(notes?|sources?|remarks?|disclaimer) ?:|confidential\b|copyright\b|page \d/,
  /(generated|printed|exported|extracted|created|prepared|report|run)( (on|at|by|from|date|generated)\b|:| \d{4}\W)/,
  /(data )?as (of|at)\b|end of (report|file|data|list)|(作成|出力|印刷|抽出)(日時?|者)/,
  /(以 ?上 ?|全 ?|計 ?)?[\d,]+ ?((rows?|records?|policies)\b|件|行[^,]{0,3}(処理|選択))/,
);
const LONE_NOTE = new RegExp(`^${NOTE_MARK}`, 'iu');
const LABELLED_NOTE = new RegExp(`^[-=*( ]*${NOTE_LABEL}`, 'iu');

export const filled = (row: GridRow): string[] => textsOf(row).filter(Boolean).map(narrow);
const isTotalLabel = (text: string): boolean => text.length < 80 && TOTAL.test(text);

/** A total's label, then only figures. A trailer's may be only its record type. */
export function isTotal(row: GridRow): boolean {
  const [label = '', ...rest] = filled(row);
  const isRecordType = /^(T|8|9+|END)$/.test(label) && rest.length > 0;
  return (
    (isTotalLabel(label) || isRecordType) &&
    rest.every((text) => text === '-' || isTotalLabel(text) || FIGURE.test(text))
  );
}

/** A remark, a source line or a rule. */
export function isNote(row: GridRow): boolean {
  const texts = filled(row);
  const [first = ''] = texts;
  if (texts.every((text) => /^[-=_*]{3,}$/.test(text))) return true;
  return (texts.length === 1 && LONE_NOTE.test(first)) || (texts.length <= 2 && LABELLED_NOTE.test(first));
}
