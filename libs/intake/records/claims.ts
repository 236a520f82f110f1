import { FIGURE, filled, isTotal } from '../grids/asides.ts';
import type { GridRow } from '../grids/row.ts';
import { amountUnitOf } from '../values/amount-unit.ts';
import { type Cell, textOf } from '../values/cell.ts';
import { narrow } from '../values/text.ts';
import type { Column } from './columns.ts';
import { splitHeader } from './header-unit.ts';
import type { Header } from './header.ts';

/** A figure by which a file says how many rows it has, or what they add up to. */
export interface Claim {
  row: number;
  cell: Cell;
  /** It is a count, or the total of this column, or, if absent, either. */
  of?: 'count' | Column | undefined;
  /** The unit that the total's own label gives. */
  exponent?: number | undefined;
  /** Its label, like 男性合計, may leave rows out by a rule that is not known. */
  isPartial: boolean;
}

const WHOLE_LABEL =
  /^((grand|sub|control|batch|file|page|report)?totals?(amounts?|count|sums?|face|premiums?|paid|payments|policies|records|rows)?|sum|(total)?(record|row|policy|item)?count|(number|no)of.*|records|(保険金額?|保険料|金額|振替金額|入金額|請求|頁|ページ)?(総?合計|総計|小計|計|総額)(金額|件数|額)?|総(保険金額?|保険料|金額)|契約数|(総|レコード|データ|契約|出力|抽出|対象|明細|処理)?件数|trailer|trl|tlr|eof|トレーラ.*|t|end|)$/;
const COUNT_LABEL = /(count|records|rows|policies|件数|契約数)$/;
const COUNT = /^([\d,]+) ?(件|rows?|records?|policies|payments|items)$/i;
const COUNT_NOTE =
  /^[-=*( ]*(?:以 ?上|全|計|end of \p{L}+)?[-:, ]*([\d,]+) ?(?:件|行\p{L}{0,3}(?:処理|選択)されました|(?:rows?|records?|policies)(?: (?:affected|selected|exported|written|listed))?)[-=*). 。]*$/iu;
const DATE_STAMP = /^(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d(\d{6})?$/;

const keyOfLabel = (text: string): string =>
  text
    .replace(/^[[(【<*※ ]+/, '')
    .replace(/[:(=\d¥$].*/, '')
    .replace(/\P{L}/gu, '')
    .toLowerCase();

/** In a fixed-width trailer, whose cells stand under their columns, with the count after them. */
function claimsOfTrailer({ number: row, cells }: GridRow, { columns, row: header }: Header): Claim[] {
  return cells.slice(0, -1).flatMap((cell, index) => {
    const of = index === header.cells.length ? 'count' : columns.find((column) => column.index === index);
    return cell !== '' && of ? [{ row, cell, of, isPartial: false }] : [];
  });
}

/** What a total, a trailer or a note like "3件" claims. */
export function claimsIn(line: GridRow, header: Header): Claim[] {
  if (line.role) return line.role === 'trailer' ? claimsOfTrailer(line, header) : [];
  const { number: row, cells } = line;
  if (!isTotal(line))
    return filled(line).flatMap((text): Claim[] => {
      const cell = COUNT_NOTE.exec(text)?.[1];
      return cell ? [{ row, cell, of: 'count', isPartial: false }] : [];
    });

  const isInLine = header.grid.origin.delimiter === undefined || cells.length >= header.row.cells.length;
  const claims: Claim[] = [];
  let label: string | undefined;
  let [isPartial, exponent] = [false, undefined as number | undefined];
  const claim = (cell: Cell, of?: Claim['of']): void => {
    const count = COUNT.exec(narrow(textOf(cell)))?.[1];
    claims.push({ row, cell: count ?? cell, of: count ? 'count' : of, exponent, isPartial });
  };
  for (const [index, cell] of cells.entries()) {
    const text = narrow(textOf(cell));
    if (text === '' || text === '-' || text.endsWith('%')) continue;
    if (label === undefined || !FIGURE.test(text)) {
      label = keyOfLabel(text);
      const remark = splitHeader(text.replace(/[:=].*/, ''))[1];
      const unit = remark === undefined ? undefined : amountUnitOf(remark);
      isPartial =
        !WHOLE_LABEL.test(label) ||
        (remark !== undefined && !unit && !COUNT.test(remark) && splitHeader(text)[0] !== '');
      exponent = unit?.exponent;
      const inLabel =
        label === ''
          ? []
          : text
              .replace(/\([^\d)]*\)/g, '')
              .match(
                /(?<![\d/.-])\d[\d,]*(\.\d+)?(?![\d/.-])( ?(件|rows?|records?|policies)|[万億千]*円)?/gi,
              );
      for (const figure of inLabel ?? []) claim(figure, COUNT_LABEL.test(label) ? 'count' : undefined);
      continue;
    }
    const column = isInLine ? header.columns.find((one) => one.index === index) : undefined;
    const kind = column?.wanted.field.kind;
    const isUnderOther =
      kind === undefined
        ? isInLine && index < header.row.cells.length
        : !['text', 'date', 'choice'].includes(kind) && filled(line).length > 2;
    if (kind === 'decimal') claim(cell, column);
    else if (COUNT.test(text) || COUNT_LABEL.test(label)) claim(cell);
    // Ages may be averaged beside the totals, and a column that is not read cannot be added up.
    else if (!isUnderOther && !DATE_STAMP.test(text) && /[1-9]/.test(text)) claim(cell);
  }
  return claims;
}
