import { addYears, completedYears, daysBetween, formatAmounts } from '#actuarial';
import { type PolicyOnDate, extendedTermOffer, loanOffer, paidUpOffer } from '#book';
import { type Alternatives, Refusal, type Unavailable } from '#contracts';

function offered<Offer>(offer: () => Offer): Offer | Unavailable {
  try {
    return offer();
  } catch (error) {
    if (error instanceof Refusal) return { unavailable: error.reason, rule: error.rule };
    throw error;
  }
}

/** What the owner could do in place of surrendering. */
export function alternativesOf(now: PolicyOnDate): Omit<Alternatives, 'policyNumber' | 'versions'> {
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
    }),
    paidUp: offered(() => ({ sumAssured: now.text(paidUpOffer(now)) })),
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
    }),
  };
}
