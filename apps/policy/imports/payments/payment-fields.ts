import { type Checks, type Values, field } from '#intake';
import { EXTRACT_FIELDS } from '../extracts/extract-fields.ts';

const COLLECTED = [
  ...[
    'paid',
    'settled',
    'cleared',
    'success',
    'successful',
    'succeeded',
    'complete',
    'completed',
    'posted',
    'processed',
    'approved',
    'received',
    'ok',
    '○',
    '〇',
  ],
  /^(0+[:. ]*)?((振替|入金|収納|引落し?|領収)?(済み?|完了|成功)|正常(終了)?)$/,
];
/** That takes in one that is still pending. NACHA's return reasons are R01 to R85. */
const FAILED = [
  /\bR(0[1-9]|[1-8]\d)\b|\b(return(ed)?|fail(ed|ure)|reject(ed)?|declined|bounced|nsf|insufficient|closed account|account closed|unpaid|dishonou?red|reversed|void(ed)?|cancell?ed|stopped|chargeback|pending|ng|not (paid|collected))\b/i,
  /不足|不能|失敗|停止|都合|(取引|依頼書|口座)(なし|無し?)|未(納|収|入金|処理|振替|済)|取消|口座解約|組み?戻|^[×✕]$/,
];

export const PAYMENT_FIELDS = {
  policyNumber: EXTRACT_FIELDS.policyNumber,
  date: field.date({
    required: true,
    headers: ['payment date', 'paid on', 'received on', 'value date', '入金日', '振替日', '領収日'],
  }),
  amount: field.amount({
    required: true,
    headers: ['amount paid', 'payment', 'premium', '金額', '入金額', '振替金額', '保険料'],
  }),
  currency: EXTRACT_FIELDS.currency,
  reference: field.text({ headers: ['ref', 'payment id', 'transaction id', '照会番号', '整理番号'] }),
  result: field.choice(
    { collected: COLLECTED, failed: FAILED },
    {
      headers: [
        'status',
        'payment status',
        'transaction status',
        'outcome',
        '結果',
        '入金結果',
        '処理結果',
        '収納結果',
        '状態',
        'ステータス',
      ],
    },
  ),
  // Only under these headers are digits known to be Zengin's codes. Elsewhere 1 may mean success.
  debitResult: field.choice(
    { collected: ['0', '00', ...COLLECTED], failed: [/^0?[1-489]$/, 'その他', ...FAILED] },
    { headers: ['振替結果', '振替結果コード', '口座振替結果', '引落結果'] },
  ),
  returnReason: field.choice(
    {
      collected: [/^0+$/, 'N', 'no', 'false', 'none', 'n/a', 'なし'],
      failed: [/^0?[1-9]$/, 'Y', 'yes', 'true', 'その他', ...FAILED],
    },
    {
      headers: [
        'returned',
        'returned?',
        'return code',
        'return reason code',
        '不能理由',
        '不能事由',
        '振替不能理由',
        '不能コード',
      ],
    },
  ),
};

/** Any column may say that a payment failed. */
export function hasFailed({
  result,
  debitResult,
  returnReason,
}: Partial<Values<typeof PAYMENT_FIELDS>>): boolean {
  return [result, debitResult, returnReason].includes('failed');
}

export const PAYMENT_CHECKS: Checks<typeof PAYMENT_FIELDS> = {
  statusHeader:
    /\b(return|returns|chargeback|declined?|response|success(ful)?|unpaid)\b|^(is )?(paid|approved|cleared|settled|collected|posted|received|ok)( flag| y n)?$|未[納収]|組戻|判定|(入金|収納|振替)済?( ?flag|有無)/,
  lookalikes: [[['currency'], /通貨|\b(ccy|currency)\b/]],
  tellingCell:
    /^(R(0[1-9]|[1-8]\d)( .*)?|returned|failed|rejected|declined|bounced|nsf|insufficient funds|refund|reversal|chargeback|void|資金不足|残高不足|振替不能|出金|返金|取消|[千万]円)$/i,
  tellingWords:
    /不足|不能|失敗|できず|できな|できま|組み?戻|返金|返却|返済|取消|未[納収]|口座解約|\b(return(ed)?|failed|rejected|declined|bounced|nsf|insufficient|stop payment|refund(ed)?|revers(al|ed)|chargeback|void(ed)?|unpaid|pending|loan)\b/,
  captions: {
    words:
      /不能|未収納|未入金|組み?戻|\b(returns?|returned|failed|failures|rejected|rejects|nsf|bounced|chargebacks?|unpaid)\b/,
    fields: ['result', 'debitResult', 'returnReason'],
    usual: 'collected',
    meant: 'failed',
  },
  groupOf: (values) => `${values.currency ?? ''} ${hasFailed(values)}`,
};
