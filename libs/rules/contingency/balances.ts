import {
  Amount,
  CONTINGENCY_RESERVES,
  type ContingencyFactors,
  type ContingencyReserve,
  type Currency,
  MINOR_UNITS,
  RISK_MEASURES,
  type RiskMeasure,
  type RiskMeasures,
  contingencyRequirements,
  formatAmount,
  formatAmounts,
  riskAmounts,
  rollContingency,
  sumOf,
} from '#actuarial';
import type { ContingencyBalances } from '#contracts';
import { type RiskTally, noRisks } from '../reserves/risk-measures.ts';
import type { Entries } from './entries.ts';

const amountOf = (minorUnits: number, currency: Currency): Amount =>
  new Amount(minorUnits).dividedBy(MINOR_UNITS[currency]);

export function measuresOf(currency: Currency, tally = noRisks()): RiskMeasures {
  const text = (minorUnits: number): string => formatAmount(amountOf(minorUnits, currency), currency);
  return {
    ...(Object.fromEntries(RISK_MEASURES.map((name) => [name, text(tally[name])])) as Record<
      RiskMeasure,
      string
    >),
    byRate: tally.byRate.map(({ rate, reserve }) => ({ rate, reserve: text(reserve) })),
  };
}

/** What a fiscal year did in one currency. */
export interface CurrencyYear {
  currency: Currency;
  entries: Entries;
  openingBalance: (reserve: ContingencyReserve) => Amount;
  measures: Record<'opening' | 'closing', RiskMeasures>;
  /** The sum of its months. */
  flows: Pick<RiskTally, 'guaranteeFees' | 'guaranteeClaims'>;
  heldOnPolicies: Amount;
}

export function balancesOf(year: CurrencyYear, factors: ContingencyFactors): ContingencyBalances {
  const { currency, entries, measures, flows } = year;
  const { interestGain, guaranteeAdjustment: adjustment } = entries;
  const [fees, claims] = [amountOf(flows.guaranteeFees, currency), amountOf(flows.guaranteeClaims, currency)];
  const result = fees.minus(claims).plus(adjustment);
  const required = contingencyRequirements(
    { ...measures, interestGain, guaranteeResult: result },
    factors,
    currency,
  );
  const results: Partial<Record<ContingencyReserve, Amount>> = { II: interestGain, III: result };

  const rolled = CONTINGENCY_RESERVES.map((reserve) => {
    const { leastAddition, limit } = required[reserve];
    const opening = year.openingBalance(reserve);
    const drawing = entries.drawing(reserve, opening, results[reserve]);
    const room = Amount.max(0, limit.minus(opening).minus(leastAddition).plus(drawing));
    const moves = { opening, leastAddition, extraAddition: entries.extraAddition(reserve, room), drawing };
    return { reserve, ...moves, ...rollContingency({ ...moves, limit }), limit };
  });
  return {
    currency,
    reserves: rolled.map(({ reserve, ...amounts }) => ({ reserve, ...formatAmounts(amounts, currency) })),
    total: formatAmount(sumOf(rolled.map(({ closing }) => closing)), currency),
    measures,
    riskAmounts: {
      opening: formatAmounts(riskAmounts(measures.opening, factors, currency), currency),
      closing: formatAmounts(riskAmounts(measures.closing, factors, currency), currency),
    },
    guarantees: formatAmounts({ fees, claims, adjustment, result }, currency),
    heldOnPolicies: formatAmount(year.heldOnPolicies, currency),
  };
}
