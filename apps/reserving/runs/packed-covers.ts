import type { CoverResult } from '#rules';

// A policy's covers are stored in one column of its result: a book has a row for each policy, however many riders it has.
// No id holds a space or a comma.

const FIELDS = [
  'cover',
  'product',
  'productVersion',
  'sumAssured',
  'premium',
  'basisReserve',
  'cashValue',
  'premiumReserve',
  'unearnedPremium',
  'contingencyReserve',
  // A cover may lack these, and then stops short.
  'deficiencyReserve',
  'deferredPremium',
] as const satisfies (keyof CoverResult)[];

export type StoredCover = Record<(typeof FIELDS)[number], string>;

export const packCovers = (covers: CoverResult[]): string =>
  covers
    .map((cover) =>
      FIELDS.map((name) => cover[name])
        .join(' ')
        .trimEnd(),
    )
    .join();

export function unpackCovers(text: string): StoredCover[] {
  return text.split(',').map((cover) => {
    const values = cover.split(' ');
    return Object.fromEntries(FIELDS.map((name, index) => [name, values[index]])) as StoredCover;
  });
}

const ID_AND_RESERVE = new RegExp(
  `([^ ,]+)(?: [^ ]*){${FIELDS.indexOf('premiumReserve') - 1}} ([^ ]*)[^,]*`,
  'g',
);

/** Each cover's premium reserve, by its id. */
export function reservesIn(text: string): Partial<Record<string, string>> {
  const reserves: Partial<Record<string, string>> = Object.create(null) as Record<string, string>;
  for (let found; (found = ID_AND_RESERVE.exec(text));) reserves[found[1] ?? ''] = found[2];
  return reserves;
}
