import { place, refusal } from '../files/refusal.ts';
import { isNote, isTotal } from '../grids/asides.ts';
import type { Grid } from '../grids/grid.ts';
import { type GridRow, textsOf } from '../grids/row.ts';
import { termUnitOf } from '../values/terms.ts';
import { narrow } from '../values/text.ts';
import { type Facts, SPANS, type Statement, statementIn } from './facts.ts';
import { type Header, headerRowsAt, readHeader } from './header.ts';
import { keyIn } from './keys.ts';
import type { FiledOptions } from './options.ts';

/** A header, and the rows under it. Each row has what the titles above it say. */
export interface Block {
  grid: Grid;
  header: Header;
  rows: { row: GridRow; stated: Facts }[];
}

export interface FiledSheet {
  blocks: Block[];
  /** Its titles, headers and notes, any of which may give the unit. */
  statements: (Statement & { row: number })[];
  /** Whether a note under a table speaks of terms that end at an age, and so puts bare numbers in doubt. */
  noted: Partial<Record<(typeof SPANS)[number], boolean>>;
}

export const isFigure = (text: string): boolean =>
  /^[-(▲△¥\\$ ]*[\d.,' ]*\d(e[+-]?\d+)?[ 円%)]*$/i.test(narrow(text));

/** A row with a figure under a column of figures is data, however damaged the rest of it is. */
function isData({ cells }: GridRow, texts: string[], { keys, figures }: Header): boolean {
  const hasAxis = keys.some(
    (label) =>
      (label.key === 'issueAges' || label.key === 'duration') && keyIn(cells[label.index] ?? '', label),
  );
  return hasAxis || figures.some(({ index }) => isFigure(texts[index] ?? ''));
}

/** A title of 歳満了 ends the term that an earlier title gave. One that is given for the whole sheet stands, if it is of that kind. */
function retitled(stated: Facts, title: Facts, ofSheet: Facts): Facts {
  const facts = { ...stated };
  for (const key of SPANS) {
    const unit = title[`${key}Unit`];
    if (unit) facts[key] = [ofSheet[key]?.unit, 'either'].includes(unit) ? ofSheet[key] : undefined;
  }
  return { ...facts, ...title };
}

/** What a row of units, such as 歳,歳,円, says of the columns of terms. */
function unitsUnder({ keys }: Header, texts: string[]): Facts {
  const facts: Facts = {};
  for (const { key, index } of keys) {
    const unit = termUnitOf(texts[index] ?? '');
    if ((key === 'term' || key === 'paying') && (unit === 'age' || unit === 'years'))
      facts[`${key}Unit`] = unit;
  }
  return facts;
}

const speaksOfAges = (facts: Facts, key: (typeof SPANS)[number]): boolean =>
  (facts[`${key}Unit`] ?? 'years') !== 'years';

/** Goes down a sheet. A title holds for all that follows it, until another says otherwise. */
export function blocksIn(grid: Grid, rows: GridRow[], given: Facts, options: FiledOptions): FiledSheet {
  const sheet: FiledSheet = { blocks: [], statements: [], noted: {} };
  const heard = (text: string, row: number): Facts => {
    const statement = statementIn(text);
    sheet.statements.push({ ...statement, row });
    return statement.facts;
  };
  const ofSheet = retitled(given, heard(grid.origin.sheet ?? '', 0), given);
  let stated = ofSheet;

  const headers = rows.map((_, at) => headerRowsAt(rows, at)).filter((found) => found !== undefined);
  const [starts, inHeaders] = [new Map(headers.map((found) => [found[0], found])), new Set(headers.flat())];
  for (const row of rows) {
    const [texts, block, headerRows] = [textsOf(row), sheet.blocks.at(-1), starts.get(row)];
    if (headerRows)
      sheet.blocks.push({ grid, header: readHeader(grid, headerRows, stated, options), rows: [] });
    if (inHeaders.has(row)) for (const text of texts) heard(text, row.number);
    else if (isTotal(row) && !/^\d/.test(texts.find(Boolean) ?? '')) continue;
    else if (block && isData(row, texts, block.header)) block.rows.push({ row, stated });
    else if (!block && headers[0]?.[0] && texts.filter(isFigure).length >= 2)
      throw refusal(place(grid.source, row.number), { code: 'data-above-header', row: headers[0][0].number });
    else {
      const facts = heard(texts.join(' '), row.number);
      if (block && isNote(row)) for (const key of SPANS) sheet.noted[key] ||= speaksOfAges(facts, key);
      else stated = retitled(stated, { ...facts, ...(block && unitsUnder(block.header, texts)) }, ofSheet);
    }
  }
  return sheet;
}
