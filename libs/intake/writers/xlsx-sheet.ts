import { daysBetween } from '#actuarial';
import { columnLetters } from '../grids/row.ts';
import { LIMITS } from '../limits.ts';
import { type Cell, type SheetColumn, isNumeral } from './sheet.ts';
import { MAX_DECIMALS, NAMESPACE, PROLOG, STYLE, escapeXml } from './xlsx-parts.ts';

export const SHEET_END = '</sheetData></worksheet>';

/** Up to the end of the header row, with columns wide enough for the `sample`. */
export function sheetStart(columns: readonly SheetColumn[], sample: Cell[][]): string {
  const widths = columns.map(({ header, kind }, at) => {
    const widest = Math.max(...sample.slice(0, 1000).map((row) => displayWidth(String(row[at] ?? ''))));
    // A number too wide for its column shows as ####, so leave room for separators and larger ones.
    const needed = kind === 'number' ? Math.max(14, widest + 6) : Math.max(10, widest);
    const width = Math.min(60, Math.max(displayWidth(header), needed) + 2);
    return `<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`;
  });
  const headers = columns.map(({ header }, at) => textCell(`${columnLetters(at)}1`, header, STYLE.header));
  return `${PROLOG}<worksheet xmlns="${NAMESPACE}"><sheetViews><sheetView workbookViewId="0">
<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>
<cols>${widths.join('')}</cols><sheetData><row r="1">${headers.join('')}</row>`;
}

export function sheetRow(columns: readonly SheetColumn[], row: Cell[], number: number): string {
  const cells = columns.map(({ kind }, at) => cellXml(`${columnLetters(at)}${number}`, row[at] ?? '', kind));
  return `<row r="${number}">${cells.join('')}</row>`;
}

/** Japanese characters take two places. */
function displayWidth(text: string): number {
  return text.replace(/[\u2E80-\uFF60]/g, '  ').length;
}

function cellXml(reference: string, cell: string | number, kind: SheetColumn['kind']): string {
  const text = String(cell);
  if (text === '') return '';
  if (isNumeral(text) && (typeof cell === 'number' || (kind === 'number' && fitsExcel(text))))
    return `<c r="${reference}" s="${numberStyle(text)}"><v>${text}</v></c>`;
  // Excel has no sound dates before March 1900.
  if (kind === 'date' && /^\d{4}-\d\d-\d\d$/.test(text) && text >= '1900-03-01')
    return `<c r="${reference}" s="${STYLE.date}"><v>${daysBetween('1899-12-30', text)}</v></c>`;
  return textCell(reference, text, STYLE.text);
}

/** Excel keeps 15 digits, so a longer decimal is written as text. */
function fitsExcel(numeral: string): boolean {
  return numeral.length <= 15 || numeral.replace(/\D/g, '').replace(/^0+|0+$/g, '').length <= 15;
}

function numberStyle(numeral: string): number {
  const decimals = numeral.split('.')[1]?.length ?? 0;
  return /e/i.test(numeral) || decimals > MAX_DECIMALS ? STYLE.general : STYLE.number + decimals;
}

function textCell(reference: string, text: string, style: number): string {
  // Excel calls a workbook with a longer cell corrupt.
  const fitted = text.length > LIMITS.cellCharacters ? `${text.slice(0, LIMITS.cellCharacters - 1)}…` : text;
  return `<c r="${reference}" s="${style}" t="inlineStr"><is><t xml:space="preserve">${escapeXml(fitted)}</t></is></c>`;
}
