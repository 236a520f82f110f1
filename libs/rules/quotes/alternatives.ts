import { addYears, completedYears, daysBetween, formatAmounts } from '#actuarial';
import type { Alternatives, Unavailable } from '#contracts';
import { type Language, Refusal, sentence } from '#errors';
import { extendedTermOffer, loanOffer, paidUpOffer } from '../policy/offers.ts';
import type { PolicyOnDate } from '../policy/policy-on-date.ts';

function offered<Offer>(offer: () => Offer, language: Language): Offer | Unavailable {
  try {
    return offer();
  } catch (error) {
    if (error instanceof Refusal) return { unavailable: sentence(error.coded, language), rule: error.rule };
    throw error;
  }
}

/** What the owner could do in place of surrendering. */
export function alternativesOf(
  policy: PolicyOnDate,
  language: Language = 'en',
): Omit<Alternatives, 'policyNumber' | 'versions'> {
  const {
    date,
    state: { currency },
  } = policy;
  return {
    date,
    currency,
    loan: offered(() => {
      const { rate, ...amounts } = loanOffer(policy);
      return { ...formatAmounts(amounts, currency), rate };
    }, language),
    paidUp: offered(() => ({ sumAssured: policy.text(paidUpOffer(policy)) }), language),
    extendedTerm: offered(() => {
      const { sumAssured, endsOn, pureEndowment } = extendedTermOffer(policy);
      const years = completedYears(date, endsOn);
      return {
        sumAssured: policy.text(sumAssured),
        endsOn,
        years,
        days: daysBetween(addYears(date, years), endsOn),
        pureEndowment: policy.text(pureEndowment),
      };
    }, language),
  };
}
