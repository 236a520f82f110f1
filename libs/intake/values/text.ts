const isAscii = (text: string): boolean => !/[^ -~]/.test(text);

const halfWidth = (character: string): string => character.normalize('NFKC');

/** Full-width forms as ASCII. Plain NFKC would go too far, and turn 10² into 102. */
export function narrow(text: string): string {
  if (isAscii(text)) return text;
  return text
    .replace(/[！-～￥㍻-㍾㋿]/g, halfWidth)
    .replace(/[‐-―−]/g, '-')
    .replace(/\s/g, ' ');
}

/** Makes a code the same however it was typed, and leaves the rest of a name alone. */
export function narrowCode(text: string): string {
  return isAscii(text) ? text : text.replace(/[０-９Ａ-Ｚａ-ｚ－＿]/g, halfWidth).replaceAll('−', '-');
}

/** What is left of a label without case, width, spacing and joining punctuation. */
export function keyOf(label: string): string {
  return label
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_・:*'’\u200B\uFEFF]|[-./](?!\d)|(?<=\p{L})[-./]/gu, '');
}

/** Invisible characters dropped, and spaces that only look like a plain one made plain. */
export function plainSpaces(text: string): string {
  return isAscii(text)
    ? text
    : text
        .replace(/\p{Cf}/gu, '')
        .replace(/\s/g, ' ')
        .trim();
}
