import type { Wording } from '../wording.ts';

export const INTAKE_MARKET_MESSAGES = {
  'scenario-figure-unreadable': {
    en: '"{text}" cannot be read. {hint}',
    ja: '「{text}」を読み取れません。{hint}',
  },
  'scenario-figure-expected': { en: 'Expected {like}.', ja: '{like}を入力してください。' },
  'scenario-figure-expected.or-unit': {
    en: 'Expected {like}, or set the unit option (--unit).',
    ja: '{like}を入力するか、unit オプション（--unit）を指定してください。',
  },
  'scenario-has-no-months': { en: 'There are no months. {hint}', ja: '月別の値がありません。{hint}' },
  'scenario-average-implausible': {
    en: 'The months average {average}. {hint}',
    ja: '各月の平均が {average} になっています。{hint}',
  },
  'scenario-unit.factor': { en: "a month's growth factor, like 1.012", ja: '1.012 のような月次の成長係数' },
  'scenario-unit.return': { en: "a month's return, like 0.012", ja: '0.012 のような月次の収益率' },
  'scenario-unit.rate': { en: 'a yearly rate, like 0.015', ja: '0.015 のような年率' },
  'scenario-first-column-not-a-month': {
    en: "Column {letters} looks like time zero or a scenario's number. Set the skipColumns option (--skip-columns) to {skip} to skip it.",
    ja: '{letters}列は時点 0 かシナリオ番号のようです。読み飛ばすには skipColumns オプション（--skip-columns）に {skip} を指定してください。',
  },
  'scenarios-not-found': {
    en: 'There are no scenarios. Give each a row, with a number for each month.',
    ja: 'シナリオがありません。1行に1シナリオとし、月ごとの数値を入力してください。',
  },
  'scenario-lengths-differ': {
    en: 'This has {months} months, and row {row} has {expected}.',
    ja: 'この行は {months} か月分ですが、{row}行目は {expected} か月分です。',
  },
  'fund-column-missing': {
    en: 'There is no column for the fund. Name the fund with the fund option (--fund).',
    ja: 'ファンドの列がありません。fund オプション（--fund）でファンドを指定してください。',
  },
  'price-not-positive': {
    en: 'A price must be above zero, not {price}. Correct it.',
    ja: '価格が {price} になっています。0 より大きい値に修正してください。',
  },
  'price-repeated': {
    en: '"{fund}" already has a price for {date}, in row {row}. Keep one.',
    ja: '「{fund}」の {date} の価格は {row}行目にもあります。どちらか一方にしてください。',
  },
  'prices-not-found': {
    en: 'There are no prices below the header. Download the file again.',
    ja: '見出しの下に価格がありません。ダウンロードし直してください。',
  },
  'prices-taken-for-fund': {
    en: 'The prices of {funds} are taken as those of "{fund}".',
    ja: '{funds}の価格を「{fund}」の価格として取り込みます。',
  },
  'yield-date-repeated': {
    en: '{date} is also in row {row}. Keep one.',
    ja: '{date} は {row}行目にもあります。どちらか一方にしてください。',
  },
  'yields-not-found.below-header': {
    en: 'There are no rates below the header. Download the file again.',
    ja: '見出しの下に金利がありません。ダウンロードし直してください。',
  },
  'yield-columns-left-out': {
    en: 'Columns that name no term were left out: {headers}.',
    ja: '年限を表さない列を除外しました: {headers}',
  },
  'yield-dates-left-out': {
    en: 'Dates with no rates were left out: {count}.',
    ja: '金利のない日付を {count} 件除外しました。',
  },
  'yield-implausible': {
    en: '"{text}" would be a yield of over {percent}%. Correct it, or check the unit option (--unit).',
    ja: '「{text}」では利回りが {percent}% を超えます。修正するか、unit オプション（--unit）を確認してください。',
  },
  'yields-not-found': {
    en: 'No yields were found. Head one column "Date" or "基準日", and the others like "3 Mo", "10Y" or "10年".',
    ja: '利回りが見つかりません。1つの列の見出しを「Date」または「基準日」とし、ほかの列は「3 Mo」「10Y」「10年」のようにしてください。',
  },
  'tenor-not-found': {
    en: 'No term can be told from {headers}. Head each column like "10Y", or for a single series set the tenorMonths option (--tenor-months).',
    ja: '{headers}から年限を判別できません。各列の見出しを「10Y」のようにするか、1系列だけの場合は tenorMonths オプション（--tenor-months）を指定してください。',
  },
  'tenor-option-conflicts': {
    en: 'The headers give their own terms. Leave out the tenorMonths option (--tenor-months).',
    ja: '見出しに年限が書かれています。tenorMonths オプション（--tenor-months）を外してください。',
  },
  'tenor-repeated': {
    en: '"{header}" is the same term as another column. Keep one.',
    ja: '「{header}」はほかの列と同じ年限です。どちらか一方にしてください。',
  },
  'price-row-left-out': {
    en: 'Row {row} has no price of "{fund}" for {date}, and was left out. Any price that the day already has stays; otherwise an earlier day\'s stands in.',
    ja: '{row}行目は「{fund}」の {date} の価格がないため除外しました。この日の価格が登録済みならそのまま残り、なければ前の日の価格で代用します。',
  },
  'price-row-left-out.more': {
    en: 'More prices were empty, and were left out: {count}.',
    ja: 'ほかに価格が空欄のものを {count} 件除外しました。',
  },
  'fund-not-in-file': {
    en: 'There is no fund "{fund}". Set the series option (--series) to one of {funds}.',
    ja: 'ファンド「{fund}」はありません。series オプション（--series）に{funds}のいずれかを指定してください。',
  },
  'fund-name-not-an-id': {
    en: '"{fund}" cannot be a fund\'s id. Give its id with the fund option (--fund), and if the file has other funds, pick this one with the series option (--series).',
    ja: '「{fund}」はファンドの ID に使えません。fund オプション（--fund）で ID を指定し、ほかのファンドも含むファイルでは series オプション（--series）でこのファンドを選んでください。',
  },
  'market-column-not-found': {
    en: 'There is no column "{header}" to set aside. The header has {headers}.',
    ja: '除外する列「{header}」がありません。見出しは{headers}です。',
  },
  'market-columns-rival': {
    en: '{columns:and} hold the same kind of thing. Rename all but one, or set them aside with the ignoreColumns option (--ignore-column).',
    ja: '{columns}は同じ種類の列です。1つを残して列名を変更するか、ignoreColumns オプション（--ignore-column）で除外してください。',
  },
  'market-date-is-period': {
    en: '"{text}" is a period, and not a day. Download daily figures, or give each the day from which it holds.',
    ja: '「{text}」は日付ではなく期間です。日次のデータをダウンロードするか、適用を始める日付に書き換えてください。',
  },
  'market-figure-not-final': {
    en: '"{text}" does not mark a final figure. Remove the row, or to take it as it is, set "{header}" aside with the ignoreColumns option (--ignore-column).',
    ja: '「{text}」は確定値を表していません。この行を削除するか、そのまま取り込む場合は ignoreColumns オプション（--ignore-column）で「{header}」を除外してください。',
  },
  'price-header-not-found.none': {
    en: 'The file has no header row. Head the columns like "Date" and "Price", or "基準日" and "基準価額".',
    ja: '見出しの行がありません。「基準日」と「基準価額」、または「Date」と「Price」のような見出しを付けてください。',
  },
  'price-header-not-found': {
    en: 'A date and a price were not both found among {found}. Head the columns like "Date" and "Price", or "基準日" and "基準価額".',
    ja: '{found}の中に日付と価格の列がそろっていません。見出しを「基準日」と「基準価額」、または「Date」と「Price」のようにしてください。',
  },
  'price-is-adjusted': {
    en: '"{header}" has dividends put back, so units are not bought at it. Download the unadjusted price. If the fund does reinvest them, head the column "Price".',
    ja: '「{header}」は分配金を戻した値で、売買に使う価格ではありません。調整前の価格をダウンロードしてください。分配金を再投資するファンドであれば、見出しを「Price」にしてください。',
  },
  'price-columns-unused': {
    en: 'These columns were not used: {headers}.',
    ja: '次の列は使用していません: {headers}',
  },
  'price-amount-scale-unclear': {
    en: '"{text}" may or may not scale the prices. End the price\'s header with its unit, like 基準価額(円) or Price (USD).',
    ja: '「{text}」が価格の単位かどうか判別できません。基準価額(円) や Price (USD) のように、価格の見出しに単位を付けてください。',
  },
  'price-scale-column-unclear': {
    en: '"{header}" may be the number of units that each price is for. Give that number with the per option (--per).',
    ja: '「{header}」は価格が何口当たりかを表している可能性があります。per オプション（--per）でその口数を指定してください。',
  },
  'price-scale-unreadable': {
    en: '"{text}" is not 1, 10, 100 or another power of ten up to a million units. Give the price of one of those.',
    ja: '「{text}」は 1口、10口、100口など、100万口までの 10 の累乗ではありません。そのいずれかの口数当たりの価格にしてください。',
  },
  'price-scale-conflicts': {
    en: 'The file says "{text}", and the per option (--per) says {per}. Leave out the option, or correct the file.',
    ja: 'ファイルには「{text}」とありますが、per オプション（--per）は {per} です。オプションを外すか、ファイルを修正してください。',
  },
  'price-scales-differ': {
    en: '"{one}" and "{other}" give different numbers of units. Say which holds for the prices with the per option (--per).',
    ja: '「{one}」と「{other}」で口数が異なります。価格が何口当たりかを per オプション（--per）で指定してください。',
  },
  'price-unit-unreadable': {
    en: '"{text}" is not a currency or a number of units. Correct it, or set "{header}" aside with the ignoreColumns option (--ignore-column).',
    ja: '「{text}」は通貨としても口数としても読めません。修正するか、ignoreColumns オプション（--ignore-column）で「{header}」を除外してください。',
  },
  'price-currencies-differ': {
    en: 'This price is in {stated}, and row {row} has the same fund in {currency}. Keep one currency.',
    ja: 'この価格は {stated} 建てですが、{row}行目では同じファンドが {currency} 建てです。通貨を1つにそろえてください。',
  },
  'price-currency-not-offered': {
    en: 'The prices of "{fund}" are in {stated}, and the products that offer it are in {currencies:and}. Import prices in the product\'s currency.',
    ja: '「{fund}」の価格は {stated} 建てですが、このファンドを扱う商品は {currencies} 建てです。商品の通貨建ての価格を取り込んでください。',
  },
  'price-scale-assumed': {
    en: 'The file does not say how many units a price of "{fund}" is for. By custom it was taken as {per}. If that is wrong, correct it with hoken market rescale.',
    ja: '「{fund}」の価格が何口当たりか、ファイルに記載がありません。慣行により {per} 口当たりとしました。異なる場合は hoken market rescale で訂正してください。',
  },
  'price-scale-kept': {
    en: 'The file prices "{fund}" per {per} units, but figures like these are stored as per {scale}. They were added in the same way, so a count of the fund\'s own units would be valued wrongly. To correct the series, run: hoken market rescale {fund} --per {per}',
    ja: 'ファイルでは「{fund}」は {per} 口当たりですが、同じ水準の価格が {scale} 口当たりとして登録されています。今回も同じ扱いで追加したため、実際の口数で評価すると金額を誤ります。系列を訂正するには次を実行してください: hoken market rescale {fund} --per {per}',
  },
  'price-scale-of-series': {
    en: 'Figures like these are stored for "{fund}" as per {scale} units, and not {per}. To correct the series, first run: hoken market rescale {fund} --per {per}',
    ja: '「{fund}」は、同じ水準の価格が {per} 口当たりではなく {scale} 口当たりとして登録されています。系列を訂正するには、先に次を実行してください: hoken market rescale {fund} --per {per}',
  },
  'price-jump': {
    en: 'A unit of "{fund}" would be {to} on {toDate}, against {from} on {fromDate}. Correct the price, or give the number of units that it is for with the per option (--per). If it is right, set the allowJump option (--allow-jump).',
    ja: '「{fund}」の1口の価格が、{fromDate} の {from} に対して {toDate} は {to} になります。価格を修正するか、何口当たりかを per オプション（--per）で指定してください。正しい場合は allowJump オプション（--allow-jump）を指定してください。',
  },
  'price-jump.stated': {
    en: 'A unit of "{fund}" would be {to} on {toDate}, against {from} on {fromDate}. Correct the price, or the series\' scale with hoken market rescale. If both are right, set the allowJump option (--allow-jump).',
    ja: '「{fund}」の1口の価格が、{fromDate} の {from} に対して {toDate} は {to} になります。価格を修正するか、hoken market rescale で系列の口数単位を訂正してください。どちらも正しい場合は allowJump オプション（--allow-jump）を指定してください。',
  },
  'yield-series-not-found': {
    en: 'There is no series "{series}". The curves are {curves}, and the series {names}.',
    ja: '系列「{series}」はありません。カーブは{curves}、系列は{names}です。',
  },
  'yield-series-not-yields': {
    en: 'These are forward, inflation, discount or overnight rates or the like, and not yields to a term: {names}. Download spot or par yields. To take one all the same, name it with the series option (--series).',
    ja: '{names}はフォワード・インフレ率・割引率・翌日物などで、年限ごとの利回りではありません。スポットかパーの利回りをダウンロードしてください。それでも取り込む場合は series オプション（--series）で指定してください。',
  },
  'yield-curves-several': {
    en: 'There are several curves. Set the series option (--series) to one of {curves}.',
    ja: 'カーブが複数あります。series オプション（--series）に{curves}のいずれかを指定してください。',
  },
  'yield-series-left-out': {
    en: 'Series that are not of this curve were left out: {names}.',
    ja: 'このカーブに属さない系列を除外しました: {names}',
  },
  'yields-are-real': {
    en: 'These are real yields, of bonds that are indexed to inflation.',
    ja: 'これは物価連動債の実質利回りです。',
  },
  'yields-are-continuous': {
    en: 'The publisher compounds these rates continuously. They are stored as published, and used as yearly rates.',
    ja: 'この金利は連続複利で公表されています。公表値のまま登録し、年利として使用します。',
  },
  'yield-units-differ': {
    en: '"{one}" and "{other}" give different units. Put the unit in each header, like "10Y (%)".',
    ja: '「{one}」と「{other}」で単位が異なります。「10Y (%)」のように見出しごとに単位を付けてください。',
  },
  'yield-multiplied': {
    en: 'A multiplier of "{text}" is not one that yields have. Download the series again, unscaled.',
    ja: '利回りに乗数「{text}」が付いています。乗数のない系列をダウンロードし直してください。',
  },
  'tenor-not-found.several': {
    en: 'No term can be told from {headers}. Head each column like "10Y", or pick one with the series option (--series) and set the tenorMonths option (--tenor-months).',
    ja: '{headers}から年限を判別できません。各列の見出しを「10Y」のようにするか、series オプション（--series）で1つを選んで tenorMonths オプション（--tenor-months）を指定してください。',
  },
  'tenor-not-found.which-series': {
    en: "The term that is given could be that of any of {headers}. Give one's whole name in the series option (--series).",
    ja: '指定された年限が{headers}のどれのものか判別できません。series オプション（--series）に1つの名前を省略せずに指定してください。',
  },
  'too-many-series': {
    en: 'There are more than {limit} series. Split the file.',
    ja: '系列が {limit} を超えています。ファイルを分割してください。',
  },
} as const satisfies Record<string, Wording>;
