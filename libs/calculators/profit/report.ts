import type { z } from 'zod';
import {
  Amount,
  type Currency,
  type Projection,
  afterTax,
  breakEvenYear,
  formatAmount,
  fromFloat,
  profitSignature,
  profitValue,
  ratesOfReturn,
  recoveryYear,
} from '#actuarial';
import type { ProfitBasis, ProfitMeasures, profitTestOutput } from '#contracts';
import type { Message } from '#errors';

export function amountText(value: number, currency: Currency): string {
  return formatAmount(fromFloat(value, { currency }), currency);
}

function irrWarnings(rates: number[]): Message[] {
  if (rates.length === 0) return [{ code: 'no-irr' }];
  const percentages = rates.map((rate) => `${(100 * rate).toFixed(2)}%`);
  return rates.length > 1 ? [{ code: 'irr-not-unique', rates: percentages }] : [];
}

const onlyRate = (rates: number[]): number | undefined => (rates.length === 1 ? rates[0] : undefined);

function measuresAfterTax(
  taxed: Projection,
  discountRate: number,
  currency: Currency,
): Partial<ProfitMeasures> {
  const { npv, premiumValue } = profitValue(taxed, discountRate);
  return {
    npvAfterTax: amountText(npv, currency),
    irrAfterTax: onlyRate(ratesOfReturn(taxed)),
    marginAfterTax: npv / premiumValue,
  };
}

export function measuresOf(
  projection: Projection,
  { discountRate, capital, tax }: ProfitBasis,
  currency: Currency,
): ProfitMeasures & { warnings: Message[] } {
  const { npv, premiumValue, costOfCapital } = profitValue(projection, discountRate);
  const rates = ratesOfReturn(projection);
  return {
    premium: amountText(projection.years[0]?.premium ?? 0, currency),
    npv: amountText(npv, currency),
    irr: onlyRate(rates),
    margin: npv / premiumValue,
    breakEvenYear: breakEvenYear(projection),
    costOfCapital: capital && amountText(costOfCapital, currency),
    acquisitionCost: amountText(projection.acquisitionCost, currency),
    recoveryYear: recoveryYear(projection),
    ...(tax && measuresAfterTax(afterTax(projection, tax, capital), discountRate, currency)),
    warnings: irrWarnings(rates),
  };
}

export function yearlyTables(
  projection: Projection,
  { capital, tax }: ProfitBasis,
  currency: Currency,
): Pick<z.infer<typeof profitTestOutput>, 'years' | 'signature' | 'signatureAfterTax'> {
  const text = (value: number): string => amountText(value, currency);
  const taxed = tax && afterTax(projection, tax, capital);
  // Tax is the difference of the rounded amounts, so that a row adds up.
  const taxOf = (before: number, after: number | undefined): object | undefined =>
    after === undefined
      ? undefined
      : {
          tax: formatAmount(new Amount(text(before)).minus(text(after)), currency),
          profitAfterTax: text(after),
        };
  return {
    years: projection.years.map((row, index) => ({
      year: row.year,
      inForce: row.inForce,
      premium: text(row.premium),
      expenses: text(row.expenses),
      interest: text(row.interest),
      deaths: text(row.deaths),
      hospitalClaims: row.claimCost === undefined ? undefined : text(row.hospitalClaims),
      surrenders: text(row.surrenders),
      reserveIncrease: text(row.reserveIncrease),
      profit: text(row.profit),
      ...taxOf(row.profit, taxed?.years[index]?.profit),
      capitalReleased: capital && text(row.capitalReleased),
      reserve: text(row.reserve),
      cashValue: text(row.cashValue),
      assetShare: row.assetShare === undefined ? undefined : text(row.assetShare),
    })),
    signature: profitSignature(projection).map(text),
    signatureAfterTax: taxed && profitSignature(taxed).map(text),
  };
}
