import { type Place, excerpt, place, quoteAll, refusal } from '../files/refusal.ts';
import { isTotal } from '../grids/asides.ts';
import { type Grid, batchesOf, firstRows } from '../grids/grid.ts';
import { type GridRow, textsOf } from '../grids/row.ts';
import { LIMITS } from '../limits.ts';
import { type AmountUnit, statesScale } from '../values/amount-unit.ts';
import { narrow } from '../values/text.ts';
import type { Column } from './columns.ts';
import { splitHeader } from './header-unit.ts';
import { type Header, valuesIn } from './header.ts';
import { type UnitClause, clausesOf, mayStateUnit } from './unit-note.ts';

/** Words outside a column's header that may give its unit. */
interface Note {
  where: Place;
  text: string;
  /** It is on another sheet or outside the cells, and so may be about something else. */
  isElsewhere?: boolean;
  /** It has records on both sides, and so may be about only some of them. */
  isAmongRows?: boolean;
}

const MOST_NOTES = 100;

/** A label and its value may be in two cells. */
function notesIn({ source }: Grid, row: GridRow, isElsewhere = false): Note[] {
  const texts = textsOf(row).filter(Boolean);
  if (!mayStateUnit(texts.join(' ')) || isTotal(row)) return [];
  const where = place(source, row.number);
  return (texts.length === 2 ? [texts.join('、')] : texts).map((text) => ({ where, text, isElsewhere }));
}

async function notesOn(header: Header, holdsData: (row: GridRow) => boolean): Promise<Note[]> {
  const { grid, row, written, titles } = header;
  const notes: Note[] = [
    ...[grid.origin.sheet ?? '', ...(grid.fileNames ?? []).map(unitInFileName)].map((text) => ({
      where: grid.source,
      text,
    })),
    ...titles.flatMap((title) => notesIn(grid, title)),
    ...textsOf(row)
      .filter(isUnitNote)
      .map((text) => ({ where: place(grid.source, row.number), text })),
  ];
  const last = written.at(-1)?.number ?? 0;
  let hasData = false;
  const below = new Map<string, Note>();
  // Those since the last record. A page's footer holds for every row if it comes again at the end.
  const trailing = new Set<Note>();
  for await (const rows of batchesOf(grid))
    for (const line of rows) {
      if (line.number <= last || line.role === 'trailer') continue;
      const found = notesIn(grid, line);
      if (found.length === 0 && hasData && trailing.size === 0) continue;
      if (holdsData(line)) {
        hasData = true;
        trailing.clear();
        continue;
      }
      for (const note of found) {
        if (notes.length < MOST_NOTES && !notes.some(({ text }) => text === note.text)) {
          notes.push(note);
          if (hasData) below.set(note.text, note);
        }
        const known = below.get(note.text);
        if (known) trailing.add(known);
      }
    }
  for (const note of below.values()) note.isAmongRows = !trailing.has(note);
  for (const text of (await grid.textsOutsideCells?.()) ?? [])
    notes.push({ where: grid.source, text, isElsewhere: true });
  for (const sheet of grid.sheets ?? []) {
    const rows = sheet === grid ? [] : await firstRows(sheet, LIMITS.headerSearchRows).catch(() => []);
    if (rows.every((line) => valuesIn(line) < 2))
      notes.push(...rows.flatMap((line) => notesIn(sheet, line, true)));
  }
  return notes.filter(({ text }) => mayStateUnit(text));
}

/** Only a Japanese unit is believed in a file's name, where "thousands" may count anything. */
const unitInFileName = (name: string): string => /(?<![\d０-９])[百千万億]+円/.exec(name)?.[0] ?? '';

/** In the header row, beside the headers. */
const isUnitNote = (text: string): boolean => /^[(（※]?単位/.test(text);

const hasUnit = ({ exponent, currency }: AmountUnit): boolean =>
  exponent !== undefined || currency !== undefined;

/** The mapping's scales outrank any note, but not a column's own header. */
function applyScales({ grid, row, columns }: Header): void {
  for (const {
    wanted: { name, exponent },
    style,
    header,
  } of columns) {
    if (exponent === undefined) continue;
    if (hasUnit(style) && (style.exponent ?? 0) !== exponent)
      throw refusal(place(grid.source, row.number, header), {
        code: 'amount-scale-conflicts',
        name,
        scale: 10 ** exponent,
      });
    style.exponent = exponent;
  }
}

/**
 * Gives amounts the unit that a title, a footer, a sheet's name or the mapping states. One that names no column is
 * taken only where a single column can be meant. `mayScale` is whether the caller takes scales in a mapping.
 */
export async function applyStatedUnits(
  header: Header,
  holdsData: (row: GridRow) => boolean,
  mayScale: boolean,
): Promise<void> {
  applyScales(header);
  const amounts = header.columns.filter(({ wanted }) => wanted.field.kind === 'decimal');
  const open = amounts.filter(({ style }) => !hasUnit(style));
  const terms = header.columns.filter(({ wanted, style }) => wanted.field.kind === 'term' && !style.termUnit);
  if (open.length + terms.length === 0) return;

  const names = textsOf(header.row).map((text, index) => {
    const { name = '', field } = header.columns.find((column) => column.index === index)?.wanted ?? {};
    if (!field && isUnitNote(text)) return [];
    return [splitHeader(narrow(text))[0], name.replace(/[A-Z]/g, ' $&'), ...(field?.headers ?? [])];
  });
  const clauses = (await notesOn(header, holdsData)).flatMap((note) =>
    clausesOf(note.text, names).map((clause) => ({ ...clause, ...note })),
  );
  const unclear = ({ where, text }: Note, columns: Column[]): Error =>
    refusal(
      where,
      mayScale
        ? {
            code: 'amount-scale-unclear',
            text: excerpt(text),
            columns: quoteAll(columns.map((column) => column.header)),
            name: columns[0]?.wanted.name ?? '',
          }
        : { code: 'amount-scale-unclear.in-header', text: excerpt(text) },
    );

  const garbled = open.find((column) => statesScale(column.header));
  if (garbled)
    throw unclear({ where: place(header.grid.source, header.row.number), text: garbled.header }, [garbled]);

  const stated = new Map<Column, Note & AmountUnit>();
  const give = (column: Column, clause: Note & UnitClause): void => {
    if (clause.isAmongRows && clause.amount?.exponent)
      throw refusal(clause.where, { code: 'unit-among-rows', text: excerpt(clause.text) });
    const earlier = stated.get(column);
    if (earlier && (earlier.exponent ?? 0) !== (clause.amount?.exponent ?? 0))
      throw unclear({ ...clause, text: `${earlier.text} / ${clause.text}` }, [column]);
    stated.set(column, { ...clause, ...clause.amount });
    Object.assign(column.style, clause.amount);
  };
  for (const clause of clauses) {
    const isNamed = ({ index }: Column): boolean => clause.columns.includes(index);
    for (const { style } of terms.filter(isNamed)) style.termUnit = clause.term;
    for (const column of open.filter(isNamed)) {
      if (clause.amount && !clause.isElsewhere) give(column, clause);
      else if (statesScale(clause.words)) throw unclear(clause, [column]);
    }
  }

  const rest = open.filter((column) => !stated.has(column));
  const hasCurrencies = header.columns.some(({ wanted }) => wanted.name === 'currency');
  for (const clause of rest.length > 0 ? clauses.filter(({ columns }) => columns.length === 0) : []) {
    const { amount, isElsewhere, words } = clause;
    const isTaken = mayScale && amount !== undefined && !isElsewhere;
    if (amount?.exponent ?? statesScale(words)) {
      const isExplained = amounts.some(
        (column) => !rest.includes(column) && column.style.exponent === amount?.exponent,
      );
      const binding = rest.filter(({ wanted }) => !wanted.field.isAdvisory);
      if (binding.length > 0 && (!isTaken || binding.length > 1 || isExplained))
        throw unclear(clause, binding);
      if (!isTaken) continue;
    } else if (!isTaken || hasCurrencies) continue;
    for (const column of rest) give(column, clause);
  }
}
