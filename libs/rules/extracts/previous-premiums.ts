import { type CalendarDate, addYears, completedYears, formatAmount, later } from '#actuarial';
import type { PolicyState } from '#contracts';
import { InputError, orInputError } from '#errors';
import { riderRecord } from '../model/cover-records.ts';
import type { CatalogueView } from '../model/cover.ts';
import { ratedPremium } from './rated-premium.ts';

// A premium that fell due before a renewal keeps its old amount, and an extract gives only the new one.

const termsOf = ({ product, issueAge, insured, sumAssured, premiumMode }: PolicyState): string =>
  [product.id, issueAge, insured.sex, Number(sumAssured), premiumMode].join(' ');

/** What an earlier extract gave for the term before this one. */
function onRecord(cover: PolicyState, afterYears: number, before?: PolicyState): string | undefined {
  if (!before || termsOf(before) !== termsOf(cover)) return undefined;
  const { renewal, premium, termYears = 0 } = before;
  if ((renewal?.afterYears ?? 0) + termYears === afterYears) return premium;
  return renewal?.afterYears === afterYears && renewal.previousPremium !== premium
    ? renewal.previousPremium
    : undefined;
}

/** The product's premium for the term before. Earlier terms were all of one length, and no shorter than this one. */
function rated(
  cover: PolicyState,
  afterYears: number,
  begunOn: CalendarDate,
  catalogue: CatalogueView,
): string | undefined {
  const { issueDate, product, currency } = cover;
  const yearsCovered = afterYears - completedYears(issueDate, begunOn);
  let termYears = Math.min(cover.termYears ?? yearsCovered, yearsCovered);
  if (termYears < 1) return undefined;
  while (yearsCovered % termYears !== 0) termYears++;
  const renewal = { afterYears: afterYears - termYears, previousPremium: '0' };
  const soldOn = later(begunOn, addYears(issueDate, renewal.afterYears));
  const term = { ...cover, termYears, payingYears: undefined, renewal };
  const premium = orInputError(() => ratedPremium(catalogue.productOnSale(product.id, soldOn), term));
  return premium instanceof InputError ? undefined : formatAmount(premium, currency);
}

/** The policy with what each renewed cover cost before, where that is on record or is still owed. */
export function withPreviousPremiums(
  policy: PolicyState,
  before: PolicyState | undefined,
  catalogue: CatalogueView,
): PolicyState {
  const { issueDate, paidToDate, renewal, riders } = policy;
  if (!renewal && !riders?.some(({ previousPremium }) => previousPremium !== undefined)) return policy;
  const previousOf = (cover: PolicyState, was: PolicyState | undefined, begunOn = issueDate): string => {
    const afterYears = cover.renewal?.afterYears ?? 0;
    const isOwed = paidToDate !== undefined && paidToDate < addYears(issueDate, afterYears);
    return (
      onRecord(cover, afterYears, was) ??
      (isOwed ? rated(cover, afterYears, begunOn, catalogue) : undefined) ??
      cover.premium
    );
  };
  return {
    ...policy,
    renewal: renewal && { ...renewal, previousPremium: previousOf(policy, before) },
    riders: riders?.map((rider) => {
      if (rider.previousPremium === undefined) return rider;
      const was = before?.riders?.find(({ id }) => id === rider.id);
      const alone = riderRecord(policy, rider);
      return {
        ...rider,
        previousPremium: previousOf(alone, before && was && riderRecord(before, was), rider.addedOn),
      };
    }),
  };
}
