import type { Wording } from '../wording.ts';

export const CLI_MESSAGES = {
  'experience-age-repeated': {
    en: 'Age {age} appears twice. Give one row for each age.',
    ja: '{age}歳が重複しています。年齢ごとに1行にしてください。',
  },
} as const satisfies Record<string, Wording>;
