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
  'table-rate-out-of-range.unit-set': {
    en: 'The rate {rate} is not between {least} and 1. Correct it, or check the unit.',
    ja: '率 {rate} が {least} から 1 の範囲にありません。修正するか、単位を確認してください。',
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
  'table-kind.selection': {
    en: 'a table of selection factors',
    ja: '選択係数表',
  },
  'tables-too-many': {
    en: 'The rows split into more than the limit of {limit} tables. Split the file.',
    ja: '行を分けると、表の数が上限の {limit} を超えます。ファイルを分割してください。',
  },
  'table-of-one-row': {
    en: 'This is the only row for "{keys}", and the other tables have several. Correct or remove it.',
    ja: '「{keys}」の行はこの1行だけで、ほかの表には複数の行があります。修正するか、行を削除してください。',
  },
  'cell-not-a-year': {
    en: '"{text}" is not a year. Start each row of rates with its calendar year.',
    ja: '「{text}」は西暦年ではありません。率の各行の先頭に西暦年を入力してください。',
  },
  'table-row-misaligned': {
    en: 'The row has {cells} values for {named} headers, so its rates cannot be placed. Give a value under every header.',
    ja: '見出しが {named} 個あるのに値が {cells} 個のため、率の位置を決められません。すべての見出しの下に値を入力してください。',
  },
  'table-abridged': {
    en: 'The ages are in groups, such as "{text}", so these rates are not for one year each. Use the table by single years of age.',
    ja: '年齢が「{text}」のように階級別で、1年ごとの率ではありません。各歳別の表を使用してください。',
  },
  'table-of-central-rates': {
    en: '"{text}" means central death rates (mx), which are not probabilities of death (qx). Use a life table with qx or lx.',
    ja: '「{text}」は中央死亡率（mx）で、死亡率（qx）ではありません。qx または lx のある生命表を使用してください。',
  },
  'table-of-factors': {
    en: 'By its name, "{text}", this holds factors or other figures that are not death rates. Use a mortality table.',
    ja: '「{text}」という名前から、死亡率ではなく係数などの表です。生命表を使用してください。',
  },
  'table-like-factors': {
    en: 'Every figure up to age 60 is over 0.2, so these are factors, or rates in another unit, and not death rates. Use a mortality table, or head the column with its unit, like "q (‰)".',
    ja: '60歳までの値がすべて 0.2 を超えており、死亡率ではなく係数か、別の単位の率です。生命表を使用するか、「q (‰)」のように列の見出しに単位を書いてください。',
  },
  'table-like-improvement': {
    en: 'The figures are too low at old ages to be death rates. If they are an improvement scale, say so in the title, or with the improvement option (--improvement).',
    ja: '高齢の値が死亡率としては低すぎます。死亡率改善率であれば、表題にそう書くか、improvement オプション（--improvement）を指定してください。',
  },
  'improvement-rate-too-high': {
    en: 'An improvement of {rate} is over 20% a year. Check that this is an improvement scale. If it is in percent, put % in its title.',
    ja: '改善率 {rate} は年 20% を超えています。死亡率改善率表かどうか確認してください。百分率であれば、表題に % と書いてください。',
  },
  'selection-factors-too-low': {
    en: 'These figures are all under 10%, which is too low for selection factors. If they are select death rates, add a column headed "ultimate" and import them as a mortality table.',
    ja: '値がすべて 10% 未満で、選択係数としては低すぎます。選択死亡率であれば、見出しが「ultimate」の列を追加し、生命表として取り込んでください。',
  },
  'selection-never-ends': {
    en: 'The factor after the select period is {rate}, not 1. Give factors that end at 1, and put the rest in the multiplier.',
    ja: '選択期間後の係数が 1 ではなく {rate} です。係数は 1 で終わるようにし、残りは multiplier で指定してください。',
  },
  'selection-by-attained-age': {
    en: 'Selection factors are read only by issue age. Give each issue age a row.',
    ja: '選択係数は契約年齢別のものだけを読み込めます。契約年齢ごとに1行にしてください。',
  },
  'select-by-needed': {
    en: 'The file does not say whether a row of select rates follows one issue age, or is for one attained age as in UK tables. Set the select-by option (--select-by) to issue-age or attained-age.',
    ja: '選択死亡率の各行が契約年齢別か、英国の表のような到達年齢別か、ファイルからは分かりません。selectBy オプション（--select-by）に issue-age または attained-age を指定してください。',
  },
  'select-header-unknown': {
    en: 'The header "{header}" stands among select rates, and is neither a duration nor an age. Head it like "1" or "Issue age", or remove the column.',
    ja: '選択死亡率の中の見出し「{header}」は、経過年数でも年齢でもありません。「1」や「契約年齢」のような見出しにするか、列を削除してください。',
  },
  'select-by-conflicts': {
    en: 'The file says "{text}", so its rows are not by {option}. Leave out the select-by option (--select-by).',
    ja: 'ファイルに「{text}」とあり、各行は {option} 別ではありません。selectBy オプション（--select-by）を外してください。',
  },
  'table-units-differ': {
    en: '"{text}" gives one unit, and "{other}" another. Put the unit in the header of each column of rates.',
    ja: '「{text}」と「{other}」で単位が異なります。率の各列の見出しに単位を書いてください。',
  },
  'table-unit-doubtful': {
    en: '"{text}" names a unit, which may or may not be that of these rates. Say what they are with the unit option (--unit): rate, percent or per-mille.',
    ja: '「{text}」に単位がありますが、この率の単位かどうか分かりません。unit オプション（--unit）で指定してください（rate、percent、per-mille）。',
  },
  'table-unit-doubtful.no-option': {
    en: '"{text}" names a unit, which may or may not be that of these rates. If it is, put it in their header. If they are plain fractions, set the unit option (--unit) to rate.',
    ja: '「{text}」に単位がありますが、この率の単位かどうか分かりません。そうであれば率の列の見出しに書いてください。単位のない率であれば、unit オプション（--unit）に rate を指定してください。',
  },
  'table-choice-by-year': {
    en: 'The year option (--year) chooses a year, from {first} to {last}.',
    ja: 'year オプション（--year）で、{first} 年から {last} 年までの年を選べます。',
  },
  'table-choice-by-sex': {
    en: 'The sex option (--sex) chooses male or female.',
    ja: 'sex オプション（--sex）で、male または female を選べます。',
  },
  'table-sex-absent': {
    en: 'No table in the file is marked {sex:term}. Use the file for that sex.',
    ja: 'ファイルに{sex:term}の表がありません。その性別のファイルを使用してください。',
  },
  'table-sex-absent.unmarked': {
    en: 'The file does not say which of its tables is {sex:term}. Leave out the sex option (--sex).',
    ja: 'どの表が{sex:term}のものか、ファイルに記載がありません。sex オプション（--sex）を外してください。',
  },
  'table-year-absent': {
    en: 'There is no table for {year}. The years run from {first} to {last}.',
    ja: '{year} 年の表はありません。{first} 年から {last} 年までの表があります。',
  },
  'table-year-absent.unmarked': {
    en: 'The file has no table for each year, and none named for {year}. Leave out the year option (--year).',
    ja: 'ファイルに年別の表はなく、名前に {year} のある表もありません。year オプション（--year）を外してください。',
  },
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
    en: 'The file gives its rates per {per}, but this is too small for that. Remove the unit from the title, header or note.',
    ja: 'ファイルの率は {per} あたりとされていますが、この値は小さすぎます。表題、見出し、注記から単位を削除してください。',
  },
  'ultimate-column-missing': {
    en: 'Numbered columns are read as the durations of a select table, which needs one column headed "ultimate". Add it, or head each column of rates "q". If the last duration goes on as the ultimate rates, set the last-is-ultimate option (--last-is-ultimate). If they are selection factors, set the selection option (--selection).',
    ja: '番号の付いた列は選択表の経過年数として読むため、見出しが「ultimate」の列が1つ必要です。その列を追加するか、率の各列の見出しを「q」にしてください。最後の経過年数の列が終局率であれば lastIsUltimate オプション（--last-is-ultimate）を、選択係数であれば selection オプション（--selection）を指定してください。',
  },
  'ultimate-column-present': {
    en: 'The column "{header}" already holds the ultimate rates. Leave out the last-is-ultimate option (--last-is-ultimate).',
    ja: '列「{header}」がすでに終局率です。lastIsUltimate オプション（--last-is-ultimate）を外してください。',
  },
  'select-column-missing': {
    en: 'There is only one column of durations, so none is left for select rates. Head it "q" if it holds the rates for every duration.',
    ja: '経過年数の列が1つしかないため、選択死亡率の列が残りません。すべての経過年数に使う率であれば、見出しを「q」にしてください。',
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
    en: 'The rates are by {axes:and}. Use a table by age, by age and duration, or by age and calendar year.',
    ja: '率の軸が{axes}になっています。年齢別、年齢・経過年数別、年齢・暦年別のいずれかの表を使用してください。',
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
