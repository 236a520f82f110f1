import { type Place, excerpt, place, refusal } from '../files/refusal.ts';
import type { Grid } from '../grids/grid.ts';
import { type GridRow, textsOf } from '../grids/row.ts';
import { EXPONENTS, type RateUnit, agreedExponent, statedExponent } from '../values/rate-unit.ts';
import { narrow } from '../values/text.ts';
import type { AgeBlock } from './age-blocks.ts';

/** A mention of a unit away from a column's own headers. */
export interface UnitNote {
  where: Place;
  text: string;
  exponent: number;
  /** It may be about something other than the rates. */
  isDoubtful: boolean;
}

const POWER = '1((?:[, ]?0){2,6})';
const MULTIPLES = [
  `(?:per[ _]?|[×*/] ?|\\bx ?)${POWER}(?![,.]?\\d| ?%)`,
  `(?<![\\d.,])${POWER} ?[*x×_]? ?q`,
].map((pattern) => new RegExp(pattern, 'i'));

/** The power of ten that turns figures in the unit that a text names into fractions. */
export function unitIn(label: string): number | undefined {
  const text = narrow(label);
  const zeros = MULTIPLES.map((pattern) => pattern.exec(text)?.[1]).find(Boolean);
  if (zeros) return -zeros.replace(/\D/g, '').length;
  const power = /10(?:\^\(?-?(\d)|⁻?([²³⁴⁵⁶]))/.exec(text)?.slice(1).find(Boolean);
  if (power) return -Number(power.normalize('NFKC'));
  if (/per million|百万(人?対|人?[あ当]た?り)/i.test(text)) return -6;
  if (/per hundred thousand/i.test(text)) return -5;
  return /千分の[1一]/.test(text) ? -3 : statedExponent([text]);
}

const ABOUT_RATES =
  /\b(rates?|q\(?x?|probabilit|deaths|mortality|units?|figures|values|factors|expressed|shown)|単位|死亡率|改善率|係数|数値/i;
const ABOUT_OTHERS = /surviv|\bl\(?x|births|born|radix|interest|生存数|出生|利率/i;
const ABOUT_DEATHS = /\bq\(?x?\b|(death|mortality) (rate|prob)|deaths per|死亡率/i;
/** As in "a percentage of the lives" and "raised by ten percent". */
const A_SHARE_OF = /(%|per ?cent(ages?|s)?) of\b|\b(?!(in|as|a|are|units?|rates?) )[a-z]+ (%|per ?cent)/i;
const SHORT_NOTE = 30;

export function unitNote(where: Place, text: string, isDoubtful = false): UnitNote[] {
  const exponent = unitIn(text);
  if (exponent === undefined || (ABOUT_OTHERS.test(text) && !ABOUT_DEATHS.test(text))) return [];
  const isPlain =
    (text.length <= SHORT_NOTE || ABOUT_RATES.test(text)) &&
    !ABOUT_OTHERS.test(text) &&
    !A_SHARE_OF.test(text);
  return [{ where, text, exponent, isDoubtful: isDoubtful || !isPlain }];
}

/** In the sheet's name and these rows. Cells are joined, because a CSV splits an unquoted "per 1,000". */
export function unitNotes({ source, origin }: Grid, rows: GridRow[]): UnitNote[] {
  return [
    ...unitNote(source, origin.sheet ?? ''),
    ...rows.flatMap((row) => unitNote(place(source, row.number), textsOf(row).filter(Boolean).join())),
  ];
}

/** Every unit on a sheet but those in the headers of its columns of figures, which are each column's own. */
export function unitNotesAround(
  grid: Grid,
  rows: GridRow[],
  blocks: AgeBlock[],
  labels: Set<string>,
): UnitNote[] {
  const headerRows = new Set(blocks.flatMap((block) => block.headerRows));
  const dataRows = new Set(blocks.flatMap((block) => [...block.ages.keys()]));
  const isInTable = ({ number }: GridRow): boolean => headerRows.has(number) || dataRows.has(number);
  const seen = new Set(labels);
  const within = rows.filter(isInTable).flatMap((row) => {
    const where = place(grid.source, row.number);
    const texts = textsOf(row);
    const isSplit = headerRows.has(row.number) && texts.every((text) => unitIn(text) === undefined);
    return (isSplit ? [texts.join()] : texts)
      .map((text) => text.replace(/\s+/g, ' '))
      .filter((text) => !/^[-−\d.,e ]*(\d ?[%‰])?$/i.test(text) && !seen.has(text) && seen.add(text))
      .flatMap((text) => unitNote(where, text));
  });
  const titles = new Set(blocks.flatMap((block) => block.titles));
  // A table's own titles are read before these, so a title that is met here is another table's.
  return [
    ...unitNotes(
      grid,
      rows.filter((row) => !isInTable(row)),
    ),
    ...within,
  ].map((note) => (titles.has(note.text) ? { ...note, isDoubtful: true } : note));
}

/** The exponent that the notes and the option give. A doubtful note is never taken on trust, nor passed over. */
export function notedExponent(notes: UnitNote[], unit: RateUnit | undefined): number | undefined {
  const [first, ...others] = notes.filter(({ isDoubtful }) => !isDoubtful);
  if (first) {
    const rival = others.find(({ exponent }) => exponent !== first.exponent);
    if (rival)
      throw refusal(rival.where, {
        code: 'table-units-differ',
        text: excerpt(rival.text),
        other: excerpt(first.text),
      });
    return agreedExponent(first.where, first.exponent, unit);
  }
  if (unit) return EXPONENTS[unit];
  const [doubtful] = notes;
  if (!doubtful) return undefined;
  const code = Object.values(EXPONENTS).includes(doubtful.exponent)
    ? 'table-unit-doubtful'
    : 'table-unit-doubtful.no-option';
  throw refusal(doubtful.where, { code, text: excerpt(doubtful.text) });
}
