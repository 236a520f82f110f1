import type { Wording } from '../wording.ts';

export const INTAKE_RECORDS_MESSAGES = {
  'cell-has-control-character': {
    en: '"{text}" has a control character. Remove it.',
    ja: '「{text}」に制御文字が含まれています。削除してください。',
  },
  'cell-altered-by-excel': {
    en: '"{text}" is what Excel made of the original text. Export the column as text.',
    ja: '「{text}」は Excel が元の文字列を変換した値です。この列を文字列として出力してください。',
  },
  'cell-is-percentage': {
    en: 'This is a percentage. Write the figure itself, like 1234.56.',
    ja: '百分率になっています。1234.56 のように数値そのものを入力してください。',
  },
  'cell-rate-ambiguous': {
    en: '"{text}" may be a rate or a percentage. Say which with the rateUnit option (--rate-unit).',
    ja: '「{text}」が小数か百分率か判別できません。rateUnit オプション（--rate-unit）で指定してください。',
  },
  'cell-not-whole-number': {
    en: '"{text}" is not a whole number. Write it like 40.',
    ja: '「{text}」は整数ではありません。40 のように入力してください。',
  },
  'cell-not-a-choice': {
    en: '"{text}" is not one of {choices}. Correct it, or translate it under values in the mapping.',
    ja: '「{text}」は{choices}のいずれでもありません。修正するか、マッピングの values で読み替えてください。',
  },
  'column-mapped-to': { en: '{name} (mapped to "{header}")', ja: '{name}（「{header}」に対応付け）' },
  'column-known-as': { en: '{name} ({headers})', ja: '{name}（{headers}）' },
  'columns-missing': {
    en: 'There is no column for {names}. The row has {found}. Rename a column, or name it under columns in the mapping.',
    ja: '{names} の列がありません。この行の見出しは{found}です。列名を変更するか、マッピングの columns で指定してください。',
  },
  'column-at': { en: '"{header}" (column {letters})', ja: '「{header}」（{letters}列）' },
  'mapping-field-unknown': {
    en: 'The mapping names "{name}", which is not a field. The fields are {fields}.',
    ja: 'マッピングの「{name}」という項目はありません。指定できる項目は {fields} です。',
  },
  'place-default': { en: '{file}, the default for {name}', ja: '{file}、{name} の既定値' },
  'cell-required': { en: 'A value is required. Fill it in.', ja: '必須の項目です。値を入力してください。' },
  'row-is-repeated-title': { en: 'a repeated title', ja: '表題の繰り返し' },
  'row-is-repeated-header': { en: 'a repeated header', ja: '見出しの繰り返し' },
  'row-is-total': { en: 'a total', ja: '合計行' },
  'row-is-note': { en: 'a note', ja: '注記' },
  'total-row-holds-data': {
    en: 'The row starts with "{text}" but holds data. Remove it if it is a total.',
    ja: '「{text}」で始まる行にデータがあります。合計行であれば削除してください。',
  },
  'data-above-header': {
    en: 'This looks like data, but is above the header in row {row}. Move the header up, or remove the row.',
    ja: 'データのようですが、{row}行目の見出しより上にあります。見出しを上に移すか、この行を削除してください。',
  },
  'header-differs': {
    en: 'This header differs from the one in row {row}. Put each table in a file of its own.',
    ja: 'この見出しは {row}行目の見出しと異なります。表ごとにファイルを分けてください。',
  },
  'cell-holds-error': {
    en: 'The cell holds "{text}", not a value. Correct it in Excel and save again.',
    ja: 'セルの内容が値ではなく「{text}」です。Excel で修正して保存し直してください。',
  },
  'date-swapped-by-excel': {
    en: '"{text}" may have had its day and month swapped by Excel, which left other dates here as text. Use the original CSV.',
    ja: '「{text}」は Excel で月と日が入れ替わった可能性があります（この列のほかの日付は文字列のままです）。元の CSV を使用してください。',
  },
  'date-order-ambiguous': {
    en: '"{text}" could be day-first or month-first, and nothing in the column settles it. Set the dateOrder option (--date-order).',
    ja: '「{text}」は日と月のどちらが先か、列のほかの値からも判別できません。dateOrder オプション（--date-order）を指定してください。',
  },
  'decimal-mark-ambiguous': {
    en: '"{text}" could have a decimal mark or a thousands separator, and the column does not settle it. Set the decimalMark option (--decimal-mark).',
    ja: '「{text}」の記号が小数点か桁区切りか、列のほかの値からも判別できません。decimalMark オプション（--decimal-mark）を指定してください。',
  },
  'date-lacks-century': {
    en: '"{text}" does not show its century. Write it like 2023-02-28 or R5.2.28.',
    ja: '「{text}」は年が2桁のため特定できません。2023-02-28 や R5.2.28 のように入力してください。',
  },
  'cell-not-a-date': {
    en: '"{text}" is not a date. Write it like 2023-02-28 or R5.2.28.',
    ja: '「{text}」は日付ではありません。2023-02-28 や R5.2.28 のように入力してください。',
  },
  'date-order-needed': {
    en: '"{text}" needs the dateOrder option (--date-order).',
    ja: '「{text}」を読むには dateOrder オプション（--date-order）が必要です。',
  },
  'cell-not-a-date.in-order': {
    en: '"{text}" is not a {order} date. Correct it, or change the dateOrder option (--date-order).',
    ja: '「{text}」は {order} の順では日付になりません。修正するか、dateOrder オプション（--date-order）を変更してください。',
  },
  'decimal-mark-needed': {
    en: '"{text}" needs the decimalMark option (--decimal-mark).',
    ja: '「{text}」を読むには decimalMark オプション（--decimal-mark）が必要です。',
  },
  'cell-not-a-number.with-mark': {
    en: '"{text}" is not a number with a decimal {mark}. Correct it, or change the decimalMark option (--decimal-mark).',
    ja: '「{text}」は、小数点を {mark} とすると数値になりません。修正するか、decimalMark オプション（--decimal-mark）を変更してください。',
  },
  'cell-not-a-number': {
    en: '"{text}" is not a number. Write it in full, like 1000000 or 1234.56.',
    ja: '「{text}」は数値ではありません。1000000 や 1234.56 のように、省略せずに入力してください。',
  },
  'rate-unit-conflicts': {
    en: 'The file gives its rates per {per}, not as {unit}. Leave out the unit option (--unit).',
    ja: 'ファイルの率は {unit} ではなく {per} あたりの値です。unit オプション（--unit）を外してください。',
  },
  'cell-not-a-rate': {
    en: '"{text}" is not a rate. Write it as a plain number, like 0.0125.',
    ja: '「{text}」は率ではありません。0.0125 のように数値だけを入力してください。',
  },
  'rate-unit-ambiguous': {
    en: '"{text}" could be a rate or a percentage. Set the unit option (--unit) to rate or percent.',
    ja: '「{text}」が小数か百分率か判別できません。unit オプション（--unit）に rate または percent を指定してください。',
  },
  'cell-damaged': {
    en: '"{text}" has damaged characters (�) when read as {encoding}. Use the original file or, if it is in another encoding, set the encoding option (--encoding).',
    ja: '「{text}」は {encoding} として読むと文字化け（�）します。元のファイルを使うか、別の文字コードであれば encoding オプション（--encoding）を指定してください。',
  },
  'cell-damaged.by-option': {
    en: '"{text}" has damaged characters (�) when read as {encoding}, as was asked. The file is in another encoding, or was damaged when it was saved.',
    ja: '「{text}」は、指定された {encoding} として読むと文字化け（�）します。文字コードが異なるか、保存時に壊れています。',
  },
  'cell-damaged.as-saved': {
    en: '"{text}" has damaged characters (�), as when a file is opened in the wrong encoding and saved. Use the original file.',
    ja: '「{text}」が文字化け（�）しています。誤った文字コードで開いて保存した可能性があります。元のファイルを使用してください。',
  },
  'cell-unit-repeated': {
    en: '"{text}" has a unit of its own, and so has its column. Keep one of them.',
    ja: '「{text}」と列の両方に単位があります。どちらか一方にしてください。',
  },
  'cell-negative': {
    en: '"{text}" is a negative amount, which cannot be imported. Correct it, or remove the row and enter the refund or reversal by itself.',
    ja: '「{text}」は負の金額のため取り込めません。修正するか、この行を除き、返金や取消は個別に入力してください。',
  },
  'cell-not-a-term': {
    en: '"{text}" is not a term. Write it like 20, 65歳満了, "to age 65" or 終身.',
    ja: '「{text}」は期間ではありません。20、65歳満了、終身のように入力してください。',
  },
  'cell-not-a-choice.translated': {
    en: 'The mapping turns "{text}" into "{meaning}", which is not one of {choices}. Correct the mapping.',
    ja: 'マッピングで「{text}」を「{meaning}」に読み替えていますが、{choices}のいずれでもありません。マッピングを修正してください。',
  },
  'cell-translated': {
    en: 'The mapping turns "{text}" into "{meaning}". {reason}',
    ja: 'マッピングで「{text}」を「{meaning}」に読み替えています。{reason}',
  },
  'date-is-filler': {
    en: '"{text}" stands for no date, but one is required. Fill it in.',
    ja: '「{text}」は日付なしを表しますが、必須の項目です。日付を入力してください。',
  },
  'date-digits-ambiguous': {
    en: '"{text}" may be a date that has lost its era, century or first zero, or Excel\'s count of days. Write it like 2023-02-28 or R5.2.28 or, if it is Excel\'s, set the excelDates option (--excel-dates).',
    ja: '「{text}」は、元号や先頭の 0 が欠けた日付か、Excel のシリアル値か判別できません。2023-02-28 や R5.2.28 のように入力するか、シリアル値であれば excelDates オプション（--excel-dates）を指定してください。',
  },
  'date-order-mixed': {
    en: '"{text}" is written the other way from "{usual}" in row {row}. Write them alike.',
    ja: '「{text}」は {row}行目の「{usual}」と月日の順序が逆です。表記をそろえてください。',
  },
  'decimal-mark-mixed': {
    en: '"{text}" is written the other way from "{usual}" in row {row}. Write them alike.',
    ja: '「{text}」は {row}行目の「{usual}」と小数点の記号が異なります。表記をそろえてください。',
  },
  'column-ambiguous': {
    en: '{columns} could each be {name}. Rename one, or choose by position under columns in the mapping, like --column {name}={position}.',
    ja: '{columns}のどれも {name} に該当します。列名を変更するか、--column {name}={position} のように、マッピングの columns で位置を指定してください。',
  },
  'column-past-the-end': {
    en: '{name} is mapped to "{header}", but the rows have {count} columns. Correct the mapping.',
    ja: '{name} を「{header}」に対応付けていますが、列は {count} 列しかありません。マッピングを修正してください。',
  },
  'columns-missing.mapped': {
    en: 'There is no column for {names}. The row has {found}. Correct the mapping.',
    ja: '{names} の列がありません。この行の見出しは{found}です。マッピングを修正してください。',
  },
  'columns-missing.no-header': {
    en: 'The file has no header row, so there is no column for {names}. Add one, or choose columns by position in the mapping (--column field=1).',
    ja: '見出しの行がないため、{names} の列が分かりません。見出しを追加するか、マッピングの columns で位置を指定してください（--column 項目=1）。',
  },
  'columns-missing.no-delimiter': {
    en: 'No comma, semicolon, tab or pipe divides the lines into columns. Save the file as CSV or, if it has fixed widths, give a fixedWidth layout in the mapping.',
    ja: 'カンマ、セミコロン、タブ、縦棒のどれでも列に区切られていません。CSV で保存してください。固定長のファイルには、マッピングの fixedWidth が必要です。',
  },
  'columns-missing.rename': {
    en: 'There is no column for {names}. The row has {found}. Rename a column.',
    ja: '{names} の列がありません。この行の見出しは{found}です。列名を変更してください。',
  },
  'columns-missing.add-header': {
    en: 'The file has no header row, so there is no column for {names}. Add one.',
    ja: '見出しの行がないため、{names} の列が分かりません。見出しを追加してください。',
  },
  'columns-missing.not-csv': {
    en: 'No comma, semicolon, tab or pipe divides the lines into columns. Save the file as CSV.',
    ja: 'カンマ、セミコロン、タブ、縦棒のどれでも列に区切られていません。CSV で保存してください。',
  },
  'column-ambiguous.rename': {
    en: '{columns} could each be {name}. Rename all but one.',
    ja: '{columns}のどれも {name} に該当します。1つを残して列名を変更してください。',
  },
  'caption-gives-status': {
    en: '"{text}" may say what became of the rows, and no column does. If it is the same for all, give it under defaults in the mapping, like --default {field}={meant} or --default {field}={usual}. Otherwise add a column for it.',
    ja: '「{text}」は行の状態を示している可能性がありますが、その列がありません。全行が同じであれば、--default {field}={meant} や --default {field}={usual} のように、マッピングの defaults で指定してください。異なる場合は列を追加してください。',
  },
  'title-gives-other-day': {
    en: 'The title says that the file is as at {date}, and it is imported as at {asAt}. Check that this is the right file and day.',
    ja: '表題では {date} 現在ですが、{asAt} 現在として取り込みます。ファイルと基準日を確認してください。',
  },
  'unit-among-rows': {
    en: '"{text}" gives a unit, and has rows both above and below it. If it holds for them all, move it above the header. Otherwise split the file.',
    ja: '「{text}」の単位が行の途中にあります。全行の単位であれば見出しの上に移し、そうでなければファイルを分けてください。',
  },
  'total-gives-unit': {
    en: 'The total has a unit, and the rows add up to it as they stand, but their column has none. Give its scale under scales in the mapping, like --scale {name}={scale}, or 1 if it is not scaled.',
    ja: '合計には単位があり、各行をそのまま足した値と一致しますが、列には単位がありません。--scale {name}={scale} のように、マッピングの scales で倍率を指定してください（そのままであれば 1）。',
  },
  'columns-unused': {
    en: 'A column that is not read may change what a row means. {findings:sentences} Read each as a field (--column field=header), or set it aside under ignore in the mapping (--ignore-column "{header}").',
    ja: '読み込まない列に、行の意味を変える可能性があります。{findings:sentences}項目に対応付ける（--column 項目=見出し）か、マッピングの ignore で除外してください（--ignore-column "{header}"）。',
  },
  'column-unused': {
    en: '{column} looks like {reason}: row {row} has "{text}".',
    ja: '{column}は{reason}のようです（{row}行目は「{text}」）。',
  },
  'looks-like-status': {
    en: 'a status or a result',
    ja: '状態または結果',
  },
  'looks-like-unit': {
    en: 'a unit',
    ja: '単位',
  },
  'looks-like-field': {
    en: 'a variant of {name}',
    ja: '{name:term}（{name}）に関わる列',
  },
  'amount-scale-unclear': {
    en: '"{text}" gives a unit, and it is not clear whether that holds for {columns}. Give each its scale under scales in the mapping, like --scale {name}=1000, with 1 for one that is not scaled.',
    ja: '「{text}」の単位が{columns}に適用されるか判別できません。--scale {name}=1000 のように、マッピングの scales で列ごとの倍率を指定してください（そのままの列は 1）。',
  },
  'amount-scale-unclear.in-header': {
    en: '"{text}" scales the amounts in a way that is not clear. End each amount\'s header with its unit, like 価額(円) or Price (USD).',
    ja: '「{text}」がどの金額の単位か判別できません。価額(円) や Price (USD) のように、金額の見出しごとに単位を付けてください。',
  },
  'amount-scale-conflicts': {
    en: "The header gives another unit than the mapping's scale of {scale} for {name}. Leave that scale out.",
    ja: '見出しの単位が、マッピングで {name} に指定した倍率 {scale} と異なります。倍率の指定を外してください。',
  },
  'mapping-gives-both': {
    en: 'The mapping gives both {name} and {other}, and one stands in place of the other. Keep one of them.',
    ja: 'マッピングに {name} と {other} の両方が指定されています。どちらか一方だけにしてください。',
  },
  'mapping-scale-not-amount': {
    en: 'The mapping scales "{name}", which is not an amount. The amounts are {fields}.',
    ja: 'マッピングで倍率を指定した「{name}」は金額の項目ではありません。指定できる項目は {fields} です。',
  },
  'row-is-second-header': {
    en: 'a second header row',
    ja: '2行目の見出し',
  },
  'row-is-skipped': {
    en: 'a line that the layout skips',
    ja: 'レイアウトで読み飛ばす行',
  },
  'rows-counted': {
    en: 'there are {count} rows',
    ja: '行数は {count} 件',
  },
  'rows-counted.one': {
    en: 'there is 1 row',
    ja: '行数は 1 件',
  },
  'rows-summed': {
    en: '"{header}" adds up to {sum}',
    ja: '「{header}」の合計は {sum}',
  },
  'total-disagrees': {
    en: 'The file says "{text}", but {found}. Rows may be missing, repeated or altered. Export it again.',
    ja: 'ファイルには「{text}」とありますが、{found}です。行の欠落、重複、書換えの可能性があります。出力し直してください。',
  },
  'total-not-checked': {
    en: '"{text}" is a total of some of the rows, and could not be checked. In the whole file, {found}.',
    ja: '「{text}」は一部の行の合計のため、照合できませんでした。ファイル全体では、{found}です。',
  },
  'total-not-checked.inexact': {
    en: 'The file says "{text}", and {found}. Rounding or bad rows may explain that.',
    ja: 'ファイルには「{text}」とありますが、{found}です。端数処理かエラーの行による差の可能性があります。',
  },
} as const satisfies Record<string, Wording>;
