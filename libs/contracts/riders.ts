import { z } from 'zod';
import { versionRef } from './catalogue.ts';
import { amount, count, date, identifier, label, positiveAmount, years } from './fields.ts';
import { faultMessage } from './issue-messages.ts';
import { substandard, variants } from './product-terms.ts';

/** The ids of a policy's two covers that are not riders. */
export const MAIN_COVER = 'main';
export const ADDITIONS = 'additions';

export const isRider = (id: string): boolean => id !== MAIN_COVER && id !== ADDITIONS;

/** Counting those that have ended. */
export const MOST_RIDERS = 30;

export const riderId = identifier.refine(isRider, faultMessage({ code: 'expected-rider-id' }));

export const hospitalRecord = z
  .object({
    daysPaid: count.describe('Towards the limit for life.'),
    reinstatedOn: date.optional().describe('No stay that began before it is paid.'),
    stays: z
      .array(z.object({ cause: label.optional(), admittedOn: date, lastDay: date, days: count }))
      .optional()
      .describe('Those that a readmission could still continue, with the days paid for each.'),
  })
  .meta({ id: 'HospitalRecord' });
export type HospitalRecord = z.infer<typeof hospitalRecord>;

const rider = z
  .object({
    id: riderId,
    product: versionRef,
    sumAssured: positiveAmount,
    premium: amount.describe("One premium, in the policy's mode."),
    termYears: years.optional().describe('Absent for life.'),
    payingYears: years.optional(),
    ...variants,
    substandard: substandard.optional(),
    renewalGuarantee: z.boolean().optional(),
    afterYears: years
      .optional()
      .describe("From the policy's issue to the anniversary on which its present term began. By default 0."),
    addedOn: date.optional().describe('When its cover began, if that was after the issue.'),
    previousPremium: amount.optional().describe('Before its latest renewal.'),
    hospital: hospitalRecord.optional(),
    endedAs: z
      .enum(['surrendered', 'lapsed', 'matured', 'expired', 'cancelled'])
      .optional()
      .describe("Absent while it shares the policy's status."),
    endedOn: date.optional(),
  })
  .meta({ id: 'Rider' });
export type Rider = z.infer<typeof rider>;

export const riders = z
  .array(rider)
  .max(MOST_RIDERS)
  .refine(
    (all) => new Set(all.map(({ id }) => id)).size === all.length,
    faultMessage({ code: 'expected-distinct-riders' }),
  );
