import { type Projection, targetSurplus } from '#actuarial';
import { type Finding, type MortalityBySex, type ValuationRule } from '#contracts';
import type { Message } from '#errors';
import type { RatedProduct } from '#rules';
import type { Sample } from './samples.ts';

/** Less than this share of a premium or benefit is rounding. */
const TOLERANCE = 1e-4;

/** A finding before it is put into words. */
export interface Found {
  check: Finding['check'];
  message: Message;
}

export const percent = (share: number): string => `${Number((100 * share).toFixed(2))}%`;

/** One finding, about the sample with the greatest excess, where any has one. */
function worst(
  check: Finding['check'],
  samples: Sample[],
  excessOf: (sample: Sample) => number,
  describe: (excess: string, sample: Message) => Message,
): Found[] {
  const [found] = samples
    .map((sample) => ({ sample, excess: excessOf(sample) }))
    .filter(({ excess }) => excess > TOLERANCE)
    .sort((a, b) => b.excess - a.excess);
  return found ? [{ check, message: describe(percent(found.excess), found.sample.name) }] : [];
}

const firstPremium = ({ years }: Projection): number => years[0]?.premium ?? 0;

export function cashAboveDeathBenefit({ isRated, design }: RatedProduct, samples: Sample[]): Found[] {
  if (design.deathPaysCashValue) return [];
  if (!isRated)
    return design.gainsOverDeathBenefit
      ? [{ check: 'cash-value', message: { code: 'review.adjustment' } }]
      : [];
  return worst(
    'cash-value',
    samples,
    // A year-end's cash value stands beside the cover of the year that it begins, with that year's bonus.
    ({ project }) =>
      Math.max(
        ...project().years.map(({ cashValue }, index, years) => {
          const cover = years[index + 1]?.deathBenefit ?? 0;
          return cover > 0 ? cashValue / cover - 1 : 0;
        }),
      ),
    (excess, sample) => ({ code: 'review.cash-value', excess, sample }),
  );
}

export function missingMinimumValue({ design }: RatedProduct): Found[] {
  return design.lacksMinimumValue
    ? [{ check: 'minimum-value', message: { code: 'review.minimum-value' } }]
    : [];
}

/** A basis may leave the year to each policy, and a sample has none. */
function issuedIn(issueYear: number, source: MortalityBySex['male']): MortalityBySex['male'] {
  const { improvement } = source;
  return improvement?.baseYear && !improvement.birthYear
    ? { ...source, improvement: { issueYear, ...improvement } }
    : source;
}

/** Strain is what the owners must put up for new business: the first reserve, less what the policy has earned. */
export function strain(
  { isRated }: RatedProduct,
  samples: Sample[],
  rule: ValuationRule,
  interest: NonNullable<ValuationRule['interest']>,
  issueYear: number,
): Found[] {
  return worst(
    'strain',
    samples,
    ({ basis, project }) => {
      const onAccount = rule.method !== 'carvm' && !isRated;
      const projection = project({
        valuation: onAccount
          ? undefined
          : { ...rule, interest, mortality: issuedIn(issueYear, rule.mortality[basis.sex]) },
      });
      const [first] = projection.years;
      return first?.assetShare === undefined ? 0 : (first.reserve - first.assetShare) / first.premium;
    },
    (excess, sample) => ({ code: 'review.strain', excess, sample }),
  );
}

export function lapseReliance({ design: { pricedLapseRate } }: RatedProduct, samples: Sample[]): Found[] {
  if (pricedLapseRate === 0) return [];
  return worst(
    'lapse-reliance',
    samples,
    ({ project, basis }) => {
      const projection = project();
      const surplus = targetSurplus(projection, { method: 'equation', yearlyProfit: 0 }, basis.discountRate);
      return -surplus / firstPremium(projection);
    },
    (excess, sample) => ({ code: 'review.lapse-reliance', rate: percent(pricedLapseRate), excess, sample }),
  );
}

export function chargeAboveLoading({ design }: RatedProduct, samples: Sample[]): Found[] {
  return worst(
    'surrender-charge',
    samples.filter(({ basis }) => basis.payingYears !== 1),
    ({ basis: { channel, sumAssured }, project }) => {
      const charge = design.chargePerSum(channel);
      return charge === 0 ? 0 : charge - project().acquisitionCost / Number(sumAssured);
    },
    (excess, sample) => ({ code: 'review.surrender-charge', excess, sample }),
  );
}
