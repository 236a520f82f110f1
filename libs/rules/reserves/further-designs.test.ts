import { lastDayOf, monthAfter } from '#actuarial';
import { CLAIM_COSTS, LAW, withProduct } from '../catalogue/catalogue.fixture.ts';
import { issued } from '../lifecycle/story.fixture.ts';
import { valuerOn } from './bases.fixture.ts';
import { capitalModelOf } from './capital-model.ts';
import { addToTally, analysisOf } from './tally.ts';
import { valuePolicy } from './value-policy.ts';

const medical = { plan: 'medical', claimCosts: CLAIM_COSTS };
const lowValue = { ratio: 0.7, lapseRate: 0.05, years: 2 };
const values = {
  holds: 'cash-values',
  per: 100,
  rows: [{ termYears: 5, issueAge: 70, byDuration: [0, 15, 38, 58, 79] }],
};

it.each([
  ['family income', { plan: 'family-income', guaranteedMonths: 24 }, { payingYears: 3 }],
  ['medical cover', medical, { payingYears: 3 }],
  ['rated medical cover', medical, { payingYears: 3, substandard: { rating: 2, extraPerThousand: 50 } }],
  ['a rated life', {}, { substandard: { rating: 3, reducedBenefit: [0.5] } }],
  ['a short low-value period', { surrender: { lowValue } }, {}],
  ['a long low-value period', { surrender: { lowValue: { ...lowValue, years: 4 } } }, { payingYears: 2 }],
  ['floors on death', { deathBenefitAtLeast: ['cash-value', 'premiums-paid'] }, { payingYears: 2 }],
  ['a cash value basis', { cashValueBasis: { interest: 0 } }, {}],
  ['filed cash values', { filed: { cashValues: [{ table: 'values' }] } }, {}],
])('explains every month of %s, paying or paid-up', (_, product, terms) => {
  const market = withProduct(product, undefined, { values });
  const valuer = valuerOn({ mortality: LAW, interest: 0.01, claimCostMultiplier: 1.1 });
  const analysis = { hasPrevious: false, basisChanged: false };
  for (const paidUpAfter of [undefined, 18]) {
    const story = issued('own', { issueAge: 70, termYears: 5, issueDate: '2024-01-15', ...terms }, market);
    for (let month = 1; month < 59; month++) {
      const [openingDate, closingDate] = [month - 1, month].map((count) =>
        lastDayOf(monthAfter('2024-01', count)),
      );
      const before = story.advanceTo(openingDate).policy;
      const due = story.onToday.nextDueDate;
      if (month === paidUpAfter) story.ask('paid-up');
      else if (due) story.pays(before.premium, due);
      const row = { policy: story.advanceTo(closingDate).policy, before };
      const { entries, result, openingException } = valuePolicy(market, row, {
        valuer,
        openingDate,
        closingDate,
        analysis,
      });
      const tally = {};
      for (const entry of entries) addToTally(tally, entry);
      expect(result.exception ?? openingException).toBeUndefined();
      expect(Math.abs(analysisOf([tally]).byCurrency[0].movement.unexplained)).toBeLessThanOrEqual(3);
    }
  }
});

it("gives capital's interest test the claims of medical cover, and its cash value on death", () => {
  const story = issued(
    'own',
    { sumAssured: '10000', premiumMode: 'single', termYears: 2 },
    withProduct({ ...medical, premiumModes: ['single'] }),
  );
  const { model } = capitalModelOf(story.onToday, { currency: 'JPY', mortality: LAW, interestTest: {} });
  expect(model.claimCosts).toEqual([7500, 7750]);
  expect(model.deathBenefits).toEqual([story.payout, model.cashValues[0]]);
});
