import { Amount, type Substandard } from '#actuarial';
import { substandard, validate } from '#contracts';
import { InputError } from '#errors';
import type { SubstandardField } from '../model/extract-row.ts';

type Columns = Partial<Record<SubstandardField, string>>;

/** 1.5, or 150%. */
function multiplierIn(text: string, field: SubstandardField): number {
  const [, digits, percent] = /^(\d{1,6}(?:\.\d{1,15})?) ?(%?)$/.exec(text.normalize('NFKC').trim()) ?? [];
  if (digits === undefined)
    throw new InputError({ code: 'expected-multiplier', text: text.slice(0, 40) }, field);
  return new Amount(digits).dividedBy(percent ? 100 : 1).toNumber();
}

function ratingIn(text: string): number {
  const rating = multiplierIn(text, 'mortalityRating');
  if (substandard.shape.rating.safeParse(rating).success) return rating;
  throw new InputError({ code: 'expected-rating', text }, 'mortalityRating');
}

/** Back offices write 0 for a standard life, and a rating of 100% says the same. */
export function substandardIn(row: Columns): Substandard | undefined {
  const given = (text: string | undefined): string | undefined => (Number(text) === 0 ? undefined : text);
  const [extra, rated, reduced] = [row.extraPerThousand, row.mortalityRating, row.reducedBenefit].map(given);
  const rating = rated === undefined ? 1 : ratingIn(rated);
  if (extra === undefined && rating === 1 && reduced === undefined) return undefined;
  const { shape } = substandard;
  return {
    ...(extra && { extraPerThousand: validate(shape.extraPerThousand, Number(extra), 'extraPerThousand') }),
    ...(rating !== 1 && { rating }),
    ...(reduced && {
      reducedBenefit: validate(
        shape.reducedBenefit,
        reduced.split(/[;；/／|、]/).map((share) => multiplierIn(share, 'reducedBenefit')),
        'reducedBenefit',
      ),
    }),
  };
}

/** The columns that `substandardIn` would read as these terms. */
export function substandardColumns({ extraPerThousand, rating, reducedBenefit }: Substandard = {}): Columns {
  return {
    extraPerThousand: extraPerThousand?.toString(),
    mortalityRating: rating?.toString(),
    reducedBenefit: reducedBenefit?.map((share) => `${new Amount(share).times(100).toFixed()}%`).join(';'),
  };
}
