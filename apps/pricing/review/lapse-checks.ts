import { rateInYear } from '#actuarial';
import type { ReviewRequest } from '#contracts';
import type { Message } from '#errors';
import type { ProductDesign } from '#rules';
import { type Found, percent } from './design-checks.ts';

/** The guideline asks for prudence under a maturity guarantee, and gives no figure. This one is Hoken's. */
const PRUDENT_IN_THE_MONEY = 0.5;
/** How far an assumed rate may be from the observed one, as a share of the greater. */
const EXPERIENCE_BAND = 0.25;

type Lapses = NonNullable<ReviewRequest['lapses']>;

function whileCharged({ lastChargedYear: last }: ProductDesign, { rates }: Lapses): Message | undefined {
  if (last < 1) return undefined;
  const during = Math.max(...Array.from({ length: last }, (_, index) => rateInYear(rates, index + 1)));
  const after = rateInYear(rates, last + 1);
  return during > 0 && during >= after
    ? { code: 'review.lapses-while-charged', during: percent(during), after: percent(after) }
    : undefined;
}

function inTheMoney(
  { guarantees: { death, living } }: ProductDesign,
  { inTheMoneyMultiplier = 1 }: Lapses,
): Message | undefined {
  if ((death || living) && inTheMoneyMultiplier >= 1) return { code: 'review.lapses-in-the-money' };
  return living && inTheMoneyMultiplier > PRUDENT_IN_THE_MONEY
    ? { code: 'review.lapses-imprudent', prudent: PRUDENT_IN_THE_MONEY }
    : undefined;
}

function againstExperience(rates: number[], observed: number[] = []): Message | undefined {
  if (observed.length === 0) return { code: 'review.lapses-not-compared' };
  const pairs = observed.map((seen, index) => ({
    year: index + 1,
    seen,
    assumed: rateInYear(rates, index + 1),
  }));
  const apart = pairs.find(
    ({ seen, assumed }) => Math.abs(assumed - seen) > EXPERIENCE_BAND * Math.max(assumed, seen),
  );
  return (
    apart && {
      code: 'review.lapses-unlike-experience',
      year: apart.year,
      assumed: percent(apart.assumed),
      seen: percent(apart.seen),
    }
  );
}

/** The four tests of assumed lapses in Japan's supervisory guideline for insurers, II-2-1-3-1. */
export function assumedLapseChecks(
  design: ProductDesign,
  { lapses, observedLapses }: ReviewRequest,
): Found[] {
  const rates = design.pricedLapseRate > 0 ? [design.pricedLapseRate] : lapses?.rates;
  return [
    lapses && whileCharged(design, lapses),
    lapses && inTheMoney(design, lapses),
    rates && againstExperience(rates, observedLapses),
  ].flatMap((message) => (message === undefined ? [] : [{ check: 'assumed-lapses', message }]));
}
