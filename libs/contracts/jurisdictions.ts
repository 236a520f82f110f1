import { z } from 'zod';
import { description } from './assumptions.ts';
import { date, identifier, label, share, timestamp, version } from './fields.ts';

const days = z.int().min(0).max(90);
const months = z.int().min(0).max(600);

export const jurisdiction = z
  .strictObject({
    id: identifier,
    ...description,
    waitingMonths: months.describe('From issue until a policy may be sold.'),
    waitingExceptions: z
      .array(identifier)
      .max(50)
      .default([])
      .describe('Grounds for selling sooner. `terminal` and `chronic` come from the assessment.'),
    financedWaitingMonths: months
      .optional()
      .describe('For a policy financed in order to be sold, with no exceptions.'),
    licensed: z
      .array(z.enum(['provider', 'broker']))
      .default(['provider', 'broker'])
      .describe('Who needs a licence.'),
    disclosures: z.array(identifier).max(50).default([]).describe('What the seller must have been told.'),
    bannedPhrases: z.array(label).max(200).default([]),
    feeCap: z.strictObject({ share, of: z.enum(['benefit', 'investor-price']) }).optional(),
    minimumPrices: z
      .array(z.strictObject({ underMonths: months, share }))
      .max(20)
      .default([])
      .describe('For an ill insured: the share of the benefit less loans, by life expectancy.'),
    lowRatedInsurerDiscount: share.default(0).describe('Taken off that share.'),
    decisionDays: days.default(30).describe('For the seller to accept.'),
    paymentDays: days.default(14),
    rescissionDays: days.describe('From receipt of the money.'),
    contacts: z
      .strictObject({ everyMonths: months, everyMonthsIfShort: months, shortLifeMonths: months })
      .describe("How often a buyer may ask after the insured's health."),
  })
  .meta({ id: 'Jurisdiction' });
export type Jurisdiction = z.infer<typeof jurisdiction>;

export const publishedJurisdiction = z.object({
  id: identifier,
  version,
  publishedAt: timestamp,
  publishedBy: z.string(),
  content: jurisdiction,
});
export type PublishedJurisdiction = z.infer<typeof publishedJurisdiction>;

export const licence = z.strictObject({
  holder: label.describe("The subject of the holder's token."),
  kind: z.enum(['provider', 'broker']),
  jurisdiction: identifier,
  name: label.describe('Becomes the owner and beneficiary of a policy that it buys.'),
  number: label,
  expiresOn: date.describe('Its last day. Record an earlier one to withdraw it.'),
});
export type Licence = z.infer<typeof licence>;
