import { type CalendarDate, policyTime, predictedDeathProbability } from '#actuarial';
import { type UnderwriterRecord, isInForce } from '#contracts';
import type { SoldPolicy } from './holdings.ts';

/** A life's expected deaths are its chance, by an underwriter's first report on it, of having died between the assessment and today. */
export function underwriterRecordOf(holdings: SoldPolicy[], today: CalendarDate): UnderwriterRecord {
  const records = new Map<string, { lives: number; deaths: number; expectedDeaths: number }>();
  const counted = new Set<string>();
  for (const {
    sale: { terms, policyNumber },
    policy,
  } of holdings) {
    const standard = Float64Array.from(terms.standard);
    const died = policy.status === 'died';
    const watchedUntil = died || isInForce(policy.status) ? today : (policy.endedOn ?? today);
    for (const { underwriter = 'Unnamed', months } of terms.assessment.reports ?? []) {
      const life = JSON.stringify([underwriter, policyNumber]);
      if (counted.has(life)) continue;
      counted.add(life);
      const { lives = 0, deaths = 0, expectedDeaths = 0 } = records.get(underwriter) ?? {};
      const predicted = predictedDeathProbability(standard, months, policyTime(terms.openedOn, watchedUntil));
      records.set(underwriter, {
        lives: lives + 1,
        deaths: deaths + Number(died),
        expectedDeaths: expectedDeaths + predicted,
      });
    }
  }
  const underwriters = [...records].sort(([a], [b]) => a.localeCompare(b));
  return {
    underwriters: underwriters.map(([underwriter, record]) => ({
      underwriter,
      ...record,
      actualToExpected: record.expectedDeaths > 0 ? record.deaths / record.expectedDeaths : undefined,
    })),
  };
}
