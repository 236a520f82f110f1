import { InputError, type Message } from '#errors';
import type { Term, Values } from '#intake';
import { type ExtractRow, FOR_LIFE } from '#rules';
import type { POLICY_FIELDS } from './extract-fields.ts';

export type Given = Values<typeof POLICY_FIELDS>;

/** The fields that between them give each term. */
const COVER = { years: 'termYears', toAge: 'termToAge', unit: 'termUnit' } as const;
const PAYING = { years: 'payingYears', toAge: 'payingToAge', unit: 'payingUnit' } as const;
type TermFields = typeof COVER | typeof PAYING;

interface Period {
  years?: number;
  toAge?: number;
  isSingle?: boolean;
}

/** A cell's own unit outranks its header's, but must agree with a column of units. A zero is an empty cell. */
function periodOf(
  { count, unit: own, usualUnit }: Term,
  stated: Given['termUnit'],
  names: TermFields,
): Period {
  const fault = (message: Message): InputError => new InputError(message, names.years);
  if (own && stated && own !== stated && own !== 'life') throw fault({ code: 'term-unit-conflicts' });
  const unit = own ?? stated ?? usualUnit ?? 'years';
  if (unit === 'single') return { isSingle: true };
  if (unit === 'life' || count === FOR_LIFE) return { years: FOR_LIFE };
  if (!count) return {};
  // Nobody pays to the age of 99, so a bare 99 among ages is the code.
  if (count === 99 && !own && (unit === 'either' || (unit === 'age' && names === PAYING)))
    return { years: FOR_LIFE };
  if (unit === 'either') throw fault({ code: 'term-unit-needed', count, field: names.unit });
  if (unit === 'age') return { toAge: count };
  if (unit === 'years') return { years: count };
  if (count % 12 !== 0) throw fault({ code: 'term-not-whole-years', count });
  return { years: count / 12 };
}

function termIn(given: Given, names: TermFields, usualUnit?: Term['usualUnit']): Period {
  const [years, toAge, stated] = [given[names.years], given[names.toAge], given[names.unit]];
  if (!years && !toAge && stated && stated !== 'life' && stated !== 'single')
    throw new InputError({ code: 'term-count-needed' }, names.unit);
  return {
    ...periodOf(
      { count: years?.count, unit: years?.unit, usualUnit: years?.usualUnit ?? usualUnit },
      stated,
      names,
    ),
    ...(toAge && periodOf({ ...toAge, usualUnit: 'age' }, years ? undefined : stated, names)),
  };
}

/** A row with its terms in years or to an age, however its columns gave them. */
export function withPlainTerms(given: Given): ExtractRow {
  const cover = termIn(given, COVER);
  // One column of units may or may not speak for both terms, unless the number is too small for an age.
  const mayBeAge = given.termUnit === 'age' && (given.payingYears?.count ?? 0) > (given.issueAge ?? 0);
  const payingUnit = given.payingYears?.count === cover.toAge ? 'age' : 'either';
  const paying = termIn(given, PAYING, mayBeAge ? payingUnit : undefined);
  const { premiumMode = paying.isSingle ? 'single' : undefined } = given;
  if (cover.isSingle || (paying.isSingle && premiumMode !== 'single'))
    throw new InputError({ code: 'term-not-single' }, cover.isSingle ? 'termYears' : 'payingYears');
  return Object.assign({}, given, {
    premiumMode,
    termYears: cover.years,
    termToAge: cover.toAge,
    payingYears: paying.years,
    payingToAge: paying.toAge,
  });
}

/** A file that gives a term in any of its forms gives it in all of them. */
export function withTermForms(fields: string[]): Set<string> {
  const forms = [COVER, PAYING].filter(
    ({ years, toAge }) => fields.includes(years) || fields.includes(toAge),
  );
  return new Set([...fields, ...forms.flatMap(({ years, toAge }) => [years, toAge])]);
}
