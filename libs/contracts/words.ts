/** A field's name as a heading: `sumAssured` or `sum-assured` becomes "Sum assured". */
export function inWords(name: string): string {
  const words = name
    .replaceAll('-', ' ')
    .replace(/(?<=[a-z])[A-Z\d]/g, (letter) => ` ${letter.toLowerCase()}`);
  return (words.charAt(0).toUpperCase() + words.slice(1))
    .replace(/(?<=aid) up/, '-up')
    .replace(/\b(npv|irr|mva|cte)\b/gi, (acronym) => acronym.toUpperCase());
}
