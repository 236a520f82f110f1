import type { Wording } from '../wording.ts';

export const RESERVING_MESSAGES = {
  'valuation-defect': {
    en: "Hoken failed on this policy, through no fault in its data. The log has the cause under the policy's number.",
    ja: 'Hoken の不具合のため評価できませんでした。契約データの誤りではありません。原因は証券番号とともにログに記録されています。',
  },
} as const satisfies Record<string, Wording>;
