import { Amount, formatAmount, sumOf, wholeMonthsBetween } from '#actuarial';
import type { Sheet } from '#intake';
import { sheetOf } from '#platform';
import type { SoldPolicy } from './holdings.ts';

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
