import { type Cell, textOf } from '../values/cell.ts';
import { keyOf, narrow } from '../values/text.ts';

/** An age, or the first of a band. */
export interface Age {
  age: number;
  /** A band's last age as it is printed: 4 in `1-4`, and 1 in the `0–1` that means the first year alone. */
  band?: { to: number; text: string };
}

const AGE_HEADER = new RegExp(
  '^((att(ained)?|iss(ue)?|exact|entry|select|到達|契約|加入|満)?(ages?|年齢|年令)(at(entry|issue|selection))?|x|\\[x\\])' +
    '([([]?(x|(in)?years?|歳|[ae][nl]b|n|l)[)\\]]?)?' +
    // The corner of a grid names both axes.
    '([\\\\¥]?((calendar|policy)year|duration)|[\\\\¥]year)?$',
);

export const isAgeHeader = (cell: Cell | undefined): boolean =>
  typeof cell === 'string' && /^\D{1,30}$/.test(cell) && AGE_HEADER.test(keyOf(cell));

const YEARS = String.raw` ?(?:歳|才|年|years?|\(y\))? ?`;
const SINGLE = new RegExp(
  String.raw`^(?:(?:≥|≧|>=) ?)?\[?(\d{1,3})(?:[.,]0+)?\]?${YEARS}(?:\+|~|〜|-|以上|(?:and|or|&) (?:over|older|above|up))?$`,
  'i',
);
const BAND = new RegExp(String.raw`^(\d{1,3})${YEARS}(?:[-~〜]|to) ?(\d{1,3})${YEARS}$`, 'i');
const UP_TO = new RegExp(
  String.raw`^(?:(?:≤|≦|<=) ?(\d{1,3})${YEARS}|(\d{1,3})${YEARS}(?:以下|(?:and|or|&) (?:under|younger|below)))$`,
  'i',
);
const UNDER = new RegExp(String.raw`^(?:(?:<|under) ?(\d{1,3})${YEARS}|(\d{1,3})${YEARS}未満)$`, 'i');
const INFANT = /^\d{1,3} ?(日|週|[かヶケカ]?月|days?|weeks?|months?|\([dwm]\))$/i;

/** The last age may be open-ended, as 110+ or 105歳以上. */
export function ageIn(cell: Cell | undefined): Age | undefined {
  const text = narrow(textOf(cell));
  if (/^\d{1,3}$/.test(text)) return { age: Number(text) };
  if (text.length > 80) return undefined;
  // Printed tables lead the eye to the figures with dots.
  const label = text.replace(/[ .…]{3,}$/, '');
  const figures = (pattern: RegExp): number[] =>
    pattern.exec(label)?.slice(1).filter(Boolean).map(Number) ?? [];
  const band = (age: number, to: number): Age | undefined =>
    to < age ? undefined : { age, band: { to, text } };

  const [[single], [from, to], [upTo], [under]] = [
    figures(SINGLE),
    figures(BAND),
    figures(UP_TO),
    figures(UNDER),
  ];
  if (single !== undefined) return { age: single };
  if (from !== undefined && to !== undefined) return band(from, to);
  if (upTo !== undefined) return band(0, upTo);
  return under === undefined ? undefined : band(0, under - 1);
}

export const isInfantAge = (text: string): boolean => INFANT.test(narrow(text));

/** What may stand in a cell of its own after an age. */
export const isAgeUnit = (text: string): boolean => /^([日週月年歳] ?)?([~〜]|以上)?$/.test(narrow(text));

/**
 * National tables split the first year into days, weeks and months, and then start again in years. A unit is printed
 * only where it changes, so the 1 under 0週 is a week. Gives, for each label, whether it is one of those parts.
 */
export function partsOfFirstYear(labels: string[]): boolean[] {
  let isPart = false;
  return labels.map((label) => {
    if (isInfantAge(label)) isPart = true;
    else if (/^0$|\d ?([年歳才]|years?|\(y\))/i.test(narrow(label))) isPart = false;
    return isPart;
  });
}

/** The year in `2020`, `2020年` or a scale's last `2036+`. */
export function yearIn(label: string): number | undefined {
  const year =
    /^(?:≥ ?)?((?:1[5-9]|2[0-2])\d\d) ?(?:年度?)? ?(?:\+|以降|(?:and|&) (?:later|after|beyond|over))?$/i.exec(
      narrow(label),
    )?.[1];
  return year === undefined ? undefined : Number(year);
}
