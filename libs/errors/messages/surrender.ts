import type { Wording } from '../wording.ts';

export const SURRENDER_MESSAGES = {
  'sale-pending.surrender': {
    en: 'The policy is being sold, and pays nothing out until that is final.',
    ja: 'この契約は売却手続中のため、売却が確定するまでお支払いできません。',
  },
  'quote-not-found': {
    en: 'There is no quote {id}.',
    ja: '見積 {id} は存在しません。',
  },
  'quote-current': {
    en: 'The quote expired at {expiresAt}. Quote again.',
    ja: 'この見積は {expiresAt} に有効期限が切れました。もう一度見積を作成してください。',
  },
} as const satisfies Record<string, Wording>;
