const cell = (text) => text.replace(/[\\|<*_[]/g, '\\$&').replaceAll('\n', ' ');

/** The page `docs/error-codes.md`. */
export function codeReference(messages) {
  const rows = Object.entries(messages)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([code, { en, ja }]) => `| \`${code}\` | ${cell(en)} | ${cell(ja)} |`);
  return `# Error codes

Every code, with its sentences. A name in braces is a variable. [Errors](errors.md) explains them, and \`npm run docs\` makes this page.

| Code | English | Japanese |
| --- | --- | --- |
${rows.join('\n')}
`;
}
