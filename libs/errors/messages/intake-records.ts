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
  'cell-unit-repeated': {
    en: '"{text}" has a unit of its own, and so has the header. Keep one of them.',
    ja: '「{text}」と見出しの両方に単位があります。どちらか一方にしてください。',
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
  'column-ambiguous': {
    en: '{columns:and} could each be {name}. Rename one, or choose under columns in the mapping.',
    ja: '{columns}のどれも {name} に該当します。列名を変更するか、マッピングの columns で選んでください。',
  },
  'amount-scale-unclear': {
    en: '"{text}" scales the amounts in a way that is not clear. End each amount\'s header with its unit, like 保険金額(千円) or Premium (USD).',
    ja: '「{text}」がどの金額の単位か判別できません。保険金額(千円) や Premium (USD) のように、金額の見出しごとに単位を付けてください。',
  },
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
  'cell-damaged': {
    en: '"{text}" has damaged characters (�), as when a file is opened or saved in the wrong encoding. Use the original file, or set the encoding option (--encoding).',
    ja: '「{text}」が文字化け（�）しています。誤った文字コードで開いたか保存した可能性があります。元のファイルを使うか、encoding オプション（--encoding）を指定してください。',
  },
  'date-swapped-by-excel': {
    en: '"{text}" may have had its day and month swapped by Excel, which left other dates here as text. Use the original CSV.',
    ja: '「{text}」は Excel で月と日が入れ替わった可能性があります（この列のほかの日付は文字列のままです）。元の CSV を使用してください。',
  },
  'date-order-ambiguous': {
    en: '"{text}" could be day-first or month-first, and nothing in the column settles it. Set the dateOrder option (--date-order).',
    ja: '「{text}」は日と月のどちらが先か、列のほかの値からも判別できません。dateOrder オプション（--date-order）を指定してください。',
  },
  'date-order-mixed': {
    en: '"{text}" is written the other way from "{usual}" in row {row}. Write them alike, or set the dateOrder option (--date-order).',
    ja: '「{text}」は {row}行目の「{usual}」と月日の順序が逆です。表記をそろえるか、dateOrder オプション（--date-order）を指定してください。',
  },
  'decimal-mark-ambiguous': {
    en: '"{text}" could have a decimal mark or a thousands separator, and the column does not settle it. Set the decimalMark option (--decimal-mark).',
    ja: '「{text}」の記号が小数点か桁区切りか、列のほかの値からも判別できません。decimalMark オプション（--decimal-mark）を指定してください。',
  },
  'decimal-mark-mixed': {
    en: '"{text}" is written the other way from "{usual}" in row {row}. Write them alike, or set the decimalMark option (--decimal-mark).',
    ja: '「{text}」は {row}行目の「{usual}」と小数点の記号が異なります。表記をそろえるか、decimalMark オプション（--decimal-mark）を指定してください。',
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
} as const satisfies Record<string, Wording>;
