import { addYears, completedYears, daysBetween, formatAmounts } from '#actuarial';
import type { Alternatives, Unavailable } from '#contracts';
import { type Language, Refusal, sentence } from '#errors';
import { extendedTermOffer, loanOffer, paidUpOffer } from '../values/alternatives.ts';
import type { PolicyOnDate } from '../values/policy-on-date.ts';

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
  now: PolicyOnDate,
  language: Language = 'en',
): Omit<Alternatives, 'policyNumber' | 'versions'> {
  const {
    date,
    policy: { currency, sumAssured },
  } = now;
  return {
    date,
    currency,
    loan: offered(() => {
      const { rate, ...amounts } = loanOffer(now);
      return { ...formatAmounts(amounts, currency), rate };
    }, language),
    paidUp: offered(() => ({ sumAssured: now.text(paidUpOffer(now)) }), language),
    extendedTerm: offered(() => {
      const { endsOn, pureEndowment } = extendedTermOffer(now);
      const years = completedYears(date, endsOn);
      return {
        sumAssured,
        endsOn,
        years,
        days: daysBetween(addYears(date, years), endsOn),
        pureEndowment: now.text(pureEndowment),
      };
    }, language),
  };
}
