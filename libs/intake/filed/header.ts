import { excerpt, place, refusal } from '../files/refusal.ts';
import type { Grid } from '../grids/grid.ts';
import { type GridRow, textsOf } from '../grids/row.ts';
import { textOf } from '../values/cell.ts';
import { keyOf, narrow } from '../values/text.ts';
import { type Facts, statementIn } from './facts.ts';
import { type Label, keyIn, labelIn, labelOfUnit } from './keys.ts';
import type { FiledOptions } from './options.ts';

interface Column {
  index: number;
  header: string;
}

export interface Header {
  /** Its last row. */
  row: GridRow;
  keys: (Column & Label)[];
  figures: (Column & { facts: Facts })[];
  /** Columns whose headers mean nothing here. */
  unknown: Column[];
}

const ACROSS = {
  term: 'term',
  'paying-term': 'paying',
  duration: 'duration',
  'issue-age': 'issueAges',
} as const;

const NAMES = {
  'premium-rates': /(営業)?保険料率?|料率|\b((gross|modal) )?premiums?( rates?)?\b/g,
  'cash-values':
    /(解約)?(返戻|払戻|返れい)金?[額率]?|\b(guaranteed )?(cash( surrender)?|surrender) ?values?\b|\bcs?v\b/g,
};
const FILLER =
  /\b(rates?|values?|amount|figure|of|face|sum assured|insurance|usd|jpy|yen|dollars)\b|保険金額?|金額|単位|円|[$¥()[\]:,/・]/g;
/** They follow from the other columns. */
const DERIVED = /^(到達年齢|経過後年齢|attainedage|no|#|番号|備考|notes?|remarks?)$/;

/** A corner such as 年齢＼保険期間 names the rows, and then the columns. */
const halvesOf = (text: string): string[] => narrow(text).split(/ ?[\\¥/] ?/, 2);
const labelsIn = (text: string): (Label | undefined)[] => halvesOf(text).map(labelIn);

/** Whether a corner names the columns as something that is neither a key nor the figures. */
function isUnclearCorner(text: string, { holds }: FiledOptions): boolean {
  const [, across = ''] = halvesOf(text);
  return (
    !labelIn(across) &&
    statementIn(across)
      .rest.replace(NAMES[holds], '')
      .replace(/\brates?\b/, '')
      .trim() !== ''
  );
}

const isAxis = (label: Label | undefined): boolean => label?.key === 'issueAges' || label?.key === 'duration';
const countFilled = (row: GridRow): number => row.cells.filter(Boolean).length;

/** The rows of the header that has a label in `rows[at]`: that one, and any above or below it that only head figures. */
export function headerRowsAt(rows: GridRow[], at: number): GridRow[] | undefined {
  const row = rows[at];
  if (!row || countFilled(row) < 2) return undefined;
  const labels = row.cells.map((cell) =>
    typeof cell === 'string' && /^\D/.test(cell) ? labelsIn(cell)[0] : undefined,
  );
  const axis = labels.findIndex(labels.some(isAxis) ? isAxis : Boolean);
  const label = labels[axis];
  if (!label) return undefined;
  // 契約年齢 beside 30歳 is a title. A header has what it names below it.
  const isUnits = (next: GridRow): boolean =>
    textsOf(next).every((text) => !/\d/.test(narrow(text)) && !labelIn(text.replace(/^years?$/i, '')));
  const first = rows
    .slice(at + 1, at + 5)
    .find((next) => next.cells[axis] && countFilled(next) > 1 && !isUnits(next));
  if (!first || !keyIn(first.cells[axis] ?? '', label)) return undefined;

  const headsFigures = (other: GridRow | undefined): other is GridRow =>
    other !== undefined && labels.every((one, index) => !one || !other.cells[index]) && !other.cells[0];
  const isWords = (other: GridRow): boolean => textsOf(other).some((text) => /[^\d.,\s-]/.test(text));
  const [above, below] = [rows[at - 1], rows[at + 1]];
  // The last label, such as 経過年数, may be merged across the numbers that it names.
  const last = labels.findLastIndex(Boolean);
  const isSpanned =
    below !== undefined &&
    last > axis &&
    !row.cells.slice(last + 1).some(Boolean) &&
    !below.cells.slice(0, last).some(Boolean) &&
    countFilled(below) > 1;
  return [
    ...(headsFigures(above) && above.number === row.number - 1 && isWords(above) ? [above] : []),
    row,
    ...(below && (isSpanned || headsFigures(below)) ? [below] : []),
  ];
}

/** The texts over each column. One in an upper row is taken to be merged across the blanks to its right. */
function textsOver(rows: GridRow[]): string[][] {
  const width = Math.max(...rows.map(({ cells }) => cells.length));
  const spanning = rows.map(() => '');
  return Array.from({ length: width }, (_, index) => {
    const own = rows.map(({ cells }) => {
      const cell = cells[index];
      return textOf(cell) + (typeof cell === 'object' && cell.type === 'number' ? (cell.label ?? '') : '');
    });
    if (own.some((text) => labelsIn(text)[0]) && !own.at(-1)) return own.filter(Boolean);
    for (const [level, text] of own.entries())
      if (text) spanning.fill('', level).fill(text, level, level + 1);
    return own.at(-1) ? spanning.filter(Boolean) : own.filter(Boolean);
  });
}

function labelOfKey(texts: string[]): [Label, across: Label | undefined] | undefined {
  const named = texts.filter((text) => !/^[(（].*[)）]$/.test(text));
  const [rows = '', columns = ''] = halvesOf(named.at(-1) ?? '');
  const label = labelIn(rows);
  return label && [label, labelIn(columns) ?? labelOfUnit(statementIn(columns).facts)];
}

/** What the numbers over the columns must be, given what the rest of the table says. */
function usualAcross(stated: Facts, keys: Label[], { holds }: FiledOptions): Label {
  const lacks = (key: Label['key']): boolean =>
    stated[key] === undefined && !keys.some((one) => one.key === key);
  if (holds === 'cash-values' && lacks('duration')) return { key: 'duration' };
  if (lacks('issueAges')) return { key: 'issueAges' };
  const isPaying = !lacks('term') || (stated.payingUnit && !stated.termUnit && lacks('paying'));
  return { key: isPaying ? 'paying' : 'term' };
}

/** `other` for a column of the other kind of figure, and undefined for one that is not understood. */
function factsOver(
  texts: string[],
  usual: Label,
  keys: Label[],
  { holds }: FiledOptions,
): Facts | 'other' | undefined {
  const facts: Facts = {};
  let across = usual;
  for (const text of texts) {
    const said = statementIn(text);
    const [label, unit] = [labelIn(text), labelOfUnit(said.facts)];
    // Where the rows give the term, 歳満了 over the figures is only its unit.
    const isOfRows = keys.some(({ key }) => key === unit?.key);
    if (label && !isOfRows) {
      across = label;
      continue;
    }
    if (unit && !isOfRows && (across.key === 'term' || across.key === 'paying')) across = unit;
    if (said.rest.search(NAMES[holds === 'cash-values' ? 'premium-rates' : 'cash-values']) >= 0)
      return 'other';
    const rest = said.rest.replace(NAMES[holds], ' ').replace(FILLER, ' ').trim();
    const counted = rest === '' ? {} : across.key in facts ? undefined : keyIn(rest, across);
    if (!counted) return undefined;
    Object.assign(facts, said.facts, counted);
  }
  return facts;
}

/** `stated` is what the titles and the options have said so far. */
export function readHeader(grid: Grid, rows: GridRow[], stated: Facts, options: FiledOptions): Header {
  const row = rows.reduce((_, lower) => lower);
  const ignored = (options.ignoreColumns ?? []).map(keyOf);
  const columns = textsOver(rows)
    .map((texts, index) => ({ index, texts, header: texts.join(' '), labels: labelOfKey(texts) }))
    .filter(
      ({ texts, header }) =>
        ![header, ...texts].map(keyOf).some((name) => ignored.includes(name) || DERIVED.test(name)),
    );

  const keys = columns.flatMap(({ index, header, labels }) =>
    labels ? [{ index, header, ...labels[0] }] : [],
  );
  const repeated = keys.find(({ key }, position) => keys.findIndex((other) => other.key === key) < position);
  if (repeated)
    throw refusal(place(grid.source, row.number), {
      code: 'filed-column-repeated',
      header: excerpt(repeated.header),
    });
  const named = columns.map(({ labels }) => labels?.[1]).find(Boolean);
  const given = options.across && { key: ACROSS[options.across] };
  const unclear = columns.find(({ labels, texts }) => labels && isUnclearCorner(texts.at(-1) ?? '', options));
  if (unclear && !given)
    throw refusal(place(grid.source, row.number, unclear.header), { code: 'filed-corner-unknown' });
  const across = (given && given.key !== named?.key ? given : named) ?? usualAcross(stated, keys, options);

  const header: Header = { row, keys, figures: [], unknown: [] };
  for (const { index, texts, labels, header: text } of columns) {
    if (labels) continue;
    const facts = texts.length === 0 ? undefined : factsOver(texts, across, keys, options);
    if (!facts) header.unknown.push({ index, header: text });
    else if (facts !== 'other') header.figures.push({ index, header: text, facts });
  }
  return header;
}
