import { narrow, keyOf } from '../values/text.ts';
import { sexIn } from './column-role.ts';

/** What a long table's row says besides its age and figures: "Female", under the header "gender". */
export interface RowKey {
  kind: 'sex' | 'year' | 'duration' | 'other';
  text: string;
  /** As a table's name shows it. Empty where every row has the same. */
  name: string;
}

/** A column with its header, and a text for each row of figures. */
export interface TextColumn {
  index: number;
  header: string;
  texts: string[];
}

const KEY_HEADERS: [RegExp, RowKey['kind']][] = [
  [/^(sex|gender)(code|id)?$|^(性別?|男女別?)(コード|区分)?$/, 'sex'],
  [/^(calendar|birth|data|table)?(year|yr)(ofbirth)?$|^(period|cohort|年[次度]?|暦年|西暦|生年)$/, 'year'],
  [/^(duration|dur|policyyear|経過年数|保険年度)$/, 'duration'],
  [
    /^(smok(er|ing)(status)?|tobacco|(risk|rate)?class|table(id)?|measure|indicator|variable|喫煙(区分)?|料率区分)$/,
    'other',
  ],
];

const isWord = (text: string): boolean => /\p{L}/u.test(text) && !/^[-\d.,]+e/i.test(text);
const isFraction = (text: string): boolean => /^-?\d*[.,]\d/.test(narrow(text));

/** A merged cell is stored in its first row. */
function filledDown(texts: string[]): string[] {
  let above = '';
  return texts.map((text) => (above = text || above));
}

/**
 * The rows of each table in a long layout, by their places in `ages`. A column splits the rows if it tells repeated
 * ages apart, so a year that only rises with the age does not. A sex or a class in words always splits them.
 */
export function splitRows(
  ages: number[],
  columns: TextColumn[],
): { keyIndexes: number[]; groups: { keys: RowKey[]; rows: number[] }[] } {
  const candidates = columns
    .filter(({ header, texts }) => header && texts[0] && !texts.some(isFraction))
    .map((column) => ({
      ...column,
      kind: KEY_HEADERS.find(([test]) => test.test(keyOf(column.header)))?.[1],
    }))
    .filter(({ kind, texts }) => kind ?? texts.every(isWord))
    .toSorted((a, b) => Number(!a.kind) - Number(!b.kind));

  const distinct = (of: string[]): number => new Set(ages.map((age, row) => `${age}${of[row] ?? ''}`)).size;
  const chosen: (TextColumn & { kind: RowKey['kind']; varies: boolean })[] = [];
  let ids = ages.map(() => '');
  for (const { kind, ...column } of candidates) {
    const texts = filledDown(column.texts);
    const values = new Map(
      [...new Set(texts)].map((text) => [text, (kind === 'sex' ? sexIn([text]) : undefined) ?? keyOf(text)]),
    );
    const split = texts.map((text, row) => `${ids[row] ?? ''}\n${values.get(text) ?? ''}`);
    const varies = new Set(values.values()).size > 1;
    const isAlways =
      kind === 'sex' || (kind === 'other' && texts.every(isWord)) || (kind !== undefined && !varies);
    if (!isAlways && distinct(split) === distinct(ids)) continue;
    chosen.push({ ...column, texts, kind: kind ?? 'other', varies });
    ids = split;
  }

  const keysAt = (row: number): RowKey[] =>
    chosen.map(({ kind, header, texts, varies }) => {
      const text = texts[row] ?? '';
      const speaksForItself =
        kind === 'year' || (kind === 'sex' && sexIn([text])) || (isWord(text) && text.length > 3);
      return { kind, text, name: !varies ? '' : speaksForItself ? text : `${header} ${text}` };
    });
  const groups = new Map<string, { keys: RowKey[]; rows: number[] }>();
  for (const [row, id] of ids.entries()) {
    const group = groups.get(id) ?? { keys: keysAt(row), rows: [] };
    groups.set(id, group);
    group.rows.push(row);
  }
  return { keyIndexes: chosen.map(({ index }) => index), groups: [...groups.values()] };
}
