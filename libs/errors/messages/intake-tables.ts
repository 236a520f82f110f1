import type { Wording } from '../wording.ts';

export const INTAKE_TABLES_MESSAGES = {
  'tables-too-many-columns': {
    en: 'The tables have more than the limit of {limit} columns in all. Split the file.',
    ja: '表の列数の合計が上限の {limit} 列を超えています。ファイルを分割してください。',
  },
  'cell-not-an-age': {
    en: '"{text}" is not an age. Give each row of rates one whole age.',
    ja: '「{text}」は年齢ではありません。率の各行に整数の年齢を1つ入力してください。',
  },
  'table-key-repeated': {
    en: 'The {axis:term} {at} appears twice. Keep one.',
    ja: '{axis:term} {at} が重複しています。どちらか一方にしてください。',
  },
  'table-has-no-rates': {
    en: 'The table has no rates. Check that it is the right file.',
    ja: '表に率がありません。正しいファイルか確認してください。',
  },
  'table-key-invalid': {
    en: 'The {axis:term} is not a whole number from 0 to {limit}. Correct it.',
    ja: '{axis:term}が 0 から {limit} までの整数ではありません。修正してください。',
  },
  'table-has-gap': {
    en: 'There is no rate for {axis:term} {at}. Give one for every {axis:term}, without gaps.',
    ja: '{axis:term} {at} の率がありません。すべての{axis:term}について、抜けのないように入力してください。',
  },
  'table-rate-out-of-range': {
    en: 'The rate {rate} is not between {least} and 1. Correct it, or set the unit option (--unit) if the rates are percent or per-mille.',
    ja: '率 {rate} が {least} から 1 の範囲にありません。修正するか、百分率や千分率であれば unit オプション（--unit）を指定してください。',
  },
  'survivors-invalid': {
    en: 'The survivors at age {age} are negative, or more than a year before. Correct them.',
    ja: '{age}歳の生存数が負の値か、前の年齢より多くなっています。修正してください。',
  },
  'survivors-at-one-age': {
    en: 'Survivors at one age give no rate. Give at least two ages.',
    ja: '1つの年齢の生存数からは死亡率を求められません。2つ以上の年齢を入力してください。',
  },
  'improvement-rates-high': {
    en: 'Some rates are over 20% a year. If they are percentages, set the unit option (--unit).',
    ja: '年 20% を超える率があります。百分率であれば unit オプション（--unit）を指定してください。',
  },
  'improvement-rates-negative': {
    en: 'Most rates are negative, which means rising mortality. Check the sign that the publisher uses.',
    ja: '大半の率が負の値で、死亡率の上昇を意味します。公表元の符号の定義を確認してください。',
  },
  'table-stops-early': {
    en: 'The table stops at age {age}, so it cannot value cover beyond that age.',
    ja: '表が {age}歳で終わっているため、それを超える年齢の保障は評価できません。',
  },
  'table-closed-at-last-age': {
    en: 'The rate at the last age, {age}, is {rate}. The table is closed there: calculations take it as 1.',
    ja: '最終年齢 {age}歳の率は {rate} です。表はここで終わるものとし、計算では 1 として扱います。',
  },
  'mortality-rates-high': {
    en: 'Some rates under age 50 are over 10%. If they are percent or per-mille, set the unit option (--unit).',
    ja: '50歳未満に 10% を超える率があります。百分率や千分率であれば unit オプション（--unit）を指定してください。',
  },
  'table-kind.mortality': { en: 'a mortality table', ja: '生命表' },
  'table-kind.improvement': { en: 'an improvement scale', ja: '死亡率改善率表' },
  'table-of-other-kind': {
    en: '"{name}" is {kind}, not {wanted}. Import it as {kind}, or use another table.',
    ja: '「{name}」は{wanted}ではなく{kind}です。{kind}として取り込むか、別の表を使用してください。',
  },
  'table-choice-needed': {
    en: 'There are {count} tables. Choose one by number or name with the table option (--table):\n{tables:lines}',
    ja: '表が {count} 個あります。table オプション（--table）に番号または名前を指定してください:\n{tables:lines}',
  },
  'table-choice-ambiguous': {
    en: '"{choice}" matches several tables. Choose one by number or name with the table option (--table):\n{tables:lines}',
    ja: '「{choice}」に該当する表が複数あります。table オプション（--table）に番号または名前を指定してください:\n{tables:lines}',
  },
  'table-choice-unmatched': {
    en: '"{choice}" matches no table. Choose one by number or name with the table option (--table):\n{tables:lines}',
    ja: '「{choice}」に該当する表はありません。table オプション（--table）に番号または名前を指定してください:\n{tables:lines}',
  },
  'table-listed': { en: '  {number}. {name}', ja: '  {number}. {name}' },
  'table-listed.unusable': {
    en: '  {number}. {name} (cannot be used)',
    ja: '  {number}. {name}（使用できません）',
  },
  'column-taken-as-death-rates': {
    en: 'The column "{header}" is taken to hold death rates.',
    ja: '列「{header}」を死亡率とみなしました。',
  },
  'rate-too-small-for-unit': {
    en: 'The file gives its rates per {per}, but this is too small for that. Remove the unit from the title or header.',
    ja: 'ファイルの率は {per} あたりとされていますが、この値は小さすぎます。表題または見出しから単位を削除してください。',
  },
  'ultimate-column-missing': {
    en: 'Numbered columns are read as the durations of a select table, which needs one column headed "ultimate". Add it, or head each column of rates "q".',
    ja: '番号の付いた列は選択表の経過年数として読むため、見出しが「ultimate」の列が1つ必要です。その列を追加するか、率の各列の見出しを「q」にしてください。',
  },
  'ultimate-age-assumed': {
    en: "Each row's ultimate rate is taken to be for its issue age plus {years}.",
    ja: '各行の終局死亡率は、契約年齢に {years} を加えた年齢のものとみなしました。',
  },
  'table-not-mortality': {
    en: 'The table\'s content type is "{type}": its figures are not death rates or mortality improvement. Use a mortality table.',
    ja: '表の内容の種類が「{type}」で、死亡率でも死亡率改善率でもありません。生命表を使用してください。',
  },
  'ultimate-rates-missing': {
    en: 'The table has select rates but no ultimate rates. Use one that has both.',
    ja: '選択死亡率はありますが、終局死亡率がありません。両方がある表を使用してください。',
  },
  'table-axes-unusable': {
    en: 'The rates are by {axes:and}. Use a table by age, or a select table by age and duration.',
    ja: '率の軸が{axes}になっています。年齢別の表か、年齢・経過年数別の選択表を使用してください。',
  },
  'table-of-accidental-deaths': {
    en: 'These are rates of accidental death only.',
    ja: '災害死亡だけの死亡率です。',
  },
  'table-has-scaling-factor': {
    en: 'The table has a scaling factor of "{factor}". Say what its figures are with the unit option (--unit): rate, percent or per-mille.',
    ja: '表に倍率「{factor}」が設定されています。数値の単位を unit オプション（--unit）で指定してください（rate、percent、per-mille）。',
  },
  'table-axis-unused': {
    en: 'The file declares a {axis} axis that its rates do not use. They are read by age alone.',
    ja: 'ファイルに {axis} の軸が宣言されていますが、率には使われていません。年齢だけで読み込みます。',
  },
  'table-axis-differs': {
    en: 'The file declares {axis} {min} to {max}, but its rates cover {first} to {last}. The rates are used.',
    ja: 'ファイルでは {axis} が {min} から {max} と宣言されていますが、率があるのは {first} から {last} です。率のある範囲を使用します。',
  },
  'table-not-found-in-file': {
    en: 'No table was found. Use XTbML, or head a column "age" or "年齢" and put "q" or "lx" to its right.',
    ja: '表が見つかりません。XTbML を使うか、列の見出しを「age」または「年齢」とし、その右に「q」または「lx」の列を置いてください。',
  },
  'table-too-large': {
    en: 'This is over the limit of {rows} rows or {cells} cells for tables. Give the table a file of its own.',
    ja: '表の上限（{rows} 行または {cells} セル）を超えています。表だけのファイルにしてください。',
  },
  'table-has-no-rates.published': {
    en: 'This table has no rates. Download the file again.',
    ja: 'この表には率がありません。ダウンロードし直してください。',
  },
  'table-row-too-long': {
    en: 'The row has more rates than the table has columns. Download the file again.',
    ja: 'この行には、表の列数より多くの率があります。ダウンロードし直してください。',
  },
  'table-row-lacks-age': {
    en: 'The row does not start with an age. Correct or remove it.',
    ja: '行の先頭が年齢ではありません。修正するか、行を削除してください。',
  },
  'xml-not-xtbml': {
    en: 'This XML is not XTbML. Use an XTbML, CSV or XLSX table.',
    ja: 'この XML は XTbML ではありません。XTbML、CSV、XLSX のいずれかの表を使用してください。',
  },
  'place-table': { en: '{file} table {number}', ja: '{file} 表{number}' },
  'table-axes-differ': {
    en: 'This rate is not on the same axes as the others. Download the file again.',
    ja: 'この率は、ほかの率と軸が異なります。ダウンロードし直してください。',
  },
} as const satisfies Record<string, Wording>;
