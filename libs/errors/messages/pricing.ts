import type { Wording } from '../wording.ts';

export const PRICING_MESSAGES = {
  'item-not-found': {
    en: 'There is no {kind} "{id}".',
    ja: '{kind:term}「{id}」は存在しません。',
  },
  'item-not-found.version': {
    en: 'There is no version {version} of the {kind} "{id}".',
    ja: '{kind:term}「{id}」のバージョン {version} は存在しません。',
  },
  'item-not-found.by-date': {
    en: 'There is no {kind} "{id}" for {date} or before.',
    ja: '{date} 以前の{kind:term}「{id}」は存在しません。',
  },
} as const satisfies Record<string, Wording>;
