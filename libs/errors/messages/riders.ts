import type { Wording } from '../wording.ts';

export const RIDERS_MESSAGES = {
  'expected-rider-id': {
    en: 'Expected an id other than "main" and "additions"',
    ja: '「main」「additions」以外の ID を指定してください',
  },
  'expected-distinct-riders': {
    en: 'Expected another id for each rider',
    ja: '特約ごとに異なる ID を指定してください',
  },
  'sold-as.main': {
    en: '"{id}" is sold only as a main cover.',
    ja: '「{id}」は主契約専用のため、特約にはできません。',
  },
  'sold-as.rider': {
    en: '"{id}" is sold only as a rider.',
    ja: '「{id}」は特約専用のため、主契約にはできません。',
  },
  'rider-offered': {
    en: '"{main}" cannot carry the rider "{id}".',
    ja: '「{main}」に特約「{id}」は付加できません。',
  },
  'rider-at-fault': { en: 'The rider "{id}": {reason}', ja: '特約「{id}」: {reason}' },
  'rider-id-free': {
    en: 'The policy has had a rider "{id}" already. Give this one another id.',
    ja: 'この契約では特約 ID「{id}」がすでに使われています。別の ID を指定してください。',
  },
  'rider-within-term': {
    en: 'The rider "{id}" would outlast the main cover, which ends on {endDate}.',
    ja: '特約「{id}」の保険期間が、主契約の満了日（{endDate}）を超えます。',
  },
  'most-riders': {
    en: 'A policy can have {limit} riders, counting those that have ended.',
    ja: '付加できる特約は、消滅したものを含めて {limit} 件までです。',
  },
  'rider-in-force': {
    en: 'The policy has no rider "{id}" in force. It has {riders}.',
    ja: '有効な特約「{id}」はありません（有効な特約: {riders}）。',
  },
  'rider-at-issue': {
    en: 'A policy with a single premium takes riders only at issue.',
    ja: '一時払の契約には特約を中途付加できません。',
  },
  'no-riders': {
    en: 'Riders do not pass to a buyer, so drop these first: {riders}.',
    ja: '特約は買主に引き継げません。先に解約してください（{riders}）。',
  },
  'benefit-offered': {
    en: '"{id}" does not offer the benefit "{change}".',
    ja: '「{id}」には「{change:term}」の保障がありません。',
  },
  'premiums-waived': {
    en: '"{change}" cannot be had while premiums are waived.',
    ja: '保険料の払込免除中のため、「{change:term}」は取り扱えません。',
  },
  'premiums-remain.waived': {
    en: "The policy's premiums are waived.",
    ja: 'この契約は保険料の払込免除中です。',
  },
  'quote-before-dividend': {
    en: 'The dividend of {date} has not been allotted, and is not in these figures.',
    ja: '{date} の配当金はまだ割り当てられていないため、この金額には含まれていません。',
  },
  'premiums-waived.not': {
    en: "The policy's premiums are not being waived.",
    ja: 'この契約は保険料の払込免除中ではありません。',
  },
  'living-needs': {
    en: 'At most {most} of the death benefit can be paid early.',
    ja: 'リビング・ニーズで指定できる保険金額は {most} までです。',
  },
  'living-needs.once': {
    en: 'Living needs is paid only once, and has been.',
    ja: 'リビング・ニーズの支払は1回限りで、すでに支払済みです。',
  },
  'living-needs.too-small': {
    en: 'The deductions and the premiums due would leave nothing to pay.',
    ja: '利息・保険料相当額と未払込保険料を差し引くと、支払額が残りません。',
  },
  'income-in-payment': {
    en: 'The policy has no family income left to pay.',
    ja: 'この契約に未払の収入保障年金はありません。',
  },
  'medical-cover': {
    en: 'The policy had no medical cover on {date} that is still in force.',
    ja: '{date} の時点で責任が開始していた有効な医療保障がありません。',
  },
  'medical-cover.ended': {
    en: 'The policy ended on {endedOn}. Date the claim on the last day of the stay.',
    ja: 'この契約は {endedOn} に消滅しています。効力発生日には入院の最終日を指定してください。',
  },
  'admission-needed': {
    en: 'Give the day of admission. Only outpatient surgery is claimed without one.',
    ja: '入院日を指定してください。入院日なしで請求できるのは外来手術だけです。',
  },
  'admitted-after-last-day': {
    en: "The admission on {admittedOn} is after {lastDay}. The claim's own date is the stay's last day.",
    ja: '入院日 {admittedOn} が {lastDay} より後です。効力発生日には入院の最終日を指定してください。',
  },
  'days-claimed-once': {
    en: 'The days up to {lastDay} have been claimed. Claim from the day after, or reverse that claim.',
    ja: '{lastDay} までの入院は請求済みです。その翌日から請求するか、先の請求を取り消してください。',
  },
  'dividends-offered': {
    en: '"{id}" pays no dividends.',
    ja: '「{id}」は無配当です。',
  },
  'dividends-offered.additions': {
    en: 'Dividends buy additions only to whole life or an endowment, and "{id}" is neither.',
    ja: '保険金買増は終身保険と養老保険だけで取り扱えるため、「{id}」では選べません。',
  },
  'dividends-accumulated': {
    en: 'The accumulated dividends are {balance}.',
    ja: '引き出せる積立配当金は {balance} です。',
  },
  'dividend-scale-missing': {
    en: 'No dividend scale of "{id}" has been declared for {date}. Declare one, with only `from` and `accumulationRate` if there is to be no dividend.',
    ja: '{date} に適用する「{id}」の配当率が登録されていません。無配の年度も、配当率を登録してください。',
  },
  'loan-rate-declared': {
    en: 'No version of "{id}" has `loans.declared`, so it takes no declared rate.',
    ja: '「{id}」には `loans.declared` のあるバージョンがないため、貸付利率を登録できません。',
  },
  'market.dividend-scale': { en: 'dividend scale', ja: '配当率' },
  'market.loan-rate': { en: 'loan rate', ja: '貸付利率' },
  'book-differs.riders': {
    en: 'The count and sum of the riders "{product}" in {currency} are {here} here, and were {closed} at the close.',
    ja: '{currency} 建ての特約「{product}」の件数と保険金額が、こちらでは {here}、締めの時点では {closed} です。',
  },
} as const satisfies Record<string, Wording>;
