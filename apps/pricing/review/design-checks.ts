import { type Projection, targetSurplus } from '#actuarial';
import {
  type Finding,
  type Product,
  type TraditionalProduct,
  type ValuationRule,
  isAccountProduct,
} from '#contracts';
import type { Sample } from './samples.ts';

/** Less than this share of a premium or benefit is rounding. */
const TOLERANCE = 1e-4;

export const percent = (share: number): string => `${Number((100 * share).toFixed(2))}%`;

/** One finding, about the sample with the greatest excess, where any has one. */
function worst(
  check: Finding['check'],
  samples: Sample[],
  excessOf: (sample: Sample) => number,
  describe: (excess: string) => string,
): Finding[] {
  const [found] = samples
    .map((sample) => ({ sample, excess: excessOf(sample) }))
    .filter(({ excess }) => excess > TOLERANCE)
    .sort((a, b) => b.excess - a.excess);
  return found ? [{ check, message: `${describe(percent(found.excess))} (${found.sample.name}).` }] : [];
}

const firstPremium = ({ years }: Projection): number => years[0]?.premium ?? 0;

export function cashAboveDeathBenefit(product: Product, samples: Sample[]): Finding[] {
  if (isAccountProduct(product)) {
    const adjusted = product.plan === 'fixed-annuity' && product.mva && product.mva.cap !== 0;
    const message =
      'If rates fall, the adjustment can lift the cash value above the account value that death pays.';
    return adjusted && product.deathBenefit === 'account-value' ? [{ check: 'cash-value', message }] : [];
  }
  return worst(
    'cash-value',
    samples,
    // A year-end's cash value stands beside the cover of the year that it begins, with that year's bonus.
    ({ project }) =>
      Math.max(
        ...project().years.map(
          ({ cashValue }, index, years) => cashValue / (years[index + 1]?.deathBenefit ?? Infinity) - 1,
        ),
      ),
    (excess) => `The cash value exceeds the death benefit by up to ${excess}`,
  );
}

/** Strain is what the owners must put up for new business: the first reserve, less what the policy has earned. */
export function strain(
  samples: Sample[],
  rule: ValuationRule,
  interest: NonNullable<ValuationRule['interest']>,
): Finding[] {
  return worst(
    'strain',
    samples,
    ({ basis, project }) => {
      const onAccount =
        rule.method !== 'carvm' && typeof basis.product === 'object' && isAccountProduct(basis.product);
      const projection = project({
        valuation: onAccount ? undefined : { ...rule, interest, mortality: rule.mortality[basis.sex] },
      });
      const [first] = projection.years;
      return first?.assetShare === undefined ? 0 : (first.reserve - first.assetShare) / first.premium;
    },
    (excess) => `The reserve after one year exceeds the asset share by up to ${excess} of the first premium`,
  );
}

export function lapseReliance({ surrender: { lowValue } }: TraditionalProduct, samples: Sample[]): Finding[] {
  if (!lowValue?.lapseRate) return [];
  return worst(
    'lapse-reliance',
    samples,
    ({ project, basis }) => {
      const projection = project();
      const surplus = targetSurplus(projection, { method: 'equation', yearlyProfit: 0 }, basis.discountRate);
      return -surplus / firstPremium(projection);
    },
    (excess) =>
      `The premium counts on ${percent(lowValue.lapseRate)} leaving each year. If nobody does, the loss is worth up to ${excess} of a year's premium`,
  );
}

export function chargeAboveLoading(product: TraditionalProduct, samples: Sample[]): Finding[] {
  return worst(
    'surrender-charge',
    samples.filter(({ basis }) => basis.payingYears !== 1),
    ({ basis: { channel, sumAssured }, project }) => {
      const override = channel === undefined ? undefined : product.channels?.[channel]?.surrender;
      const { chargePerSum = 0, chargeYears } = { ...product.surrender, ...override };
      return chargeYears === 0 ? 0 : chargePerSum - project().acquisitionCost / Number(sumAssured);
    },
    (excess) =>
      `The surrender charge exceeds the acquisition loading taken at issue by ${excess} of the sum assured`,
  );
}
