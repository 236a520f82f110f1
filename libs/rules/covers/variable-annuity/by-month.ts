import { type Curve, accumulation, at } from '#actuarial';
import type { Outlook } from '../../model/cash-flows.ts';
import type { AccountByMonth, MonthsOfTerm } from '../account/cash-flows.ts';
import type { VariableAccount } from './funds.ts';
import { type GuaranteeKind, livingChargeOf } from './guarantees.ts';

/** On one path, so a guarantee costs only what it pays on that path. */
export function fundsByMonth(
  { terms, state }: VariableAccount,
  accountValue: number,
  { elapsedMonths, months, yearsToStart }: MonthsOfTerm,
  { fundGrowth }: Outlook,
): AccountByMonth {
  const kept = 1 - (terms.assetCharge + livingChargeOf(terms) + (terms.deathGuarantee?.charge ?? 0)) / 12;
  const yearIn = (month: number): number => Math.floor((elapsedMonths + month) / 12);
  const atStart = accountValue * (kept * at(fundGrowth, 1)) ** (12 * yearsToStart);
  const fund = new Float64Array(months + 1);
  for (let month = 0, net = atStart; month <= months; month++, net *= kept)
    fund[month] = net * at(fundGrowth, month);

  const guaranteed = (kind: GuaranteeKind): Curve => {
    const amounts = new Float64Array(months + 1);
    const guarantee = terms[kind];
    if (!guarantee) return amounts;
    const { share, rollUp, ratchet } = guarantee;
    for (
      let month = 0, amount = 0, highest = Number(state.guarantee?.highestValue ?? 0);
      month <= months;
      month++
    ) {
      const isAnniversary = (elapsedMonths + month) % 12 === 0;
      if (isAnniversary) highest = Math.max(highest, at(fund, month));
      if (isAnniversary || month === 0)
        amount = Math.max(
          Number(state.sumAssured) * share * accumulation(rollUp, yearIn(month)),
          ratchet ? highest : 0,
        );
      amounts[month] = amount;
    }
    return amounts;
  };
  return {
    fund,
    cashValue: fund.map((value, month) => value * (1 - (terms.surrenderCharges[yearIn(month)] ?? 0))),
    deathFloor: guaranteed('deathGuarantee'),
    maturityFloor: at(guaranteed('maturityGuarantee'), months),
    leastPayment: ({ paymentsPerYear }) =>
      (at(guaranteed('incomeGuarantee'), months) * (terms.incomeGuarantee?.payoutRate ?? 0)) /
      paymentsPerYear,
  };
}
