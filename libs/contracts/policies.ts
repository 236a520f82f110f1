import { z } from 'zod';
import { versionRef } from './catalogue.ts';
import {
  age,
  amount,
  currency,
  date,
  label,
  minCataloguePosition,
  month,
  policyNumber,
  positiveAmount,
  premiumMode,
  sex,
  timestamp,
  version,
  years,
} from './fields.ts';
import { proposal } from './premium-quotes.ts';

/** Statuses in which the insurer still owes something, so a month-end values the policy. */
export const IN_FORCE_STATUSES = ['in-force'] as const;
export const ENDED_STATUSES = ['lapsed', 'surrendered', 'died', 'matured', 'expired'] as const;

export const policyStatus = z.enum([...IN_FORCE_STATUSES, ...ENDED_STATUSES]);
export type PolicyStatus = z.infer<typeof policyStatus>;

export function isInForce(status: PolicyStatus): boolean {
  return (IN_FORCE_STATUSES as readonly PolicyStatus[]).includes(status);
}

export const policyState = z
  .object({
    status: policyStatus,
    administration: z
      .enum(['administered', 'mirrored'])
      .default('mirrored')
      .describe('A mirrored policy is administered elsewhere, and only later extracts change it.'),
    product: versionRef,
    currency,
    issueDate: date,
    insured: z.object({ name: label.optional(), sex, birthDate: date.optional() }),
    issueAge: age,
    owner: label.optional(),
    beneficiary: label.optional(),
    sumAssured: positiveAmount,
    termYears: years.optional().describe('Absent for whole life.'),
    payingYears: years.optional().describe('Absent where premiums last as long as the cover.'),
    premiumMode,
    premium: amount.describe('One modal premium.'),
    paidToDate: date
      .optional()
      .describe('When the first unpaid premium falls due. Absent for a single premium.'),
    endedOn: date.optional(),
  })
  .refine((policy) => policy.premiumMode === 'single' || policy.paidToDate !== undefined, {
    path: ['paidToDate'],
    error: 'This is required unless the premium is single.',
  })
  .meta({ id: 'Policy' });
export type PolicyState = z.infer<typeof policyState>;

export const TRANSACTION_TYPES = ['issued', 'imported', 'updated'] as const;

/** One step in a policy's history, with the whole policy as it stood afterwards. */
export const policyVersion = z
  .object({
    policyNumber,
    version: version.describe('From 1, without gaps.'),
    effectiveDate: date,
    accountingMonth: month,
    recordedAt: timestamp.optional(),
    recordedBy: z.string().optional(),
    transaction: z.looseObject({ type: z.string() }),
    policy: policyState,
  })
  .meta({ id: 'PolicyVersion' });
export type PolicyVersion = z.infer<typeof policyVersion>;

export const issueRequest = proposal.extend({
  policyNumber: policyNumber.optional().describe('By default the next in a series.'),
  owner: label.optional(),
  beneficiary: label.optional(),
  minCataloguePosition,
});
export type IssueRequest = z.infer<typeof issueRequest>;

export const asAtQuery = z.strictObject({ asAt: date.optional().describe('By default the latest version.') });
export type AsAtQuery = z.infer<typeof asAtQuery>;
