import {
  Amount,
  type CalendarDate,
  ZERO,
  completedYears,
  datedYield,
  expectedPrice,
  formatAmounts,
  fromFloat,
  rated,
  sumInForce,
  sumOf,
} from '#actuarial';
import { type InvestorPool, isInForce } from '#contracts';
import { type CatalogueView, PolicyOnDate, investmentOf, requireInsuranceInForce, withinTable } from '#rules';
import type { SoldPolicy } from './holdings.ts';

const isHeld = ({ policy, resold }: SoldPolicy): boolean => isInForce(policy.status) && !resold;

function realisedYield(holdings: SoldPolicy[]): number | undefined {
  return datedYield(holdings.filter((holding) => !isHeld(holding)).flatMap((holding) => holding.flows));
}

const paidOut = ({ flows }: SoldPolicy): Amount =>
  sumOf(flows.map(({ amount }) => Amount.max(0, amount.negated())));
const received = ({ flows }: SoldPolicy): Amount => sumOf(flows.map(({ amount }) => Amount.max(0, amount)));

/** The expected price again from today, on the assessment and yield that it was sold with. */
function valueOf({ sale: { terms } }: SoldPolicy, onDate: PolicyOnDate): Amount {
  const gone = Math.min(completedYears(terms.openedOn, onDate.date), terms.standard.length - 1);
  const rates = rated(Float64Array.from(terms.standard.slice(gone)), terms.fairValue.multiple);
  return fromFloat(
    expectedPrice(withinTable(investmentOf(onDate, terms.investorYield), rates), rates),
    onDate.denomination,
  );
}

export function poolOf(
  investor: string,
  holdings: SoldPolicy[],
  today: CalendarDate,
  catalogue: CatalogueView,
): InvestorPool {
  const rows = holdings.map((holding) => {
    const { sale, bid, policy } = holding;
    const onDate = new PolicyOnDate(policy, today, catalogue);
    const nextDueDate = isHeld(holding) ? onDate.nextDueDate : undefined;
    const amounts = {
      paidSince: paidOut(holding).minus(bid.investorPrice),
      received: received(holding),
      value: isHeld(holding) ? valueOf(holding, onDate) : ZERO,
    };
    return {
      ...{
        sale: sale.id,
        currency: policy.currency,
        status: holding.resold ? ('resold' as const) : policy.status,
        deathBenefit: isHeld(holding)
          ? onDate.text(sumInForce(requireInsuranceInForce(onDate), today))
          : policy.sumAssured,
        price: bid.investorPrice,
      },
      ...formatAmounts(amounts, policy.currency),
      ...{ nextPremium: nextDueDate && policy.premium, nextDueDate, realisedYield: realisedYield([holding]) },
    };
  });
  const totals = [...new Set(rows.map(({ currency }) => currency))].map((currency) => {
    const own = holdings.filter(({ policy }) => policy.currency === currency);
    const value = sumOf(rows.filter((row) => row.currency === currency).map((row) => new Amount(row.value)));
    const amounts = { invested: sumOf(own.map(paidOut)), received: sumOf(own.map(received)), value };
    return {
      currency,
      policies: own.length,
      ...formatAmounts(amounts, currency),
      realisedYield: realisedYield(own),
    };
  });
  return { investor, holdings: rows, totals };
}
