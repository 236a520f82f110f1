import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { ZipFile } from 'yazl';
import {
  openRecords,
  type Checks,
  type Fields,
  type InputFile,
  type RecordOptions,
  type Row,
} from '../index.ts';

const folder = mkdtempSync(join(tmpdir(), 'hoken-intake-'));
let files = 0;
afterAll(() => rmSync(folder, { recursive: true }));

/** A file with this content, or with these lines. */
export function fileOf(content: string | string[] | Buffer, name = 'in.csv'): InputFile {
  const path = join(folder, String(++files));
  writeFileSync(path, Array.isArray(content) ? content.join('\n') : content);
  return { name, path };
}

export async function rowsOf<F extends Fields>(
  file: InputFile,
  fields: F,
  options?: RecordOptions,
  checks?: Checks<F>,
): Promise<Row<F>[]> {
  const rows: Row<F>[] = [];
  for await (const batch of (await openRecords(file, fields, options, checks)).batches()) rows.push(...batch);
  return rows;
}

export function zipOf(parts: Record<string, string | Buffer>, compress = true): Promise<Buffer> {
  const zip = new ZipFile();
  const mtime = new Date(2024, 0, 1);
  for (const [path, xml] of Object.entries(parts)) zip.addBuffer(Buffer.from(xml), path, { compress, mtime });
  zip.end();
  return buffer(zip.outputStream);
}

/** Text, a number, a stored number under a format, or the XML of a cell. */
export type XlsxCell = string | number | { stored: string | number; format?: string } | { xml: string };

interface WorkbookOptions {
  epoch1904?: boolean;
  hidden?: string[];
}

/** The parts of a workbook with shared strings, built without the writer under test. */
export function workbookParts(
  sheets: Record<string, XlsxCell[][]>,
  { epoch1904 = false, hidden = [] }: WorkbookOptions = {},
): Record<string, string> {
  const escape = (text: string): string => text.replace(/[&<"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  const strings: string[] = [];
  const formats: string[] = [];
  const cellXml = (cell: XlsxCell): string => {
    if (cell === '') return '<c/>';
    if (typeof cell === 'string') return `<c t="s"><v>${strings.push(cell) - 1}</v></c>`;
    if (typeof cell === 'number') return `<c><v>${cell}</v></c>`;
    if ('xml' in cell) return cell.xml;
    return `<c s="${formats.push(cell.format ?? 'General')}"><v>${cell.stored}</v></c>`;
  };
  const link = (id: string, type: string): string =>
    `<Relationship Id="${id}" Type="x/${type}" Target="/xl/${id}.xml"/>`;
  const names = Object.keys(sheets);
  const sheetParts = Object.values(sheets).map((rows, at) => [
    `xl/sheet${at}.xml`,
    `<worksheet><sheetData>${rows.map((row) => `<row>${row.map(cellXml).join('')}</row>`).join('')}</sheetData></worksheet>`,
  ]);
  return {
    ...Object.fromEntries(sheetParts),
    '_rels/.rels': `<Relationships>${link('workbook', 'officeDocument')}</Relationships>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, at) => link(`sheet${at}`, 'worksheet')).join('')}
      ${link('strings', 'sharedStrings')}${link('styles', 'styles')}</Relationships>`,
    'xl/workbook.xml': `<workbook><workbookPr date1904="${epoch1904}"/><sheets>
      ${names.map((name, at) => `<sheet name="${name}" r:id="sheet${at}" state="${hidden.includes(name) ? 'hidden' : 'visible'}"/>`).join('')}
      </sheets></workbook>`,
    'xl/strings.xml': `<sst>${strings.map((text) => `<si><t>${escape(text)}</t><rPh><t>フリガナ</t></rPh></si>`).join('')}</sst>`,
    'xl/styles.xml': `<styleSheet>
      <numFmts>${formats.map((code, at) => `<numFmt numFmtId="${164 + at}" formatCode="${escape(code)}"/>`).join('')}</numFmts>
      <cellXfs><xf numFmtId="0"/>${formats.map((_, at) => `<xf numFmtId="${164 + at}"/>`).join('')}</cellXfs></styleSheet>`,
  };
}

export async function workbookOf(
  sheets: Record<string, XlsxCell[][]>,
  options?: WorkbookOptions,
): Promise<InputFile> {
  return fileOf(await zipOf(workbookParts(sheets, options)), 'in.xlsx');
}
