import type { Wording } from '../wording.ts';

export const HOSTING_MESSAGES = {
  'unknown-item': {
    en: 'The catalogue has no {kind} "{id}". It has {others}.',
    ja: '{kind:term}「{id}」は登録されていません。登録されているのは {others} です。',
  },
  'unknown-item.none-yet': {
    en: 'The catalogue has no {kind} "{id}". It has none yet.',
    ja: '{kind:term}「{id}」は登録されていません。まだ1件も登録がありません。',
  },
  'unknown-version': {
    en: 'The {kind} "{id}" has no version {version}. Its latest is {latest}.',
    ja: '{kind:term}「{id}」にバージョン {version} はありません。最新は {latest} です。',
  },
  'product-not-on-sale': {
    en: 'The product "{id}" was not on sale on {date}. It is sold from {salesFrom}.',
    ja: '商品「{id}」は {date} には販売されていません。販売開始日は {salesFrom} です。',
  },
  'product-published-later': {
    en: 'The product "{id}" was not yet in the catalogue that this run uses.',
    ja: '商品「{id}」は、この計算が使う時点のカタログにはまだ登録されていません。',
  },
} as const satisfies Record<string, Wording>;
