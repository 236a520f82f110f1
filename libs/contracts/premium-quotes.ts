import { z } from 'zod';
import { PREMIUM_PARTS } from '#actuarial';
import { versionRef } from './catalogue.ts';
import {
  age,
  count,
  currency,
  date,
  figure,
  identifier,
  label,
  positiveAmount,
  premiumMode,
  queryInteger,
  sex,
  version,
  years,
} from './fields.ts';
import { dividendOption } from './policy-benefits.ts';
import { substandard, variants } from './product-terms.ts';
import { MOST_RIDERS, riderId } from './riders.ts';

const coverProposal = z.strictObject({
  product: identifier,
  productVersion: version.optional().describe('By default the latest on sale at the issue date.'),
  issueDate: date.optional().describe('By default today.'),
  insured: z.strictObject({ name: label.optional(), sex, birthDate: date.optional() }),
  issueAge: age.optional().describe('Needed where there is no date of birth.'),
  sumAssured: positiveAmount.describe('For an annuity, its single premium.'),
  termYears: years.optional().describe('Not for whole life.'),
  payingYears: years.optional().describe('By default as long as the cover.'),
  ...variants,
  substandard: substandard.optional(),
  renewalGuarantee: z.boolean().optional().describe('Add the rider that caps the premium at renewal.'),
  premiumMode: premiumMode.optional().describe('By default the first that the product offers.'),
});

/** A rider has the policy's life, age, premium mode and channel. */
export const riderProposal = coverProposal
  .omit({ issueDate: true, insured: true, issueAge: true, premiumMode: true, channel: true })
  .extend({ id: riderId.optional().describe("By default its product's id.") });
export type RiderProposal = z.infer<typeof riderProposal>;

/** What a customer asks for: the input of a premium quote, and of issuing. */
export const proposal = coverProposal.extend({
  riders: z.array(riderProposal).max(MOST_RIDERS).optional(),
  dividendOption: dividendOption.optional().describe("By default the product's."),
});
export type Proposal = z.infer<typeof proposal>;

export const yearValues = z
  .object({
    year: count,
    age: count,
    deathBenefit: figure,
    reserve: figure,
    zillmerReserve: figure.optional(),
    cashValue: figure,
    paidUpSum: figure,
  })
  .meta({ id: 'YearValues', description: 'At the end of policy year `year`, before the next premium.' });

const coverQuote = z.object({
  currency,
  issueDate: date,
  issueAge: age,
  termYears: years,
  payingYears: years,
  sumAssured: figure,
  premiumMode,
  premium: figure,
  breakdown: z
    .partialRecord(
      z.enum([...PREMIUM_PARTS, 'modeAdjustment', 'renewalGuarantee', 'extraPremium', 'filedRate']),
      figure,
    )
    .describe('Adds up to `premium`.'),
  premiumsByMode: z.partialRecord(premiumMode, figure),
  years: z.array(yearValues),
  warnings: z.array(z.string()),
  versions: z.object({ product: versionRef, table: versionRef.optional() }),
});

export const premiumQuote = coverQuote.extend({
  riders: z.array(coverQuote.extend({ id: identifier })).optional(),
  totalPremium: figure.optional().describe("With the riders'. The other figures are the main cover's."),
});
export type PremiumQuote = z.infer<typeof premiumQuote>;

export const rateBookQuery = z.strictObject({
  version: queryInteger.optional(),
  sumAssured: positiveAmount.optional().describe('By default 1,000,000 yen, or 100,000 of another currency.'),
  premiumMode: premiumMode.optional(),
  ...variants,
});
export type RateBookQuery = z.infer<typeof rateBookQuery>;
