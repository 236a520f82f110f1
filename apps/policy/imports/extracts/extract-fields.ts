import type { PremiumMode } from '#actuarial';
import type { PolicyStatus } from '#contracts';
import { field } from '#intake';

const YEARS = ['年', 'years', 'year', 'yrs'];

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
  matured: ['満期'],
  expired: ['満了'],
  cancelled: ['canceled', 'rescinded', '取消', '無効', '解除'],
};

/** The columns of a policy extract, with the headers that need no mapping. */
export const EXTRACT_FIELDS = {
  policyNumber: field.text({
    required: true,
    headers: ['policy', 'policy id', 'policy no', '証券番号', '契約番号'],
  }),
  product: field.text({
    required: true,
    headers: ['product id', 'product code', '商品', '商品コード', '保険種類'],
  }),
  productVersion: field.integer({ headers: ['商品バージョン'] }),
  currency: field.text({ headers: ['通貨'] }),
  issueDate: field.date({ required: true, headers: ['date of issue', 'entry date', '契約日', '契約年月日'] }),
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
  sumAssured: field.decimal({
    required: true,
    headers: ['sum insured', 'face amount', '保険金額', '保険金', '基本保険金額'],
  }),
  termYears: field.integer({ headers: ['policy term', 'term', '保険期間'], suffixes: YEARS }),
  payingYears: field.integer({
    headers: ['payment term', 'premium term', '払込期間', '保険料払込期間'],
    suffixes: YEARS,
  }),
  premiumMode: field.choice(PREMIUM_MODES, {
    headers: ['mode', 'payment mode', 'payment freq', 'payment frequency', '払方', '払込方法', '払込回数'],
  }),
  premium: field.decimal({ headers: ['modal premium', '保険料'] }),
  paidToDate: field.date({ headers: ['paid to', 'next due date', '次回払込期日', '次回払込日'] }),
  rateClass: field.text({ headers: ['risk class', '料率区分'] }),
  channel: field.text({ headers: ['sales channel', '販売チャネル'] }),
  renewalGuarantee: field.choice(
    { yes: ['Y', 'true', '1', '有', 'あり'], no: ['N', 'false', '0', '無', 'なし'] },
    { headers: ['更新保証'] },
  ),
  renewedOn: field.date({ headers: ['renewal date', '更新日'] }),
  suspense: field.decimal({ headers: ['premiums in advance', '仮受金', '前納金'] }),
  loanPrincipal: field.decimal({
    headers: ['loan', 'loan balance', 'policy loan', '貸付金', '貸付残高', '貸付元金'],
  }),
  loanInterest: field.decimal({ headers: ['accrued loan interest', '貸付利息'] }),
  extendedTermEndsOn: field.date({ headers: ['延長満了日'] }),
  pureEndowment: field.decimal({ headers: ['生存保険金'] }),
  accountValue: field.decimal({ headers: ['fund value', '積立金', '積立金額'] }),
  creditedRate: field.rate({ headers: ['credited rate', 'contract rate', '積立利率'] }),
  indexRate: field.rate({ headers: ['index rate', '指標金利', '基準金利'] }),
  units: field.text({ headers: ['口数'] }),
  guaranteeFees: field.decimal({ headers: ['保証費用累計'] }),
  highestValue: field.decimal({ headers: ['ラチェット保証額'] }),
  fund: field.text({ headers: ['特別勘定', 'ファンド'] }),
  annuityStartDate: field.date({ headers: ['年金開始日'] }),
  annuityPayment: field.decimal({ headers: ['年金支払額'] }),
  status: field.choice(STATUSES, { headers: ['policy status', '契約状態', '状態'] }),
  endedOn: field.date({ headers: ['termination date', '消滅日'] }),
};
