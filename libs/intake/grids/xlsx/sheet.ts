import { type Message, sentence } from '#errors';
import { type Place, place } from '../../files/refusal.ts';
import { type Attributes, xmlParser } from '../../files/xml.ts';
import { LIMITS } from '../../limits.ts';
import type { Cell } from '../../values/cell.ts';
import { dateOfSerial } from '../../values/dates.ts';
import { shift, withoutFloatNoise } from '../../values/numbers.ts';
import { tooManyColumns } from '../grid.ts';
import { type GridRow, columnIndex } from '../row.ts';
import { damagedWorkbook } from './archive.ts';
import { type NumberFormat, padded } from './number-format.ts';
import { RichText, unescape } from './rich-text.ts';

/** What the cells of every sheet refer to. */
export interface Lookups {
  strings: string[];
  formats: NumberFormat[];
  epoch1904: boolean;
}

const PAGE_EDGE = /^(odd|even|first)(Header|Footer)$/;
/** A font, a size, a colour, or a letter such as &R for the right-hand part. */
const PAGE_CODE = /&(?:"[^"]*"|\d+|K[\dA-F+-]{6}|[A-Z])/;

interface StoredCell {
  attributes: Attributes;
  value?: string;
  hasFormula?: boolean;
}

/** `pageTexts` is given the parts of the page's header and footer, which come after the rows. */
export async function* readSheet(
  source: Place,
  xml: AsyncIterable<string>,
  lookups: Lookups,
  pageTexts: Set<string>,
): AsyncGenerator<GridRow[]> {
  const rows: GridRow[] = [];
  const inlineText = new RichText();
  let row: GridRow = { number: 0, cells: [] };
  let column = -1;
  let stored: StoredCell = { attributes: {} };

  function startRow(reference: string | undefined): void {
    const number = reference ? Number(reference) : row.number + 1;
    if (!(number > row.number))
      throw damagedWorkbook(place(source, row.number), { code: 'workbook-damaged.row-order' });
    row = { number, cells: [] };
    column = -1;
  }

  function endCell(): void {
    column = stored.attributes.r ? columnIndex(stored.attributes.r) : column + 1;
    const cell = stored.attributes.t === 'inlineStr' ? inlineText.take() : cellOf(stored, lookups);
    if (cell === '') return;
    if (column >= LIMITS.columns) throw tooManyColumns(source, row.number);
    if (column < row.cells.length)
      throw damagedWorkbook(place(source, row.number), { code: 'workbook-damaged.cell-order' });
    while (row.cells.length < column) row.cells.push('');
    row.cells.push(cell);
  }

  const parser = xmlParser(source, {
    open(name, attributes) {
      if (name === 'c') stored = { attributes };
      else if (name === 'row') startRow(attributes.r);
      else inlineText.open(name);
    },
    close(name, text) {
      if (name === 'v') stored.value = text.trim();
      else if (name === 'c') endCell();
      else if (name === 'f') stored.hasFormula = true;
      else if (name === 'row') rows.push(row);
      else if (PAGE_EDGE.test(name)) for (const part of text.split(PAGE_CODE)) pageTexts.add(part);
      else inlineText.close(name, text);
    },
  });
  for await (const chunk of xml) {
    parser.write(chunk);
    yield rows.splice(0);
  }
  parser.close();
}

function describedError(description: Message): Cell {
  return { type: 'error', text: sentence(description, 'en'), description };
}

function cellOf(
  { attributes: { t: type = 'n', s: style = '0' }, value, hasFormula }: StoredCell,
  lookups: Lookups,
): Cell {
  if (!value) return hasFormula && type !== 'str' ? describedError({ code: 'cell-formula-unsaved' }) : '';
  switch (type) {
    case 'n':
      return numberCell(value, lookups.formats[Number(style)] ?? {}, lookups.epoch1904);
    case 's':
      return lookups.strings[Number(value)] ?? describedError({ code: 'cell-text-missing' });
    case 'b':
      return value === '1' ? 'TRUE' : 'FALSE';
    case 'd':
      return value.slice(0, 10);
    case 'str':
      return unescape(value);
    default:
      return { type: 'error', text: value };
  }
}

function numberCell(float: string, format: NumberFormat, epoch1904: boolean): Cell {
  if (!/^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d{1,3})?$/i.test(float)) return { type: 'error', text: float };
  if (format.isDate) {
    const date = dateOfSerial(Number(float), epoch1904);
    if (date) return { type: 'date', text: date };
  }
  const value = withoutFloatNoise(float);
  const { currency, isShare, label, scale, hiddenPlaces = 0 } = format;
  const cell = { type: 'number', text: padded(value, format), currency, isShare, epoch1904, label } as const;
  return scale === undefined
    ? { ...cell, value, hiddenPlaces }
    : { ...cell, value: shift(value, scale - hiddenPlaces), scale };
}
