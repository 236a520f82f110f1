import { z } from 'zod';
import { DIVIDEND_RESERVES } from '#actuarial';
import { identifier, interestRate, positiveAmount, years } from './fields.ts';

export const dividendOption = z.enum(['cash', 'premium', 'accumulate', 'additions']);
export type DividendOption = z.infer<typeof dividendOption>;

const days = z.int().min(1).max(100_000);
const multiple = z.number().min(0).max(1000);

/** What a product of insurance says of riders, dividends and the claims that a life can make. */
export const policyBenefits = {
  soldAs: z.enum(['main', 'rider']).optional().describe('By default as either.'),
  riders: z.array(identifier).max(100).optional().describe('The products that it can carry. By default any.'),
  waiver: z
    .boolean()
    .optional()
    .describe('Whether premiums can be waived. By default, if its loadings charge for that.'),
  severeDisability: z
    .boolean()
    .optional()
    .describe('Whether that pays the death benefit. By default it does.'),
  livingNeeds: z
    .strictObject({
      limit: positiveAmount.describe('The most of the death benefit that can be paid early.'),
      months: z.int().min(0).max(24).default(6).describe('Of interest and premiums that are deducted.'),
      interest: interestRate.min(0).optional().describe('By default the pricing rate.'),
    })
    .optional(),
  hospital: z
    .strictObject({
      daysPerStay: days.describe('By default 60.'),
      daysPerLife: days.describe('By default 1,095.'),
      sameStayDays: days
        .min(0)
        .describe('A related readmission within these is the same stay. By default 180.'),
      surgeryInHospital: multiple.describe('Times the daily benefit. By default 20.'),
      surgeryOutside: multiple.describe('By default 5.'),
    })
    .partial()
    .optional()
    .describe('The limits of medical cover.'),
  dividends: z
    .strictObject({
      reserve: z.enum(DIVIDEND_RESERVES).default('net-level'),
      firstYear: years.default(1).describe('The first policy year that earns one, at its end.'),
      everyYears: years.default(1).describe('They are held, without interest, until such an anniversary.'),
      option: dividendOption.default('accumulate').describe('Where the owner chooses none.'),
    })
    .optional(),
};
