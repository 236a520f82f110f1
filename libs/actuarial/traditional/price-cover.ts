import { InputError } from '#errors';
import { type Curve, at } from '../curve.ts';
import { type PricedCover, type PricingTerms, assumedLapses, payablePerSum } from './cash-values.ts';
import { type FiledIndex, filedCellOf } from '../filed/filed-tables.ts';
import { basePremium } from './gross-premiums.ts';
import { type Cover, type PresentValues, presentValues } from './present-values.ts';

const MOST_ROUNDS = 2000;
/** By then the changes of a search that will settle have begun to shrink. */
const WARM_UP_ROUNDS = 30;

function lowValueYearsOf(
  { issueAge }: Cover,
  { surrender }: PricingTerms,
  termYears: number,
): number | undefined {
  const { years, toAge } = surrender?.lowValue ?? {};
  const own = toAge === undefined ? years : Math.max(0, toAge - issueAge);
  return own === undefined ? undefined : Math.min(own, termYears);
}

/** A table may leave out the day of issue and the end of the term, which are known without it. */
function filedValuesOf(byFormula: PricedCover, table: FiledIndex): PricedCover['filedValues'] {
  const { cover, terms, plainValues } = byFormula;
  const { termYears, singlePremium, benefits } = plainValues;
  const cell = filedCellOf(cover, plainValues);
  const { per, figures } = table.get(cell);
  const unprinted = (year: number): number => {
    if (year === 0) return singlePremium ? Math.min(per * at(benefits, 0), figures[1] ?? Infinity) : 0;
    if (year === termYears || (year >= figures.length && terms.filed?.formulaAfterTable))
      return per * payablePerSum(byFormula, year);
    throw table.missing(cell, year);
  };
  return { per, byDuration: benefits.map((_, year) => figures[year] ?? unprinted(year)) };
}

function priceOnce(cover: Cover, terms: PricingTerms, earlier?: PricedCover): PricedCover {
  const { basis, cashValueBasis, filed } = terms;
  const plainValues = presentValues(
    cover,
    cashValueBasis ?? basis,
    undefined,
    earlier?.plainValues.deathRates,
  );
  const priced: PricedCover = { cover, terms, plainValues, values: plainValues };
  if (terms.surrender?.lowValue) priced.lowValueYears = lowValueYearsOf(cover, terms, plainValues.termYears);
  if (filed?.cashValues) priced.filedValues = filedValuesOf(priced, filed.cashValues);
  const lapses = assumedLapses(priced);
  const rates = cashValueBasis ? earlier?.values.deathRates : plainValues.deathRates;
  if (lapses ?? cashValueBasis) priced.values = presentValues(cover, basis, lapses, rates);
  if (priced.values.termYears !== plainValues.termYears)
    throw new InputError({ code: 'cash-value-table-ends-apart' }, 'cashValueBasis');
  return priced;
}

/** A floor adds to the premium and the values that it rests on, so they are worked out in turn until they agree. */
function settled<Result>(
  first: Result,
  floorOf: (last: Result) => Curve,
  withFloor: (floor: Curve) => Result,
): Result {
  let [floor, change] = [floorOf(first), Infinity];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const result = withFloor(floor);
    const [next, changeBefore] = [floorOf(result), change];
    change = next.reduce((most, least, year) => Math.max(most, Math.abs(least - at(floor, year))), 0);
    if (change < 1e-13) return result;
    if (round > WARM_UP_ROUNDS && !(change < changeBefore)) {
      // Only the noise of floats is left.
      if (change < 1e-11) return result;
      break;
    }
    floor = next;
  }
  throw new InputError({ code: 'death-benefit-floor-unsettled' }, 'issueAge');
}

/** The mean, over the months of each policy year, of the standard premiums for the months begun. */
function premiumsEarned({ values, terms: { loadings = {}, premiumBase = 'annual' } }: PricedCover): Curve {
  if (values.singlePremium)
    return new Float64Array(values.termYears).fill(basePremium(values, loadings, 'annual').total);
  const yearly = basePremium(values, loadings, premiumBase).total * (premiumBase === 'monthly' ? 12 : 1);
  return values.deaths.map((_, year) => yearly * Math.min(values.payingYears, year + 6.5 / 12));
}

function floorOnDeath(priced: PricedCover): Curve {
  const floors = priced.cover.deathBenefitAtLeast ?? [];
  const least = floors.includes('premiums-paid')
    ? premiumsEarned(priced)
    : new Float64Array(priced.values.termYears);
  return floors.includes('cash-value')
    ? least.map((premiums, year) => Math.max(premiums, payablePerSum(priced, year + 0.5)))
    : least;
}

function paidUpOf({ cover, terms, plainValues }: PricedCover): PricedCover['paidUp'] {
  const valued = (leastOnDeath?: Curve): Pick<PricedCover, 'cover' | 'plainValues'> => {
    const paidUp = { ...cover, leastOnDeath };
    const basis = terms.cashValueBasis ?? terms.basis;
    return { cover: paidUp, plainValues: presentValues(paidUp, basis, undefined, plainValues.deathRates) };
  };
  if (!cover.deathBenefitAtLeast?.includes('cash-value')) return valued();
  return settled(
    valued(),
    ({ plainValues: { deaths, benefits } }) =>
      deaths.map((_, year) => (at(benefits, year) + at(benefits, year + 1)) / 2),
    valued,
  );
}

/** A cover's values per unit of sum on the pricing basis, both with and without a low-value product's assumed lapses. */
export function priceCover(cover: Cover, terms: PricingTerms): PricedCover {
  const plain = priceOnce(cover, terms);
  if (!cover.deathBenefitAtLeast) return plain;
  const priced = settled(plain, floorOnDeath, (leastOnDeath) =>
    priceOnce({ ...cover, leastOnDeath }, terms, plain),
  );
  return { ...priced, paidUp: paidUpOf(plain) };
}

/** A cover's values on the pricing basis itself, whatever basis its cash values have. */
export function valuesWithoutLapses(priced: PricedCover, isPaidUp: boolean): PresentValues {
  const { cover, plainValues } = (isPaidUp ? priced.paidUp : undefined) ?? priced;
  return priced.terms.cashValueBasis ? presentValues(cover, priced.terms.basis) : plainValues;
}
