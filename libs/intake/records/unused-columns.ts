import type { Message } from '#errors';
import { excerpt, place, refusal } from '../files/refusal.ts';
import { type GridRow, textsOf } from '../grids/row.ts';
import { textOf } from '../values/cell.ts';
import { keyOf } from '../values/text.ts';
import type { Checks } from './checks.ts';
import { columnAt } from './columns.ts';
import { splitHeader } from './header-unit.ts';
import type { Header } from './header.ts';
import { type Wanted, positionOf } from './mapping.ts';
import { wordsOf } from './words.ts';

// Headers are tested by `wordsOf`.

const STATUS =
  /\b(status|result|outcome|disposition|returned|return (code|reason)|reject(ed|ion)?|fail(ed|ure)|errors?|bounced?|nsf|dishonou?red|revers(ed|al)|void(ed)?|cancell?ed|deleted?|refund(ed)?|dr cr|cr dr|debit credit|credit debit)\b|^(sign|d c|c d|dc)( flag| code)?$|状態|状況|現況|結果|ステータス|不能|取消|削除|無効|入出金|入払|貸借|返金|返却|符号|赤黒|可否|成否|エラー/;
const UNIT = /(?<!business |sales )\b(unit|uom|scale|multiplier)\b(?! (price|value))|単位|倍率/;
/** Beside a field that is read, a variant matters if it replaces the field, adds to it or says how to read it. */
const ALTERS =
  /\b(current|latest|new|revised|reduced|adjusted|corrected|actual|after|net|collected|extra|additional|riders?|type|basis)\b|現在|最新|変更後|訂正|修正|減額|増額|実際|振替済|特約|割増|区分|種別/;
/** Someone else's particulars, and figures that Hoken works out for itself. */
const BESIDE_THE_POINT =
  /契約者(?!貸付)|受取人|募集|代理店|累計|既払|年換算|配当|保険料積立金|準備金|返戻金|経路|口座|貸付利率|更新日時|更新時刻|(データ|レコード)更新|\b(owner|policyholder|beneficiary|agent|payer|cumulative|annuali[sz]ed|dividends?|reserve|commission|tax|loan (interest )?rate)\b/;
const NOTHING = /^[-－―—–]?$|^null$/i;
/** Under these a zero says no, and is not an empty cell. */
const AFFIRMS = /有効|継続|\b(active|in ?force|valid)\b/;
/** Whose cells may be sentences about the row. A product's description is about every row of it. */
const REMARKS =
  /^(?!.*(商品|\b(plan|product)\b)).*(備考|摘要|メモ|注記|特記|コメント|理由|事由|内容|区分|種別|判定|\b(comments?|notes?|memo|remarks?|description|narrative|details?|message|reason|type|action)\b)/;
/** It says what kind of row each is. Bare codes that differ under it may tell a payment from its reversal. */
const KIND =
  /^(データ|レコード|明細|処理|取引|入金|収納|振替)?(区分|種別)(コード)?$|^((record|row|transaction|entry|action) (code|type)|type|code|action|flag)$/;
const BARE_CODE = /^[a-z\d*]{1,2}$/i;

const contains = (words: string, name: string): boolean =>
  /^[a-z]/.test(name) ? ` ${words} `.includes(` ${name} `) : words.includes(name);

function suspicionOf(
  text: string,
  { columns }: Header,
  wanted: Wanted[],
  checks: Checks,
): Message | undefined {
  const words = wordsOf(text);
  if (words === 'marital status') return undefined;
  if (STATUS.test(words) || checks.statusHeader?.test(words)) return { code: 'looks-like-status' };
  if (UNIT.test(words) && !/^[(（]?単位 ?[:：]/.test(text)) return { code: 'looks-like-unit' };
  const isRead = (name: string): boolean => columns.some((column) => column.wanted.name === name);
  const suspected = checks.suspect?.(words, isRead);
  if (suspected !== undefined) return { code: 'looks-like-field', name: suspected };
  if (BESIDE_THE_POINT.test(words)) return undefined;
  const variant = wanted
    .filter(({ field }) => field.kind !== 'text' && !field.offeredAfter && !field.insteadOf)
    .find(
      ({ name, field }) =>
        [name, ...field.headers].some((known) => contains(words, wordsOf(known))) &&
        (!isRead(name) || ALTERS.test(words)),
    );
  const [lookalikes] =
    checks.lookalikes.find(([fields, pattern]) => !fields.some(isRead) && pattern.test(words)) ?? [];
  const name = lookalikes?.[0] ?? variant?.name;
  return name === undefined ? undefined : { code: 'looks-like-field', name };
}

/** A field that the mapping reads elsewhere, or nowhere, has had its usual column set aside by name. */
function isSetAside(text: string, index: number, wanted: Wanted[], ignore: string[]): boolean {
  const keys = [text, splitHeader(text)[0]].filter(Boolean).map(keyOf);
  const passedOver = wanted.flatMap(({ name, field, mappedHeader, keys: own }) =>
    mappedHeader !== undefined || own.size === 0 ? [name, ...field.headers] : [],
  );
  return (
    ignore.some((column) => positionOf(column) === index) ||
    [...ignore, ...passedOver].some((column) => keys.includes(keyOf(column)))
  );
}

/** A check that throws at a row whose meaning may be changed by a column that is not read. An empty one changes nothing. */
export function unusedColumnCheck(
  header: Header,
  wanted: Wanted[],
  checks: Checks,
  ignore: string[] = [],
): (row: GridRow) => void {
  const { grid, row: headings, columns, sample, written } = header;
  const watched = textsOf(headings)
    .map((text, index) => ({ text, index }))
    .filter(
      ({ text, index }) =>
        !columns.some((column) => column.index === index) && !isSetAside(text, index, wanted, ignore),
    )
    .map(({ text, index }) => {
      const words = wordsOf(text);
      const suspicion = suspicionOf(text, header, wanted, checks);
      const isZeroEmpty = suspicion?.code === 'looks-like-field' && !AFFIRMS.test(words);
      return { text, index, suspicion, isZeroEmpty, isRemark: REMARKS.test(words), isKind: KIND.test(words) };
    });
  type Watched = (typeof watched)[number];
  const firstCodes = new Map<Watched, string>();

  function isTelling(column: Watched, cell: string): boolean {
    if (checks.tellingCell.test(cell)) return true;
    if (!BARE_CODE.test(cell)) return column.isRemark && checks.tellingWords.test(wordsOf(cell));
    if (!column.isKind) return false;
    if (!firstCodes.has(column)) firstCodes.set(column, cell);
    return firstCodes.get(column) !== cell;
  }

  function findingIn(column: Watched, row: GridRow): Message | undefined {
    const { text, index, suspicion, isZeroEmpty } = column;
    const cell = textOf(row.cells[index]);
    if (NOTHING.test(cell) || (isZeroEmpty && /^(0+|無し?|なし|no?)$/i.test(cell))) return undefined;
    const reason: Message | undefined =
      suspicion ?? (isTelling(column, cell) ? { code: 'looks-like-status' } : undefined);
    return (
      reason && {
        code: 'column-unused',
        column: columnAt(text, index),
        reason,
        text: excerpt(cell),
        row: row.number,
      }
    );
  }

  return (row) => {
    const first = watched.find((column) => findingIn(column, row));
    if (!first) return;
    const rows = [row, ...sample.filter((other) => !written.includes(other) && other.cells.length > 2)];
    const findings = watched.flatMap((column) =>
      rows.flatMap((other) => findingIn(column, other) ?? []).slice(0, 1),
    );
    throw refusal(place(grid.source, headings.number), {
      code: 'columns-unused',
      findings: findings.slice(0, 10),
      header: first.text === '' ? first.index + 1 : excerpt(first.text),
    });
  };
}
