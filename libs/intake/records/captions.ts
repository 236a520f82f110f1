import type { CalendarDate } from '#actuarial';
import { type Place, excerpt, place, refusal } from '../files/refusal.ts';
import { filled } from '../grids/asides.ts';
import type { GridRow } from '../grids/row.ts';
import { readDate } from '../values/dates.ts';
import { Unreadable } from '../values/unreadable.ts';
import type { Checks } from './checks.ts';
import type { Header } from './header.ts';
import type { Wanted } from './mapping.ts';
import { wordsOf } from './words.ts';

/** "Excludes returned items", or a count of none. */
const DENIES =
  /除[くきい外]|含[まみ](ない|ず|ません)|以外|(なし|ありません)$|\b(exclud\w+|except|without|net of|no|not)\b|^\D+(0+\D*)+$/;

/**
 * Refuses a file whose name, sheet or title, such as 振替不能一覧, gives its rows a status that no column does.
 * It returns the same check for a line among the rows.
 */
export function captionCheck(
  { grid, titles, columns }: Header,
  wanted: Wanted[],
  { captions: { words, fields, usual, meant } }: Checks,
): ((line: GridRow) => void) | undefined {
  const given = [...columns.map((column) => column.wanted), ...wanted.filter(({ fallback }) => fallback)];
  if (given.some(({ name }) => fields.includes(name))) return undefined;

  const check = (where: Place, text: string): void => {
    if (!words.test(wordsOf(text)) || DENIES.test(wordsOf(text))) return;
    const [field = ''] = fields;
    throw refusal(where, { code: 'caption-gives-status', text: excerpt(text), field, usual, meant });
  };
  const checkLine = (line: GridRow): void => check(place(grid.source, line.number), filled(line).join(' '));
  for (const name of [...(grid.fileNames ?? []), grid.origin.sheet ?? '']) check(grid.source, name);
  titles.forEach(checkLine);
  return checkLine;
}

const DATE = String.raw`((?:令和|R)?\d{1,4}[-/.年]\d\d?[-/.月]\d{1,4}日?|\d{8}|[a-z]{3,9} \d\d?, \d{4})`;
const AS_AT = new RegExp(String.raw`${DATE} ?(?:現在|時点)|(?:基準日|\bas (?:of|at))[: ]*${DATE}`, 'i');

/** The day that a title says the file describes. */
export function statedDate({ titles }: Header): { row: number; date: CalendarDate } | undefined {
  for (const title of titles) {
    const written = AS_AT.exec(filled(title).join(' ').slice(0, 1000))?.slice(1).find(Boolean) ?? '';
    // 11/30/2026 can be read in only one order, and 11/10/2026 says nothing for certain.
    const dates = (['day-first', 'month-first'] as const)
      .map((order) => readDate(written, order))
      .filter((date): date is CalendarDate => !(date instanceof Unreadable));
    const [date] = dates;
    if (date && dates.every((other) => other === date)) return { row: title.number, date };
  }
  return undefined;
}
