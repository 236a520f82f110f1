import {
  Amount,
  type CalendarDate,
  ZERO,
  completedYears,
  daysBetween,
  expectedPrice,
  formatAmount,
  formatAmounts,
  fromFloat,
  irr,
  multipleFor,
  policyTime,
  rated,
  sumOf,
  survivalFor,
  toFloat,
  wholeMonthsBetween,
} from '#actuarial';
import { type CatalogueView, PolicyOnDate, versionsOf } from '#book';
import { type Bid, type InvestorPool, type PolicyState, type UnderwriterRecord, isInForce } from '#contracts';
import type { Sheet } from '#intake';
import { found, sheetOf } from '#platform';
import { winningBid } from '../auction/bids.ts';
import { investmentOf, withinTable } from '../sales/offering.ts';
import { type SaleRecord, recordOf } from '../sales/sale-record.ts';
import { buyersFlows } from '../sales/sale-views.ts';
import type { Tx } from '../tx.ts';

/** A policy that was sold, with what has become of it. */
export interface SoldPolicy {
  sale: SaleRecord;
  bid: Bid;
  policy: PolicyState;
  resold: boolean;
  /** From the buyer's side, starting with the price. */
  flows: { date: CalendarDate; amount: Amount }[];
}

/** The later sale in which this one's buyer passed the policy on. */
export async function resaleOf(
  tx: Tx,
  { policyNumber, serial }: SaleRecord,
): Promise<SaleRecord | undefined> {
  const row = await tx.sale.findFirst({
    where: { policyNumber, serial: { gt: serial }, status: { in: ['paid', 'final'] } },
    orderBy: { serial: 'asc' },
  });
  return row ? recordOf(row) : undefined;
}

export async function holdingOf(tx: Tx, sale: SaleRecord): Promise<SoldPolicy> {
  const bid = await winningBid(tx, sale);
  const history = await versionsOf(tx, sale.policyNumber, sale.terms.listedVersion - 1);
  const resale = sale.status === 'final' ? await resaleOf(tx, sale) : undefined;
  const flows = [
    { date: String(sale.paidOn), amount: new Amount(bid.investorPrice).negated() },
    ...buyersFlows(history, sale.id, resale?.id),
  ];
  if (resale)
    flows.push({
      date: String(resale.paidOn),
      amount: new Amount((await winningBid(tx, resale)).sellerPrice),
    });
  return { sale, bid, policy: found(history.at(-1), 'history').policy, resold: resale !== undefined, flows };
}

const isHeld = ({ policy, resold }: SoldPolicy): boolean => isInForce(policy.status) && !resold;

function realisedYield(holdings: SoldPolicy[]): number | undefined {
  const flows = holdings.filter((holding) => !isHeld(holding)).flatMap((holding) => holding.flows);
  return irr(
    flows.map(({ date, amount }) => ({
      time: daysBetween('2000-01-01', date) / 365,
      amount: toFloat(amount),
    })),
  );
}

const paidOut = ({ flows }: SoldPolicy): Amount =>
  sumOf(flows.map(({ amount }) => Amount.max(0, amount.negated())));
const received = ({ flows }: SoldPolicy): Amount => sumOf(flows.map(({ amount }) => Amount.max(0, amount)));

/** The expected price again from today, on the assessment and yield that it was sold with. */
function valueOf({ sale: { terms } }: SoldPolicy, now: PolicyOnDate): Amount {
  const gone = Math.min(completedYears(terms.openedOn, now.date), terms.standard.length - 1);
  const rates = rated(Float64Array.from(terms.standard.slice(gone)), terms.fairValue.multiple);
  return fromFloat(
    expectedPrice(withinTable(investmentOf(now, terms.investorYield), rates), rates),
    now.denomination,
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
    const now = new PolicyOnDate(policy, today, catalogue);
    const nextDueDate = isHeld(holding) ? now.nextDueDate : undefined;
    const amounts = {
      paidSince: paidOut(holding).minus(bid.investorPrice),
      received: received(holding),
      value: isHeld(holding) ? valueOf(holding, now) : ZERO,
    };
    return {
      ...{
        sale: sale.id,
        currency: policy.currency,
        status: holding.resold ? ('resold' as const) : policy.status,
        deathBenefit: policy.sumAssured,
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
      const survival = survivalFor(
        rated(standard, multipleFor(standard, months)),
        policyTime(terms.openedOn, watchedUntil),
      );
      records.set(underwriter, {
        lives: lives + 1,
        deaths: deaths + Number(died),
        expectedDeaths: expectedDeaths + 1 - survival,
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

/** The year's sales, and its deaths among earlier ones. It names no insured. */
export function annualReport(holdings: SoldPolicy[], year: string): Sheet {
  const rows = holdings
    .map(({ sale, bid, policy }) => {
      const { currency, age, sex, lifeExpectancyMonths, deathBenefit } = sale.terms.offering;
      const diedOn =
        policy.status === 'died' && String(policy.endedOn) <= `${year}-12-31` ? policy.endedOn : undefined;
      return {
        ...{
          sale: sale.id,
          jurisdiction: sale.jurisdiction,
          provider: sale.buyerName,
          broker: sale.terms.broker,
          paidOn: sale.paidOn,
          status: sale.status,
        },
        ...{
          age,
          sex,
          lifeExpectancyMonths,
          currency,
          benefitLessLoans: deathBenefit,
          ...bid,
          fees: formatAmount(sumOf(Object.values(bid.fees).map((fee) => new Amount(fee))), currency),
        },
        ...{ diedOn, monthsSurvived: diedOn && wholeMonthsBetween(sale.terms.openedOn, diedOn) },
      };
    })
    .filter(({ paidOn, diedOn }) => paidOn?.startsWith(year) === true || diedOn?.startsWith(year));
  const columns = {
    sale: 'text',
    jurisdiction: 'text',
    provider: 'text',
    broker: 'text',
    paidOn: 'date',
    status: 'text',
    age: 'number',
    sex: 'text',
    lifeExpectancyMonths: 'number',
    currency: 'text',
    benefitLessLoans: 'number',
    investorPrice: 'number',
    sellerPrice: 'number',
    fees: 'number',
    providerMargin: 'number',
    diedOn: 'date',
    monthsSurvived: 'number',
  } as const;
  return sheetOf(`Settlements ${year}`, columns, [rows]);
}
