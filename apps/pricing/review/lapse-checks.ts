import { rateInYear } from '#actuarial';
import { type Finding, type Product, type ReviewRequest, isAccountProduct } from '#contracts';
import { percent } from './design-checks.ts';

/** The guideline asks for prudence under a maturity guarantee, and gives no figure. This one is Hoken's. */
const PRUDENT_IN_THE_MONEY = 0.5;
/** How far an assumed rate may be from the observed one, as a share of the greater. */
const EXPERIENCE_BAND = 0.25;

type Lapses = NonNullable<ReviewRequest['lapses']>;

/** The last policy year at whose end leaving costs a charge. */
function lastChargedYear(product: Product): number {
  if (isAccountProduct(product)) return product.surrenderCharges.findLastIndex((charge) => charge > 0);
  const { chargePerSum, chargeYears = 10 } = product.surrender;
  return chargePerSum ? chargeYears - 1 : 0;
}

function whileCharged(product: Product, { rates }: Lapses): string | undefined {
  const last = lastChargedYear(product);
  if (last < 1) return undefined;
  const during = Math.max(...Array.from({ length: last }, (_, index) => rateInYear(rates, index + 1)));
  const after = rateInYear(rates, last + 1);
  return during > 0 && during >= after
    ? `Lapses reach ${percent(during)} while the charge applies. They should be below the ${percent(after)} assumed once it ends.`
    : undefined;
}

function inTheMoney(product: Product, { inTheMoneyMultiplier = 1 }: Lapses): string | undefined {
  if (product.plan !== 'variable-annuity') return undefined;
  const living = product.maturityGuarantee ?? product.incomeGuarantee;
  if ((product.deathGuarantee ?? living) && inTheMoneyMultiplier >= 1)
    return 'Lapses should be lower while the fund is below its guarantee. Set inTheMoneyMultiplier below 1.';
  return living && inTheMoneyMultiplier > PRUDENT_IN_THE_MONEY
    ? `A maturity guarantee keeps owners in force while it is in the money. An inTheMoneyMultiplier above ${PRUDENT_IN_THE_MONEY} is not prudent.`
    : undefined;
}

function againstExperience(rates: number[], observed: number[] = []): string | undefined {
  if (observed.length === 0)
    return 'The assumed lapses have not been compared with experience. Review the product with observed lapses.';
  const pairs = observed.map((seen, index) => ({
    year: index + 1,
    seen,
    assumed: rateInYear(rates, index + 1),
  }));
  const apart = pairs.find(
    ({ seen, assumed }) => Math.abs(assumed - seen) > EXPERIENCE_BAND * Math.max(assumed, seen),
  );
  return (
    apart &&
    `Year ${apart.year} assumes that ${percent(apart.assumed)} lapse, but ${percent(apart.seen)} did.`
  );
}

/** The four tests of assumed lapses in Japan's supervisory guideline for insurers, II-2-1-3-1. */
export function assumedLapseChecks(product: Product, { lapses, observedLapses }: ReviewRequest): Finding[] {
  const priced = isAccountProduct(product) ? undefined : product.surrender.lowValue?.lapseRate;
  const rates = priced ? [priced] : lapses?.rates;
  return [
    lapses && whileCharged(product, lapses),
    lapses && inTheMoney(product, lapses),
    rates && againstExperience(rates, observedLapses),
  ].flatMap((message) => (message === undefined ? [] : [{ check: 'assumed-lapses', message }]));
}
