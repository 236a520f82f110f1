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
  'price-row-left-out': {
    en: 'Row {row} has no price and was left out.',
    ja: '{row}行目は価格がないため除外しました。',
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
  'fund-not-in-file': {
    en: 'There is no fund "{fund}". Set the fund option (--fund) to one of {funds}.',
    ja: 'ファンド「{fund}」はありません。fund オプション（--fund）に{funds}のいずれかを指定してください。',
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
} as const satisfies Record<string, Wording>;
