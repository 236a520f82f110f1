import { type AmountUnit, amountUnitOf, statesScale } from '../values/amount-unit.ts';
import { type TermUnit, termUnitOf } from '../values/terms.ts';
import { narrow } from '../values/text.ts';

/** One part of a note like ※保険金額は千円単位、保険料は円単位. */
export interface UnitClause {
  words: string;
  /** The indexes of the columns that it names. */
  columns: number[];
  amount?: AmountUnit | undefined;
  term?: TermUnit | undefined;
}

const BREAK = /[、。;()[\]【】<>〈〉_|]|[,.](?!\d)| - |(?<=[円\s])\/|(?<=[^\s:]) +(?=単位)/;
const FILLER =
  /[※*:=・&]|^注\d?|金額|数値|表示|記載|表記|単位|すべて|全て|して(い|おり)ます|です|とする|および|及び|[はをでとの]|\b(notes?|all|amounts?|figures?|values?|are|is|shown|stated|expressed|reported|given|and|currency)\b/gi;

export const mayStateUnit = (text: string): boolean =>
  /単位|[歳才](満了|表示|です)|は(満[了期])?年齢|\b(in|currency:) (us ?d|jpy|yen|eur|months)/i.test(text) ||
  statesScale(text);

/** `names` has, for each column, the words that it goes by. */
export function clausesOf(note: string, names: string[][]): UnitClause[] {
  const known = names
    .flatMap((words, index) => words.filter(Boolean).map((name) => ({ name: name.toLowerCase(), index })))
    .sort((a, b) => b.name.length - a.name.length);
  const clauses: UnitClause[] = [];
  // Names by themselves wait for the unit that follows them.
  let waiting: number[] = [];
  for (const words of narrow(note.slice(0, 1000)).split(BREAK)) {
    let rest = words.toLowerCase();
    const columns: number[] = [];
    for (const { name, index } of known) {
      const escaped = name.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
      const pattern = new RegExp(`(?<![a-z])${escaped}s?(?![a-z])`);
      if (!pattern.test(rest)) continue;
      columns.push(index);
      rest = rest.replace(pattern, ' ');
    }
    rest = rest.replace(FILLER, ' ').trim();
    if (rest === '') {
      waiting.push(...columns);
      continue;
    }
    const [amount, term] = [amountUnitOf(rest), termUnitOf(rest.replace(/^in /, ''))];
    // Words that are not understood may be about any column.
    if (amount ?? term) clauses.push({ words, columns: [...waiting, ...columns], amount, term });
    else if (statesScale(words)) clauses.push({ words, columns: [] });
    waiting = [];
  }
  return clauses;
}
