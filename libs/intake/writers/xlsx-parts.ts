const SCHEMAS = 'http://schemas.openxmlformats.org';
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const MEDIA_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

export const PROLOG = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const NAMESPACE = `${SCHEMAS}/spreadsheetml/2006/main`;

export const MAX_DECIMALS = 15;

/** Positions in `cellXfs`. A number with n decimals takes `number + n`. */
export const STYLE = { general: 0, header: 1, text: 2, date: 3, number: 4 } as const;

export function escapeXml(text: string): string {
  return text
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(
      /_(?=x[\da-f]{4}_)|(?![\t\n])[\p{Cc}\p{Cs}\uFFFE\uFFFF]/giu,
      (character) => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
    );
}

export const sheetPath = (index: number): string => `worksheets/sheet${index + 1}.xml`;

function styles(): string {
  const numbers = Array.from({ length: MAX_DECIMALS + 1 }, (_, decimals) => `#,##${(0).toFixed(decimals)}`);
  const codes = ['yyyy\\-mm\\-dd', ...numbers];
  const firstCustomId = 164;
  const xf = (format: number, font = 0): string =>
    `<xf numFmtId="${format}" fontId="${font}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`;
  const xfs = [xf(0), xf(49, 1), xf(49), ...codes.map((_, at) => xf(firstCustomId + at))];
  const font = '<sz val="11"/><name val="Calibri"/>';
  return `<styleSheet xmlns="${NAMESPACE}">
<numFmts count="${codes.length}">${codes.map((code, at) => `<numFmt numFmtId="${firstCustomId + at}" formatCode="${code}"/>`).join('')}</numFmts>
<fonts count="2"><font>${font}</font><font><b/>${font}</font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="${xfs.length}">${xfs.join('')}</cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`;
}

function relationships(targets: { type: string; path: string }[]): string {
  const links = targets.map(
    ({ type, path }, at) =>
      `<Relationship Id="rId${at + 1}" Type="${RELATIONSHIPS}/${type}" Target="${path}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${links.join('')}</Relationships>`;
}

/** Everything in a workbook but the sheets themselves, by path. */
export function packageParts(sheetNames: string[]): Record<string, string> {
  const related = [
    ...sheetNames.map((_, at) => ({ type: 'worksheet', path: sheetPath(at) })),
    { type: 'styles', path: 'styles.xml' },
  ];
  const sheets = sheetNames.map(
    (name, at) => `<sheet name="${escapeXml(name)}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`,
  );
  return {
    '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
<Override PartName="/xl/workbook.xml" ContentType="${MEDIA_TYPE}.sheet.main+xml"/>
${related.map(({ type, path }) => `<Override PartName="/xl/${path}" ContentType="${MEDIA_TYPE}.${type}+xml"/>`).join('')}
</Types>`,
    '_rels/.rels': relationships([{ type: 'officeDocument', path: 'xl/workbook.xml' }]),
    'xl/_rels/workbook.xml.rels': relationships(related),
    'xl/workbook.xml': `<workbook xmlns="${NAMESPACE}" xmlns:r="${RELATIONSHIPS}"><bookViews><workbookView/></bookViews><sheets>${sheets.join('')}</sheets></workbook>`,
    'xl/styles.xml': styles(),
  };
}
