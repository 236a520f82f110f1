/** As the headers of older systems shorten them. "Stat" before a noun is "statutory". */
const SHORT_FORMS: [short: RegExp, word: string][] = [
  [/\bcd\b/g, 'code'],
  [/\b(ind|indicator|flg)\b|フラグ|フラッグ|flg$/g, ' flag '],
  [/\bsts\b|\bstat(?=( +(code|flag))? *$)/g, 'status'],
  [/\bprem\b/g, 'premium'],
  [/\bamt\b/g, 'amount'],
  [/\bface\b(?! amount)/g, 'face amount'],
  [/\bdt\b/g, 'date'],
  [/\brsn\b/g, 'reason'],
  [/\brtn\b/g, 'return'],
  [/\b(txn|trx|tran|trans)\b/g, 'transaction'],
];

/** A header or a title as lower-case words in full, with single spaces around Latin ones. */
export function wordsOf(text: string): string {
  const words = text
    .slice(0, 1000)
    .normalize('NFKC')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, ' ');
  return SHORT_FORMS.reduce((all, [short, word]) => all.replace(short, word), words)
    .replace(/ (?![a-z\d])|(?<![a-z\d]) (?![a-z])/g, '')
    .trim();
}
