import { posix } from 'node:path';
import type { InputFile } from '../../files/input-file.ts';
import { type Place, excerpt, refusal } from '../../files/refusal.ts';
import { type XmlElement, readXml, select, visitXml } from '../../files/xml.ts';
import { LIMITS } from '../../limits.ts';
import type { Grid } from '../grid.ts';
import { Archive, damagedWorkbook } from './archive.ts';
import { type NumberFormat, numberFormat } from './number-format.ts';
import { RichText } from './rich-text.ts';
import { type Lookups, readSheet } from './sheet.ts';

const MOST_PARAGRAPHS = 1000;

interface Relationship {
  id: string | undefined;
  type: string;
  part: string;
}

export async function openWorkbook(file: InputFile): Promise<Grid[]> {
  const archive = await Archive.open(file);
  const xml = (part: string): Promise<XmlElement> => readXml(file.name, archive.text(part));
  const relationshipsOf = async (folder: string, name: string): Promise<Relationship[]> => {
    const part = posix.join(folder, '_rels', `${name}.rels`);
    return archive.has(part) ? relationships(await xml(part), folder) : [];
  };

  const main = partOfType(await relationshipsOf('', ''), 'officeDocument');
  if (!main?.endsWith('.xml')) throw refusal(file.name, { code: 'file-is-zip' });
  const workbook = await xml(main);
  const related = await relationshipsOf(posix.dirname(main), posix.basename(main));
  const [strings, styles] = [partOfType(related, 'sharedStrings'), partOfType(related, 'styles')];
  const lookups: Lookups = {
    strings: strings ? await sharedStrings(file.name, archive.text(strings)) : [],
    formats: styles ? cellFormats(await xml(styles)) : [],
    epoch1904: /^(1|true)$/.test(select(workbook, 'workbook', 'workbookPr')[0]?.attributes.date1904 ?? ''),
  };

  const sheets = select(workbook, 'workbook', 'sheets', 'sheet');
  if (sheets.length === 0) throw refusal(file.name, { code: 'workbook-has-no-sheets' });
  return sheets.flatMap(({ attributes }): Grid[] => {
    const { name: sheet = '', state = 'visible' } = attributes;
    const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
    const target = related.find((relationship) => relationship.id === id);
    if (!target) throw damagedWorkbook(file.name, { code: 'workbook-damaged.sheet-missing' });
    if (target.type !== 'worksheet') return [];
    const source: Place =
      sheets.length > 1 ? { code: 'place-sheet', file: file.name, sheet: excerpt(sheet) } : file.name;
    const sheetPart = target.part;
    const pageTexts = new Set<string>();
    const read: Grid['read'] = () =>
      readSheet(source, archive.text(sheetPart, LIMITS.xlsxExpandedBytes), lookups, pageTexts);
    async function textsOutsideCells(): Promise<string[]> {
      const texts = [...pageTexts];
      for (const { type, part } of await relationshipsOf(posix.dirname(sheetPart), posix.basename(sheetPart)))
        if (['comments', 'drawing'].includes(type) && archive.has(part))
          texts.push(...(await paragraphs(source, archive.text(part))));
      return texts;
    }
    return [
      { source, origin: { format: 'xlsx', sheet }, isHidden: state !== 'visible', read, textsOutsideCells },
    ];
  });
}

function relationships(document: XmlElement, folder: string): Relationship[] {
  return select(document, 'Relationships', 'Relationship').map(
    ({ attributes: { Id, Type = '', Target = '' } }) => ({
      id: Id,
      type: posix.basename(Type),
      part: posix.resolve('/', folder, Target).slice(1),
    }),
  );
}

function partOfType(related: Relationship[], type: string): string | undefined {
  return related.find((relationship) => relationship.type === type)?.part;
}

async function sharedStrings(source: Place, xml: AsyncIterable<string>): Promise<string[]> {
  const strings: string[] = [];
  const richText = new RichText();
  await visitXml(source, xml, {
    open: (name) => richText.open(name),
    close(name, text) {
      if (name === 'si') strings.push(richText.take());
      else richText.close(name, text);
    },
  });
  return strings;
}

/** Each different comment, or line of a text box. */
async function paragraphs(source: Place, xml: AsyncIterable<string>): Promise<string[]> {
  const found = new Set<string>();
  let runs: string[] = [];
  await visitXml(source, xml, {
    close(name, text) {
      if (name === 't') runs.push(text);
      if (name !== 'p' && name !== 'comment') return;
      if (found.size < MOST_PARAGRAPHS) found.add(runs.join(''));
      runs = [];
    },
  });
  return [...found];
}

function cellFormats(styles: XmlElement): NumberFormat[] {
  const codes = new Map(
    select(styles, 'styleSheet', 'numFmts', 'numFmt').map(({ attributes }) => [
      attributes.numFmtId,
      attributes.formatCode,
    ]),
  );
  return select(styles, 'styleSheet', 'cellXfs', 'xf').map(({ attributes: { numFmtId } }) =>
    numberFormat(Number(numFmtId), codes.get(numFmtId)),
  );
}
