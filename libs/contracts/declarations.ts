import { z } from 'zod';
import { count, date, identifier, interestRate, share, version } from './fields.ts';

// What an insurer declares for a product from time to time. Each is a series, as a price is, so one that comes late or
// is corrected is worked into the histories that it touches.

export const scaleFactors = {
  interest: interestRate
    .optional()
    .describe('i″: the rate that is taken to have been earned. By default the pricing rate.'),
  mortalityShares: z
    .array(z.number().min(0).max(10))
    .min(1)
    .max(150)
    .default([1])
    .describe('Actual over expected claims, by policy year. The last goes on.'),
  expensePerNetPremium: z.number().min(-1).max(1).default(0),
};

const scaleFields = {
  ...scaleFactors,
  accumulationRate: interestRate
    .min(0)
    .default(0)
    .describe('On dividends that are left, for the year to come.'),
};

export const dividendScaleRequest = z.strictObject({
  from: date.describe('It holds for the anniversaries of a year from this day.'),
  ...scaleFields,
});
export type DividendScaleRequest = z.infer<typeof dividendScaleRequest>;

export const loanRateRequest = z.strictObject({ from: date, rate: share.max(0.4) });
export type LoanRateRequest = z.infer<typeof loanRateRequest>;

const declared = { series: identifier.describe('The product.'), date };

export const dividendScale = z.object({ ...declared, ...scaleFields });
export const loanRate = z.object({ ...declared, rate: share });

const published = { version, position: count };

export const declaredScale = dividendScale.extend(published).meta({ id: 'DividendScale' });
export const declaredLoanRate = loanRate.extend(published).meta({ id: 'LoanRate' });

export const declarations = z.object({
  dividendScales: z.array(declaredScale),
  loanRates: z.array(declaredLoanRate),
});
export type Declarations = z.infer<typeof declarations>;
