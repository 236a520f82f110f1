import type { PremiumMode } from '#actuarial';
import { type DividendOption, type PolicyStatus, isInForce } from '#contracts';
import { type Checks, TERM_UNITS, field } from '#intake';
import { isRiderRow, riderColumns, suspectedRiderField } from './rider-columns.ts';

const TERM = ['policy term', 'term', '保険期間'];
const PAYING = ['payment term', 'premium term', '払込期間', '保険料払込期間'];
const inAges = (...terms: string[]): string[] =>
  terms.flatMap((term) => ['歳', '才', 'age'].map((age) => `${term}(${age})`));
const unitsOf = (...terms: string[]): string[] =>
  terms.flatMap((term) =>
    ['区分', '単位', '(区分)', '(単位)', ' type', ' unit', ' basis'].map((word) => term + word),
  );

const oldFigure = (options: { headers: string[] }): ReturnType<typeof field.decimal<false>> => ({
  ...field.decimal(options),
  isAdvisory: true,
});

// 1, 2 and 12 are left to the mapping: some systems count payments in a year, and others months in a payment.
const PREMIUM_MODES: Record<PremiumMode, string[]> = {
  annual: ['yearly', 'annually', '年払', '年払い'],
  'half-yearly': ['semi-annual', 'semi-annually', '半年払', '半年払い'],
  quarterly: ['3か月払', '3ヶ月払', '四半期払'],
  monthly: ['月払', '月払い'],
  'group-half-yearly': ['団体半年払', '団体半年払い'],
  'group-monthly': ['団体月払', '団体月払い'],
  single: ['single premium', '一時払', '一時払い'],
};

const STATUSES: Record<PolicyStatus, string[]> = {
  'in-force': ['active', '有効', '有効中', '継続', '継続中'],
  'in-grace': ['grace', '猶予中', '払込猶予'],
  'paid-up': ['reduced paid-up', 'RPU', '払済', '払済保険'],
  'extended-term': ['ETI', '延長', '延長定期', '延長定期保険'],
  annuity: ['in payment', '年金支払中', '年金開始'],
  lapsed: ['失効'],
  surrendered: ['解約'],
  died: ['death', '死亡'],
  'benefit-paid': ['高度障害', 'severe disability'],
  matured: ['満期'],
  expired: ['満了'],
  cancelled: ['canceled', 'rescinded', '取消', '無効', '解除'],
};

const DIVIDEND_OPTIONS: Record<DividendOption, string[]> = {
  cash: ['paid in cash', '現金', '現金支払', '現金受取'],
  premium: ['reduce premium', 'premium reduction', '相殺', '保険料相殺', '保険料と相殺', '保険料充当'],
  accumulate: ['accumulate at interest', 'accumulation', 'deposit', '積立', '積立配当', '据置'],
  additions: ['paid-up additions', 'PUA', '買増', '保険金買増', '買増保険'],
};

/** The columns of a policy and its main cover, with the headers that need no mapping. A rider's row has them too. */
export const POLICY_FIELDS = {
  policyNumber: field.text({
    required: true,
    headers: ['policy', 'policy id', 'policy no', '証券番号', '契約番号'],
  }),
  product: field.text({
    required: true,
    headers: ['product id', 'product code', '商品', '商品コード', '保険種類', '主契約コード'],
  }),
  productVersion: field.integer({ headers: ['商品バージョン'] }),
  currency: field.text({ headers: ['通貨'] }),
  issueDate: field.date({ required: true, headers: ['date of issue', 'entry date', '契約日', '契約年月日'] }),
  elapsedMonths: { ...field.integer({ suffixes: ['か月', 'ヶ月', 'months'] }), insteadOf: 'issueDate' },
  insuredName: field.text({ headers: ['insured', '被保険者', '被保険者名', '被保険者氏名'] }),
  sex: field.choice(
    { male: ['M', '男', '男性'], female: ['F', '女', '女性'] },
    { required: true, headers: ['gender', '性別'] },
  ),
  birthDate: field.date({ headers: ['date of birth', 'dob', '生年月日'] }),
  issueAge: field.integer({
    headers: ['age at entry', 'age at issue', 'entry age', '契約年齢', '加入年齢'],
    suffixes: ['歳', '才'],
  }),
  owner: field.text({ headers: ['policyholder', '契約者', '契約者名', '契約者氏名'] }),
  beneficiary: field.text({ headers: ['受取人', '保険金受取人'] }),
  sumAssured: field.amount({
    required: true,
    headers: [
      'sum insured',
      'face amount',
      '保険金額',
      '保険金',
      '基本保険金額',
      '主契約保険金額',
      'base face amount',
    ],
  }),
  termYears: field.term({ headers: TERM }),
  termToAge: field.term({
    headers: ['満期年齢', '満了年齢', '保険期間満了年齢', 'expiry age', 'maturity age', ...inAges(...TERM)],
  }),
  termUnit: field.choice(TERM_UNITS, {
    headers: [...unitsOf(...TERM, '期間'), '満了区分', '満期区分', '年満歳満区分', '歳満了区分'],
  }),
  payingYears: field.term({ headers: PAYING }),
  payingToAge: field.term({
    headers: [
      '払込満了年齢',
      '保険料払込満了年齢',
      '払済年齢',
      'pay to age',
      'paid-up age',
      ...inAges(...PAYING),
    ],
  }),
  payingUnit: field.choice(TERM_UNITS, { headers: [...unitsOf(...PAYING), '払込満了区分'] }),
  premiumMode: field.choice(PREMIUM_MODES, {
    headers: ['mode', 'payment mode', 'payment freq', 'payment frequency', '払方', '払込方法', '払込回数'],
  }),
  premium: field.amount({ headers: ['modal premium', '保険料'] }),
  paidToDate: field.date({ headers: ['paid to', 'next due date', '次回払込期日', '次回払込日'] }),
  rateClass: field.text({ headers: ['risk class', '料率区分'] }),
  channel: field.text({ headers: ['sales channel', '販売チャネル'] }),
  extraPerThousand: field.amount({ headers: ['flat extra', 'extra per mille', '特別保険料率'] }),
  mortalityRating: field.text({ headers: ['mortality multiple', '死亡指数'] }),
  reducedBenefit: field.text({ headers: ['保険金削減割合', '削減支払割合'] }),
  renewalGuarantee: field.choice(
    { yes: ['Y', 'true', '1', '有', 'あり'], no: ['N', 'false', '0', '無', 'なし'] },
    { headers: ['更新保証'] },
  ),
  renewedOn: field.date({ headers: ['renewal date', '更新日'] }),
  suspense: field.amount({ headers: ['premiums in advance', '仮受金', '前納金'] }),
  loanPrincipal: field.amount({
    headers: ['loan', 'loan balance', 'policy loan', '貸付金', '貸付残高', '貸付元金'],
  }),
  loanInterest: field.amount({ headers: ['accrued loan interest', '貸付利息'] }),
  extendedTermEndsOn: field.date({ headers: ['延長満了日'] }),
  pureEndowment: field.amount({ headers: ['生存保険金'] }),
  accountValue: field.amount({ headers: ['fund value', '積立金', '積立金額'] }),
  creditedRate: field.rate({ headers: ['credited rate', 'contract rate', '積立利率'] }),
  indexRate: field.rate({ headers: ['index rate', '指標金利', '基準金利'] }),
  minimumValue: field.amount({ headers: ['MGSV', 'GMSV', 'minimum nonforfeiture amount', '最低解約返戻金'] }),
  minimumValueRate: field.rate({ headers: ['nonforfeiture rate', '最低解約返戻金の利率'] }),
  units: field.text({ headers: ['口数'] }),
  guaranteeFees: field.amount({ headers: ['保証費用累計'] }),
  highestValue: field.amount({ headers: ['ラチェット保証額'] }),
  fund: field.text({ headers: ['特別勘定', 'ファンド'] }),
  annuityStartDate: field.date({ headers: ['年金開始日'] }),
  annuityPayment: field.amount({ headers: ['年金支払額'] }),
  status: field.choice(STATUSES, { headers: ['policy status', '契約状態', '状態'] }),
  endedOn: field.date({ headers: ['termination date', '消滅日'] }),
  coverType: field.choice(
    { main: ['base', 'basic', 'B', '主契約', '主'], rider: ['R', '特約', '特'] },
    {
      headers: [
        'base or rider',
        'base/rider',
        'base/rider indicator',
        '主特区分',
        '主特約区分',
        '主契約特約区分',
      ],
    },
  ),
  mainPremium: field.amount({ headers: ['base premium', '主契約保険料'] }),
  totalPremium: field.amount({ headers: ['total modal premium', '合計保険料', '保険料合計'] }),
  loanRate: field.lendingRate({ headers: ['loan rate', 'loan interest rate', '貸付利率'] }),
  dividendOption: field.choice(DIVIDEND_OPTIONS, { headers: ['配当金支払方法', '配当支払方法', '配当方法'] }),
  dividendsAccumulated: field.amount({
    headers: [
      'accumulated dividends',
      'dividend accumulations',
      'dividends on deposit',
      '積立配当金',
      '積立配当金残高',
    ],
  }),
  dividendsAsOf: field.date({ headers: ['積立配当金計算日', '配当利息繰入日'] }),
  dividendRate: field.rate({
    headers: ['dividend accumulation rate', '配当積立利率', '配当金積立利率', '積立配当利率'],
  }),
  dividendsHeld: field.amount({ headers: ['割当済配当金', '未払配当金'] }),
  paidUpAdditions: field.amount({ headers: ['PUA face', 'PUA amount', '買増保険金額', '買増保険金'] }),
  waiverFrom: field.date({ headers: ['waiver date', 'waiver start date', '払込免除開始日', '払込免除日'] }),
  hospitalDaysPaid: field.integer({
    headers: ['通算入院日数', '通算支払日数', '入院給付日数'],
    suffixes: ['日', 'days'],
  }),
  livingNeedsPaid: field.amount({
    headers: ['accelerated benefit paid', 'リビングニーズ支払額', 'リビングニーズ既払額'],
  }),
  oldPremium: oldFigure({ headers: ['旧保険料'] }),
  oldCashValue: oldFigure({
    headers: ['cash value', 'cash surrender value', '解約返戻金', '解約返戻金額', '旧解約返戻金'],
  }),
  oldReserve: oldFigure({
    headers: ['reserve', 'stat reserve', 'statutory reserve', '責任準備金', '旧責任準備金'],
  }),
  oldPremiumReserve: oldFigure({ headers: ['premium reserve', '保険料積立金'] }),
};

export const EXTRACT_FIELDS = { ...POLICY_FIELDS, ...riderColumns(POLICY_FIELDS) };

/** Headers that hold money or a right of the owner's, which must not be left behind. */
const BENEFITS = {
  dividendsAccumulated: /積立配当|配当.*残高|\bdividends? (balance|accumulation)|\baccum\w* dividend/,
  paidUpAdditions: /買増|\b(paid up additions?|puas?)\b/,
  waiverFrom: /払込免除(?!特約)|\bon waiver|\bwaived\b/,
};

/** Interest that is kept apart from the dividends would be lost with its column. */
const DIVIDEND_INTEREST =
  /配当.*利息(?!.*[日率])|\bdividends? (\w+ )?interest\b(?! (rate|date))|\binterest on dividend/;

export const EXTRACT_CHECKS: Checks<typeof EXTRACT_FIELDS> = {
  suspect: (words, isRead) =>
    suspectedRiderField(words, isRead) ??
    (isRead('dividendsAccumulated') && DIVIDEND_INTEREST.test(words) ? 'dividendsAccumulated' : undefined) ??
    Object.entries(BENEFITS).find(([name, header]) => !isRead(name) && header.test(words))?.[0],
  mayLack: (name, values) => name !== 'policyNumber' && isRiderRow(values),
  lookalikes: [
    [
      ['payingYears', 'payingToAge'],
      /払込.*(満了|終了|年数|年齢|期間)|^払[満期]|\b(pay|paying|premium|payment)s? (\w+ )?(end|until|to age|years|period|age|duration|cease|cessation)\b|^pp[tp]$/,
    ],
    [
      ['status'],
      /失効|解約|死亡(年月)?日|消滅|払済|有効(区分| ?flag|$)|異動|払込免除|\b(lapsed?|surrendered|terminated|termination|deceased|paid up|on waiver|(in ?force|active|valid)( flag| code)?$)|\b(surrender|death|cancellation|term) (date|reason)|date of death/,
    ],
    [
      ['paidToDate'],
      /次回.*(払込|応当|期月)|(最終|済).*(入金|払込|収納)|(入金|払込|収納)済.*(年月|期月|日)|\bpaid (thru|through|until|up to)\b|\bdue date|^ptd$/,
    ],
    [['loanPrincipal'], /貸付|立替|自振|\b(apl|indebtedness)\b/],
    [['termUnit', 'termToAge'], /年歳|歳年|[歳才]満|保期(区分|単位|種別)|\bterm (flag|code|mode)$/],
    [['currency'], /通貨|\b(ccy|currency)\b/],
    [['rateClass'], /料率|\b(rate|risk) class\b/],
    [
      ['extraPerThousand', 'mortalityRating', 'reducedBenefit'],
      /特別(条件|保険料)|保険金削減|\b(substandard|table rating|extra premium)\b/,
    ],
    [['rateClass', 'premium'], /喫煙|健康体|\b(smok(er|ing)|tobacco|uw class|underwriting class)\b/],
    [['units'], /口数|\bunits\b/],
  ],
  tellingCell:
    /^(特約|rider|失効|解約|払済|取消|消滅|[歳才]満[了期]?|[千万]円|百万円|lapsed|surrendered|terminated|cancell?ed|paid.up|to age|thousands)$/i,
  tellingWords:
    /失効|解約(?!返戻|控除)|(?<![歳才年])払済|消滅|死亡(?!保|給付|時)|[歳才]満[了期]|\b(lapsed|surrendered|terminated|cancell?ed|deceased|died|deleted?|reduced paid up|rpu|eti)\b/,
  captions: {
    words:
      /(失効|解約|消滅|払済)(契約|一覧|リスト|分|明細)|^(失効|解約|消滅|払済)$|\b(lapsed|surrendered|terminated)\b|\b(lapses|surrenders|terminations)\b|\b(lapse|surrender|termination) (report|list)/,
    fields: ['status'],
    usual: 'in-force',
    meant: 'lapsed',
  },
  groupOf: (values) =>
    `${values.currency ?? ''} ${isInForce(values.status ?? 'in-force')}|${isRiderRow(values) ? 'rider' : 'main'}`,
};
