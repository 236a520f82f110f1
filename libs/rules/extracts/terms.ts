import { validate, years } from '#contracts';
import { InputError } from '#errors';
import type { RatedProduct } from '../model/cover.ts';
import type { ExtractField, ExtractRow } from '../model/extract-row.ts';

/** What back offices write for a term that has no end. 99 does too, where it cannot be meant as it stands. */
export const FOR_LIFE = 999;
const OLDEST_AGE = 121;

/**
 * The years of a term that may be given to an age. `age` is that at its start. Years that only an earlier extract
 * gave yield to the age, so that the term follows a corrected date of birth.
 */
function yearsOf(
  field: 'termYears' | 'payingYears',
  given: number | undefined,
  toAge: number | undefined,
  age: number,
  isNew: boolean,
): number | undefined {
  if (toAge === undefined || (toAge <= age && !isNew))
    return given === undefined ? undefined : validate(years, given, field);
  if (toAge <= age) throw new InputError({ code: 'term-age-too-low', toAge, age }, field);
  if (isNew && given !== undefined && age + given !== toAge)
    throw new InputError({ code: 'terms-disagree', years: given, age, toAge }, field);
  return validate(years, toAge - age, field);
}

/** A row's terms of cover and of premiums, in years. One that is absent is for life, or as long as the cover. */
export function termsIn(
  row: ExtractRow,
  { isForLife, ref }: RatedProduct,
  age: number,
  gives: (field: ExtractField) => boolean,
): Pick<ExtractRow, 'termYears' | 'payingYears'> {
  const isCode = (count?: number): boolean =>
    count === FOR_LIFE || (count === 99 && (isForLife || age + 99 > OLDEST_AGE));
  const hasNoEnd = isCode(row.termYears) || (row.termToAge ?? 0) >= (isForLife ? 99 : FOR_LIFE);
  if (hasNoEnd && !isForLife) throw new InputError({ code: 'term-not-for-life', id: ref.id }, 'termYears');
  const paysThroughout = isCode(row.payingYears) || row.payingToAge === FOR_LIFE;
  return {
    termYears: hasNoEnd
      ? undefined
      : yearsOf('termYears', row.termYears, row.termToAge, age, gives('termYears')),
    payingYears: paysThroughout
      ? undefined
      : yearsOf('payingYears', row.payingYears, row.payingToAge, age, gives('payingYears')),
  };
}
