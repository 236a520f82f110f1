import { InputError } from '#errors';
import { at } from '../curve.ts';
import { type MakehamLaw, deathRates } from '../mortality/death-rates.ts';
import { type GrevilleTerms, grevilleSmooth } from './greville.ts';
import { fitMakeham } from './makeham-fit.ts';
import { type Margin, withMargin } from './margin.ts';

const FEWEST_FITTED_AGES = 5;

/** `exposure` is initial: a life that dies counts to the end of its year of age. */
export interface AgeExperience {
  age: number;
  deaths: number;
  exposure: number;
}

export interface MakehamTail {
  fitFromAge: number;
  fromAge: number;
  lastAge: number;
}

export interface Graduation {
  experience: AgeExperience[];
  margin?: Margin;
  grevilleTerms: GrevilleTerms;
  tail?: MakehamTail;
}

type SmoothedAge = AgeExperience & { crude: number; adjusted: number; smoothed: number };

/** Ages beyond the study have only the law's rate. */
export type GraduatedAge = Partial<SmoothedAge> & { age: number; law?: number; rate: number };

function checkExperience({ experience, grevilleTerms }: Graduation): void {
  if (experience.length < grevilleTerms)
    throw new InputError({ code: 'too-few-ages-to-smooth', terms: grevilleTerms }, 'experience');
  for (const [index, { age, deaths, exposure }] of experience.entries()) {
    const previous = experience[index - 1]?.age ?? age - 1;
    if (age !== previous + 1)
      throw new InputError({ code: 'experience-ages-not-consecutive', age, previous }, 'experience');
    if (deaths > exposure) throw new InputError({ code: 'deaths-exceed-exposure', age }, 'experience');
  }
}

function smooth({ experience, margin, grevilleTerms }: Graduation): SmoothedAge[] {
  const ages = experience.map(({ age, exposure, deaths }) => {
    const crude = deaths / exposure;
    return {
      age,
      exposure,
      deaths,
      crude,
      adjusted: margin ? withMargin(crude, age, exposure, margin) : crude,
    };
  });
  const smoothed = grevilleSmooth(
    Float64Array.from(ages, ({ adjusted }) => adjusted),
    grevilleTerms,
  );
  return ages.map((row, index) => ({ ...row, smoothed: at(smoothed, index) }));
}

/** Fitted before smoothing, which flattens the oldest ages. Each age weighs as the inverse variance of its force. */
function fitTail(ages: SmoothedAge[], { fitFromAge }: MakehamTail): MakehamLaw['makeham'] {
  const rates = ages
    .filter(
      ({ age, adjusted, smoothed }) => age >= fitFromAge && adjusted < 1 && smoothed > 0 && smoothed < 1,
    )
    .map(({ age, adjusted, smoothed, exposure }) => ({
      age,
      rate: adjusted,
      weight: (exposure * (1 - smoothed)) / smoothed,
    }));
  const makeham = rates.length >= FEWEST_FITTED_AGES && fitMakeham(rates);
  if (makeham) return makeham;
  throw new InputError(
    { code: 'tail-does-not-fit', fewest: FEWEST_FITTED_AGES, age: fitFromAge },
    'tail.fitFromAge',
  );
}

/**
 * The yearly death rate at each age, with each stage that led to it: crude rates on initial exposure, a margin,
 * Greville's smoothing and a Gompertz–Makeham tail.
 */
export function graduate(graduation: Graduation): { makeham?: MakehamLaw['makeham']; ages: GraduatedAge[] } {
  checkExperience(graduation);
  const smoothed = smooth(graduation);
  // Some of Greville's weights are negative, so thin data can be smoothed out of range.
  const ages = smoothed.map((row) => ({ ...row, rate: Math.min(1, Math.max(0, row.smoothed)) }));
  const { tail } = graduation;
  if (!tail) return { ages };

  const { fromAge, lastAge } = tail;
  if (!ages.some(({ age }) => age === fromAge || age === fromAge - 1))
    throw new InputError({ code: 'tail-starts-outside-experience' }, 'tail.fromAge');
  if (lastAge < fromAge) throw new InputError({ code: 'tail-ends-before-start' }, 'tail.lastAge');
  const makeham = fitTail(smoothed, tail);
  const oldAges = Array.from(
    deathRates({ makeham, lastAge }, fromAge, lastAge - fromAge + 1),
    (law, index) => {
      const age = fromAge + index;
      return { ...smoothed.find((row) => row.age === age), age, law, rate: law };
    },
  );
  const youngAges = ages
    .filter(({ age }) => age < fromAge)
    .map(({ rate, ...row }) => ({ ...row, law: undefined, rate }));
  return { makeham, ages: [...youngAges, ...oldAges] };
}
