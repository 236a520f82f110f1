import type { Wording } from '../wording.ts';

export const CASH_VALUES_MESSAGES = {
  'expected-years-or-age': {
    en: 'Expected years or toAge, not both.',
    ja: 'years と toAge は同時に指定できません。',
  },
  'cash-value-table-ends-apart': {
    en: 'For cover for life, the mortality of cashValueBasis must end at the same age as that of basis.',
    ja: '終身の保障では、cashValueBasis の生命表の最終年齢を basis と同じにしてください。',
  },
  'death-benefit-floor-unsettled': {
    en: 'At this age no premium can pay for a death benefit of at least the premiums or the cash value. Shorten the premium term.',
    ja: 'この年齢では、既払込保険料や解約返戻金を下回らない死亡保険金をまかなえる保険料がありません。払込期間を短くしてください。',
  },
  'premiums-returned-on-renewable': {
    en: 'A renewable product cannot return its premiums on death.',
    ja: '更新型の商品では、死亡保険金の下限を既払込保険料にできません。',
  },
  'cash-value-below-minimum': {
    en: 'Cash values are below the nonforfeiture minimum in {count} of the {checked} contracts checked. The furthest below is {cashValue} for each 1,000, where the minimum is {minimum} ({cell}).',
    ja: '点検した {checked} 件のうち {count} 件で、解約返戻金が法定の最低額を下回ります。最も差が大きいのは保険金額 1,000 あたり {cashValue} で、最低額は {minimum} です（{cell}）。',
  },
  'too-many-cells-to-check': {
    en: 'The product sells {cells} kinds of contract, and at most {limit} can be checked. Narrow its limits, or divide it.',
    ja: 'この商品の契約の組合せは {cells} 通りで、点検できる上限の {limit} 通りを超えています。取扱範囲を狭めるか、商品を分けてください。',
  },
  'cell.term': {
    en: '{name}',
    ja: '{name:term}',
  },
  'cell.rate-class': {
    en: 'class {rateClass}',
    ja: '料率区分 {rateClass}',
  },
  'cell.age': {
    en: 'age {issueAge}',
    ja: '契約年齢 {issueAge} 歳',
  },
  'cell.for-life': {
    en: 'for life',
    ja: '終身',
  },
  'cell.duration': {
    en: 'duration {duration}',
    ja: '経過 {duration} 年',
  },
  'filed-cell-missing': {
    en: 'The filed table {tables:or} has no figure for: {cell}.',
    ja: '認可表 {tables:or} に次の値がありません: {cell}。',
  },
  'filed-cell-missing.zero': {
    en: 'The filed table {tables:or} has a premium rate of 0, so it does not sell: {cell}. If it should, correct the table.',
    ja: '認可表 {tables:or} の保険料率が 0 のため、次の契約は取り扱えません: {cell}。取り扱う場合は認可表を修正してください。',
  },
  'filed-table-holds-other': {
    en: 'The filed table {id} does not hold {needed}.',
    ja: '認可表 {id} は{needed:term}の表ではありません。',
  },
  'filed-table-not-on-sale': {
    en: "No cell of the filed tables is within the product's limits and modes.",
    ja: '認可表に、この商品の取扱範囲と払方に該当する値がありません。',
  },
  'channel-on-filed-table': {
    en: 'The channel {channel} changes figures that a filed table fixes. Publish it as a product of its own.',
    ja: '販売チャネル {channel} は、認可表で決まる値を変更しています。別の商品として登録してください。',
  },
  'no-filed-table': {
    en: '{id} has no filed table.',
    ja: '{id} に認可表はありません。',
  },
  'review.filed-differs': {
    en: 'In {id}, {count} of {figures} figures differ from the formula. The largest differences, for a sum of {per}: {largest:sentences}',
    ja: '{id} の {figures} 個の値のうち {count} 個が算式と一致しません。差の大きいもの（保険金額 {per} あたり）: {largest:sentences}',
  },
  'review.filed-figure': {
    en: '{filed} is filed and the formula gives {formula} ({cell}).',
    ja: '認可表は {filed}、算式は {formula} です（{cell}）。',
  },
  'review.filed-unusable': {
    en: 'In {id}, the contracts that cannot be priced number {count}. The first is {cell}. {reason}',
    ja: '{id} に、計算できない契約が {count} 件あります。最初は {cell} です。{reason}',
  },
  'review.filed-gaps': {
    en: 'The filed tables skip ages that are on sale, in {count} places. {cells:sentences}',
    ja: '認可表で、取扱範囲内の年齢が {count} か所抜けています。{cells:sentences}',
  },
  'review.filed-gap': {
    en: 'Missing: {cell}.',
    ja: '欠落: {cell}。',
  },
  'review.filed-apart': {
    en: 'Beyond the tolerance',
    ja: '許容差を超過',
  },
  'filed-table-not-found': {
    en: 'No {holds} were found. The table needs a header with a column for the issue age or the duration, such as Age or 契約年齢.',
    ja: '{holds:term}の表が見つかりません。「契約年齢」や「経過年数」の列がある見出し行が必要です。',
  },
  'filed-table-too-large': {
    en: 'This is more than one filed table can hold. Import it in parts, such as a sheet for each sex, and name them all in the product.',
    ja: '1つの認可表に収まりません。性別ごとのシートなどに分けて取り込み、商品にすべて指定してください。',
  },
  'filed-sheet-left-out': {
    en: 'It has no table of this kind, and was left out.',
    ja: '該当する表がないため、読み飛ばしました。',
  },
  'filed-column-left-out': {
    en: 'The column was left out.',
    ja: 'この列は読み飛ばしました。',
  },
  'filed-column-unknown': {
    en: 'It is not clear what this column of figures is for. Head it with a sex, mode, term, age or duration, say what is across, or ignore it (--across, --ignore-column).',
    ja: 'この数値の列が何を表すか判別できません。見出しを性別、払方、期間、年齢、経過年数にするか、--across または --ignore-column を指定してください。',
  },
  'filed-corner-unknown': {
    en: 'It is not clear what this says the columns are. Name a term, a premium term, an age or a duration, or say which (--across).',
    ja: '列の見出しが何を表すか分かりません。保険期間・払込期間・契約年齢・経過年数のいずれかを記載するか、--across を指定してください。',
  },
  'filed-column-repeated': {
    en: '"{header}" heads a second column. Put tables one below another, or on sheets of their own.',
    ja: '「{header}」の列が2つあります。表は縦に並べるか、シートを分けてください。',
  },
  'filed-cell-repeated': {
    en: 'Another figure for this cell ({cell}) is at {other}. Correct one, or add the column or title that tells them apart.',
    ja: '同じ条件（{cell}）の別の値が {other} にあります。どちらかを修正するか、区別する列や表題を追加してください。',
  },
  'filed-key-unreadable.issueAges': {
    en: '"{text}" is not an age. Write it like 40 or 40-44.',
    ja: '「{text}」は年齢として読み取れません。40 や 40-44 のように入力してください。',
  },
  'filed-key-unreadable.duration': {
    en: '"{text}" is not a duration in whole years.',
    ja: '「{text}」は経過年数として読み取れません。',
  },
  'filed-key-unreadable.term': {
    en: '"{text}" is not a term. Write it like 20, to age 65 or life.',
    ja: '「{text}」は保険期間として読み取れません。20年、65歳満了、終身のように入力してください。',
  },
  'filed-key-unreadable.paying': {
    en: '"{text}" is not a premium term. Write it like 20, to age 65, life or single.',
    ja: '「{text}」は払込期間として読み取れません。20年、65歳払済、終身払、一時払のように入力してください。',
  },
  'filed-key-unreadable.sex': {
    en: '"{text}" is not a sex. Write male, female or unisex.',
    ja: '「{text}」は性別として読み取れません。男性、女性、男女共通のいずれかを入力してください。',
  },
  'filed-key-unreadable.premiumMode': {
    en: '"{text}" is not a premium mode. Write it like monthly or annual.',
    ja: '「{text}」は払方として読み取れません。月払、年払のように入力してください。',
  },
  'filed-key-unreadable.rateClass': {
    en: '"{text}" is not the name of a rate class. Write it as the product does, or write standard.',
    ja: '「{text}」は料率区分の名前として使えません。商品と同じ名前か「標準体」を入力してください。',
  },
  'filed-key-too-high': {
    en: 'An age or a duration is at most {limit}.',
    ja: '年齢と経過年数は {limit} 以下にしてください。',
  },
  'filed-lacks.term': {
    en: 'A title or a header says what kind of term this figure is for, but not which term. Give it in a column or a title, like 60歳満了 or "term to age 60".',
    ja: '表題または見出しに歳満了・年満了の別はありますが、この値の保険期間が分かりません。「60歳満了」のように列または表題に記載してください。',
  },
  'filed-lacks.paying': {
    en: 'A title or a header says what kind of premium term this figure is for, but not which one. Give it in a column or a title, like 60歳払済 or "paid up at age 60".',
    ja: '表題または見出しに歳払済・年払済の別はありますが、この値の払込期間が分かりません。「60歳払済」のように列または表題に記載してください。',
  },
  'filed-term-unclear': {
    en: 'The sheet speaks of terms that end at an age, and it is not clear whether {count} is an age or a number of years. Write "to age {count}" or "{count} years".',
    ja: 'シートに歳満了・歳払済の記載があり、{count} が年齢か年数か分かりません。「{count}歳」または「{count}年」と記載してください。',
  },
  'filed-term-impossible': {
    en: 'At age {issueAge} the term comes to {years} years. Correct it, or leave the figure out.',
    ja: '{issueAge} 歳では期間が {years} 年になります。修正するか、値を空欄にしてください。',
  },
  'filed-rate-has-duration': {
    en: 'A premium rate cannot go by duration. If these are cash values, import them as such.',
    ja: '保険料率に経過年数は指定できません。解約返戻金であれば、その種類で取り込んでください。',
  },
  'filed-lacks.sex': {
    en: 'Nothing says which sex this is for. Give it (--sex): male, female or both.',
    ja: '性別の記載がありません。--sex に male、female、both のいずれかを指定してください。',
  },
  'filed-lacks.age': {
    en: 'Nothing says which issue age this is for. Add a column for it.',
    ja: '契約年齢の記載がありません。列を追加してください。',
  },
  'filed-lacks.mode': {
    en: 'Nothing says which premium mode this is for. Give it (--mode).',
    ja: '払方の記載がありません。--mode を指定してください。',
  },
  'filed-lacks.rate-class': {
    en: 'It speaks of "{text}", but no column gives a rate class. Give the product\'s name for it, or standard (--rate-class).',
    ja: '「{text}」とありますが、料率区分の列がありません。--rate-class に商品の料率区分名または standard を指定してください。',
  },
  'filed-lacks.duration': {
    en: 'Nothing says which duration this is for. Add a column for it, or put durations across.',
    ja: '経過年数の記載がありません。列を追加するか、列の見出しを経過年数にしてください。',
  },
  'filed-lacks.unit': {
    en: 'Nothing says what sum assured the figures are for. Give it (--per), such as 1000 or 1000000.',
    ja: '保険金額いくらあたりの値か、記載がありません。--per に 1000 や 1000000 を指定してください。',
  },
  'filed-units-differ': {
    en: 'It speaks of sums of {stated:and}. Say which one every figure is for (--per), or import its tables apart.',
    ja: '保険金額の記載が複数あります（{stated}）。すべての値に共通の単位を --per で指定するか、表を分けて取り込んでください。',
  },
  'filed-unit-contradicted': {
    en: 'It says that its figures are for a sum of {stated:or}, not {given}.',
    ja: 'ファイルには保険金額 {stated:or} あたりとあり、指定の {given} と異なります。',
  },
  'filed-scales-differ': {
    en: 'The sheet gives its figures in two different units. Put each table on a sheet of its own.',
    ja: 'シート内で金額の単位が2通りあります。表ごとにシートを分けてください。',
  },
} as const satisfies Record<string, Wording>;
