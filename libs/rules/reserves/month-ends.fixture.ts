import { lastDayOf, monthAfter } from '#actuarial';
import { loaded } from '../catalogue/catalogue.fixture.ts';
import { BookValuation } from './book-valuation.ts';
import { analysisOf } from './tally.ts';
import { needsOfBook } from './value-policy.ts';

/** Values a story's months in turn, each opening from the one before. */
export function monthEnds(story, valuer) {
  let [before, held] = [undefined, undefined];
  return (month) => {
    const { policy } = story.advanceTo(lastDayOf(month));
    const coversHeldBefore =
      held?.covers && Object.fromEntries(held.covers.map((one) => [one.cover, one.premiumReserve]));
    const row = {
      policyNumber: 'P',
      version: 1,
      policy,
      before,
      issuedHere: !before,
      heldBefore: held?.premiumReserve,
      coversHeldBefore,
    };
    const dates = { openingDate: lastDayOf(monthAfter(month, -1)), closingDate: story.today };
    const context = { valuer, ...dates, analysis: { hasPrevious: true, basisChanged: false } };
    const valuation = new BookValuation(loaded(needsOfBook([row], context), story.catalogue), context);
    [before, held] = [policy, valuation.add(row)];
    const {
      byCurrency: [{ movement }],
      byProduct,
    } = analysisOf([valuation.tally]);
    return { result: held, movement, byProduct, totals: valuation.totals(), ways: valuation.ways };
  };
}
