import type { Wording } from '../wording.ts';

export const CONSOLE_MESSAGES = {
  'service-did-not-answer': { en: 'The service did not answer.', ja: 'サービスから応答がありません。' },
  'console-defect': {
    en: 'The console failed. Load the page again.',
    ja: 'コンソールでエラーが発生しました。ページを再読み込みしてください。',
  },
  'sign-in-refused': {
    en: 'The identity provider refused the sign-in ({cause}).',
    ja: 'ID プロバイダーがログインを拒否しました（{cause}）。',
  },
  'sign-in-failed': {
    en: 'Signing in failed. The identity provider did not answer, or the attempt has expired.',
    ja: 'ログインできませんでした。ID プロバイダーから応答がないか、ログイン操作の有効期限が切れています。',
  },
  'sign-in-not-configured': {
    en: 'The server needs OIDC_CLIENT_ID to sign people in.',
    ja: 'ログインするには、サーバーに OIDC_CLIENT_ID の設定が必要です。',
  },
  'example-table-unknown': {
    en: '{file} is not an example\'s table. Name one of the catalogue, like "table: my-table".',
    ja: '{file} はサンプルの表ではありません。「table: my-table」のように、カタログの表を指定してください。',
  },
  'version-moved-money': {
    en: 'Version {version} moved money.',
    ja: '第{version}版には入出金があります。実際に入出金があったかどうかを指定してください。',
  },
} as const satisfies Record<string, Wording>;
