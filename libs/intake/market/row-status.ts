import { excerpt, place, refusal } from '../files/refusal.ts';
import type { GridRow } from '../grids/row.ts';
import { keyOf } from '../values/text.ts';
import { type Column, type DatedSheet, textAt } from './dated-sheet.ts';

const DOUBT =
  /^(is)?(provisional|prelim(inary)?|estimated?|indicative|forecast|cancell?(ed)?|void(ed)?|deleted|rejected|suspended|stale|速報|暫定|概算|推[定計]|予想|取り?消し?|削除|無効|未確定)(値|price|value|flag|フラグ|区分)?$/;
const FINAL =
  /^(-?|a|ok|final|official|confirmed|approved|actual|active|valid|published|normal(value)?(\(a\))?|revised|corrected|(確定|公表|承認|訂正)(値|済み?)?|有効|正常|運用中)$/;

/** For each kind of header, whether a cell under it lets its row's figure stand. */
const KINDS: [header: RegExp, stands: RegExp][] = [
  [DOUBT, /^(-?|0|no?|false|なし|無)$/],
  [/^(is)?(final|confirmed|確定)(flag|フラグ)?$/, /^(1|y|yes|true|final|○|済|確定)$/],
  [/status|^(state|result)$|ステータス|状態|確定区分/, FINAL],
];

export const isStatus = ({ header }: Column): boolean => KINDS.some(([name]) => name.test(keyOf(header)));

/** A check that nothing in these columns calls a row's figure provisional, withdrawn or the like. */
export function statusCheck({ grid }: DatedSheet, columns: Column[]): (row: GridRow) => void {
  const checks = columns.map((column) => ({
    column,
    stands: KINDS.find(([name]) => name.test(keyOf(column.header)))?.[1],
  }));
  return (row) => {
    for (const { column, stands } of checks) {
      const text = textAt(row, column);
      if (stands ? !stands.test(keyOf(text)) : text.length < 20 && DOUBT.test(keyOf(text)))
        throw refusal(place(grid.source, row.number, column.header), {
          code: 'market-figure-not-final',
          text: excerpt(text),
          header: excerpt(column.header),
        });
    }
  };
}
