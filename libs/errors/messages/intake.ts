import type { Wording } from '../wording.ts';

export const INTAKE_MESSAGES = {
  'place-row': { en: '{source} row {row}', ja: '{source} {row}行目' },
  'place-cell': { en: '{source} row {row}, {column}', ja: '{source} {row}行目、{column}' },
  'place-column': { en: 'column {letters}', ja: '{letters}列' },
  'place-within': { en: '{parts}', ja: '{parts}' },
  'file-is-xls': {
    en: 'This is an old .xls workbook, or one with a password. Save it as XLSX without a password.',
    ja: '旧形式（.xls）のブックか、パスワード付きのブックです。パスワードなしの XLSX で保存してください。',
  },
  'file-is-pdf': {
    en: 'This is a PDF. Use the CSV or XLSX form of the data.',
    ja: 'PDF ファイルです。CSV または XLSX 形式のデータを使用してください。',
  },
  'file-is-utf-32': {
    en: 'This is UTF-32 text. Save it as UTF-8.',
    ja: 'UTF-32 のテキストです。UTF-8 で保存してください。',
  },
  'file-is-binary': {
    en: 'This is neither text nor a workbook. Save the data as CSV or XLSX.',
    ja: 'テキストでもブックでもありません。データを CSV または XLSX で保存してください。',
  },
  'file-is-web-page': {
    en: 'This is a web page. Download the data itself, as CSV or XLSX.',
    ja: 'Web ページです。データそのものを CSV または XLSX でダウンロードしてください。',
  },
  'file-not-found': {
    en: 'There is no such file. Check the path.',
    ja: 'ファイルが見つかりません。パスを確認してください。',
  },
  'file-not-permitted': {
    en: 'The file may not be read. Check its permissions.',
    ja: 'ファイルを読み取る権限がありません。アクセス権を確認してください。',
  },
  'file-empty': { en: 'The file is empty. Export it again.', ja: 'ファイルが空です。出力し直してください。' },
  'file-too-large': {
    en: 'The file is over the limit of {megabytes} MB. Split it.',
    ja: 'ファイルが上限の {megabytes} MB を超えています。分割してください。',
  },
  'file-is-folder': {
    en: 'This is a folder or a pipe. Name a file.',
    ja: 'フォルダーまたはパイプです。ファイルを指定してください。',
  },
  'xml-damaged': {
    en: 'The XML is damaged at line {line}, column {column}. Download or save the file again.',
    ja: 'XML の {line}行目 {column}文字目が壊れています。ダウンロードまたは保存をやり直してください。',
  },
  'xml-has-doctype': {
    en: 'XML with a DOCTYPE is not read, since it can declare entities. Remove it.',
    ja: 'DOCTYPE のある XML は、エンティティを宣言できるため読み込みません。DOCTYPE を削除してください。',
  },
  'xml-too-deep': {
    en: 'The XML is nested over the limit of {limit} levels. Check the file.',
    ja: 'XML の入れ子が上限の {limit} 階層を超えています。ファイルを確認してください。',
  },
  'xml-element-too-long': {
    en: 'An XML element is over the limit of {limit} characters.',
    ja: 'XML の要素が上限の {limit} 文字を超えています。',
  },
  'xml-too-many-elements': {
    en: 'The XML is over the limit of {limit} elements. Split it.',
    ja: 'XML の要素数が上限の {limit} 個を超えています。分割してください。',
  },
  'row-too-long': {
    en: 'The row is over the limit of {limit} characters. Look for a quotation mark that is not closed.',
    ja: '行が上限の {limit} 文字を超えています。閉じていない引用符がないか確認してください。',
  },
  'quotation-not-closed': {
    en: 'A quotation mark is not closed, or the file is cut short. Close it, or export the file again.',
    ja: '引用符が閉じていないか、ファイルが途中で切れています。引用符を閉じるか、出力し直してください。',
  },
  'file-is-xml': {
    en: 'This is XML, not rows and columns. Save the data as CSV or XLSX.',
    ja: '表形式ではなく XML です。データを CSV または XLSX で保存してください。',
  },
  'sheet-not-found': {
    en: 'There is no sheet "{sheet}". Set the sheet option (--sheet) to one of {sheets}.',
    ja: 'シート「{sheet}」はありません。sheet オプション（--sheet）に{sheets}のいずれかを指定してください。',
  },
  'sheet-ambiguous': {
    en: 'Several sheets fit: {sheets}. Choose one with the sheet option (--sheet).',
    ja: '該当するシートが複数あります（{sheets}）。sheet オプション（--sheet）で1つ選んでください。',
  },
  'too-many-cells': {
    en: 'There are more than the limit of {limit} cells. Split the file.',
    ja: 'セル数が上限の {limit} 個を超えています。ファイルを分割してください。',
  },
  'too-many-rows': {
    en: 'There are more than the limit of {limit} rows. Split the file.',
    ja: '行数が上限の {limit} 行を超えています。ファイルを分割してください。',
  },
  'cell-too-long': {
    en: 'The cell is over the limit of {limit} characters. Shorten it, or close its quotation mark.',
    ja: 'セルが上限の {limit} 文字を超えています。短くするか、引用符を閉じてください。',
  },
  'too-many-columns': {
    en: 'There are more than the limit of {limit} columns. Remove those not needed.',
    ja: '列数が上限の {limit} 列を超えています。不要な列を削除してください。',
  },
  'quotation-not-closed.runs-on': {
    en: 'A quotation mark is not closed, so this row runs on into the next. Close it.',
    ja: '引用符が閉じていないため、次の行とつながっています。引用符を閉じてください。',
  },
  'row-too-few-cells': {
    en: 'The row has {cells} cells where the header has {named}. Add those missing, even if empty.',
    ja: '見出しは {named} 列ですが、この行は {cells} 列です。空欄でもよいので、足りない列を追加してください。',
  },
  'row-too-few-cells.one': {
    en: 'The row has 1 cell where the header has {named}. Add those missing, even if empty.',
    ja: '見出しは {named} 列ですが、この行は 1 列です。空欄でもよいので、足りない列を追加してください。',
  },
  'row-too-many-cells': {
    en: 'The row has {cells} cells where the header has {named}. Put a value that contains {delimiter} in quotation marks.',
    ja: '見出しは {named} 列ですが、この行は {cells} 列です。{delimiter} を含む値は引用符で囲んでください。',
  },
  'workbook-damaged': {
    en: 'The workbook is damaged ({cause}). Download or save it again.',
    ja: 'ブックが壊れています（{cause}）。ダウンロードまたは保存をやり直してください。',
  },
  'workbook-damaged.archive': { en: 'its ZIP archive cannot be unpacked', ja: 'ZIP として展開できません' },
  'workbook-damaged.part-missing': { en: 'a part is missing', ja: '構成ファイルが不足しています' },
  'workbook-damaged.checksum': { en: 'a checksum does not match', ja: 'チェックサムが一致しません' },
  'workbook-too-many-parts': {
    en: 'The workbook is over the limit of {limit} parts. Save the sheet by itself.',
    ja: 'ブックの構成ファイルが上限の {limit} 個を超えています。対象のシートだけを保存してください。',
  },
  'workbook-expands-too-far': {
    en: 'The workbook expands beyond the limit of {megabytes} MB. Save the sheet as CSV.',
    ja: 'ブックを展開すると上限の {megabytes} MB を超えます。シートを CSV で保存してください。',
  },
  'workbook-expands-too-far.ratio': {
    en: 'The workbook expands beyond the limit of {ratio} times its size. Save the sheet as CSV.',
    ja: 'ブックを展開すると、上限である元のサイズの {ratio} 倍を超えます。シートを CSV で保存してください。',
  },
  'workbook-damaged.row-order': { en: 'rows are out of order', ja: '行の順序が正しくありません' },
  'workbook-damaged.cell-order': { en: 'cells are out of order', ja: 'セルの順序が正しくありません' },
  'cell-formula-unsaved': { en: 'a formula with no saved result', ja: '計算結果が保存されていない数式' },
  'cell-text-missing': { en: 'missing text', ja: '参照先のない文字列' },
  'workbook-has-no-sheets': {
    en: 'The file has no sheets. Save the data as XLSX or CSV.',
    ja: 'シートがありません。データを XLSX または CSV で保存してください。',
  },
  'workbook-damaged.sheet-missing': { en: 'a sheet is missing', ja: 'シートが不足しています' },
  'place-sheet': { en: '{file} sheet "{sheet}"', ja: '{file} シート「{sheet}」' },
  'encoding-ambiguous': {
    en: 'The encoding is not clear. The text begins {readings}. Set the encoding option (--encoding) to the one that reads well, or save the file as UTF-8.',
    ja: '文字コードを判別できません。最初の語は、{readings}と読めます。正しく読めるものを encoding オプション（--encoding）に指定するか、UTF-8 で保存してください。',
  },
  'encoding-reading': {
    en: '"{text}" in {encoding}',
    ja: '{encoding} では「{text}」',
  },
  'file-is-jis': {
    en: 'This is JIS (ISO-2022-JP) text. Save it as UTF-8.',
    ja: 'JIS（ISO-2022-JP）のテキストです。UTF-8 で保存してください。',
  },
  'file-is-zip': {
    en: 'This is neither an XLSX workbook nor a zip of one file. Save the data as XLSX or CSV.',
    ja: 'XLSX のブックでも、ファイル1つの ZIP でもありません。データを XLSX または CSV で保存してください。',
  },
  'file-is-archive': {
    en: 'This kind of archive is not read. Unpack it, or pack the file once with zip or gzip.',
    ja: 'この形式の圧縮ファイルは読み込めません。展開するか、zip または gzip で1回だけ圧縮してください。',
  },
  'file-too-large.unpacked': {
    en: 'The file unpacks to over the limit of {megabytes} MB. Split it.',
    ja: '展開すると上限の {megabytes} MB を超えます。分割してください。',
  },
  'archive-of-several': {
    en: 'The archive holds several files: {files}. Unpack it, and choose one.',
    ja: '圧縮ファイルに複数のファイル（{files}）があります。展開して1つ選んでください。',
  },
  'archive-has-password': {
    en: 'The archive has a password. Unpack it first.',
    ja: 'パスワード付きの圧縮ファイルです。先に展開してください。',
  },
  'archive-damaged': {
    en: 'The archive is damaged or cut short, or is packed in an unusual way. Fetch it again, or unpack it first.',
    ja: '圧縮ファイルが壊れているか、途中で切れているか、未対応の方式で圧縮されています。取得し直すか、先に展開してください。',
  },
  'workbook-not-fixed-width': {
    en: 'This is a workbook, but the mapping has a fixedWidth layout. Use the text file, or another mapping.',
    ja: 'ブックですが、マッピングに固定長（fixedWidth）の指定があります。テキストファイルか別のマッピングを使用してください。',
  },
  'line-length-differs': {
    en: 'The line is {found} long, where the layout has {length}. Check the line, and the length and measure under fixedWidth.',
    ja: '行の長さが {found} ですが、レイアウトでは {length} です。この行と、fixedWidth の length・measure を確認してください。',
  },
  'line-splits-character': {
    en: 'The edge of {name} falls inside a character. Check the positions and the measure under fixedWidth.',
    ja: '{name} の境界が文字の途中にあります。fixedWidth の位置と measure を確認してください。',
  },
  'trailer-missing': {
    en: 'The file does not end with a trailer that starts "{start}", so it may be cut short. Fetch it again.',
    ja: '「{start}」で始まるトレーラーが末尾にありません。途中で切れている可能性があるため、取得し直してください。',
  },
} as const satisfies Record<string, Wording>;
