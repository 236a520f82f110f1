import { field } from '#intake';
import { EXTRACT_FIELDS } from '../extracts/extract-fields.ts';

export const PAYMENT_FIELDS = {
  policyNumber: EXTRACT_FIELDS.policyNumber,
  date: field.date({
    required: true,
    headers: ['payment date', 'paid on', 'received on', 'value date', '入金日', '振替日', '領収日'],
  }),
  amount: field.decimal({
    required: true,
    headers: ['amount paid', 'payment', 'premium', '金額', '入金額', '振替金額', '保険料'],
  }),
  currency: EXTRACT_FIELDS.currency,
  reference: field.text({ headers: ['ref', 'payment id', 'transaction id', '照会番号', '整理番号'] }),
};
