import { z } from 'zod';
import { type Message, storedMessage } from '#errors';
import {
  count,
  currency,
  date,
  figure,
  minCataloguePosition,
  policyNumber,
  serialPageQuery,
  version,
} from './fields.ts';
import { policyStatus, policyVersion } from './policies.ts';
import { change, transaction } from './transactions.ts';

export const changeRequest = z.strictObject({
  change,
  effectiveDate: date
    .optional()
    .describe('By default today. An earlier one is back-dated, and a later one waits as pending.'),
  expectedVersion: version
    .optional()
    .describe('Refuse if the policy has moved on. It also confirms a preview.'),
  minCataloguePosition,
});
export type ChangeRequest = z.infer<typeof changeRequest>;

export const pendingChange = z
  .object({
    id: count,
    policyNumber,
    effectiveDate: date,
    type: z.string(),
    amount: figure.optional(),
    status: z.enum(['pending', 'applied', 'refused', 'cancelled']),
    reason: z.string().optional(),
    requestedBy: z.string(),
  })
  .meta({ id: 'PendingChange' });
export type PendingChange = z.infer<typeof pendingChange>;

export const pendingQuery = serialPageQuery.extend({
  policyNumber: policyNumber.optional(),
  status: pendingChange.shape.status.optional(),
});
export type PendingQuery = z.infer<typeof pendingQuery>;

export const changeOutcome = z
  .object({
    policyNumber,
    currency,
    version: version.describe(
      "The policy's latest version. In a preview, the one to send as `expectedVersion`.",
    ),
    status: policyStatus,
    steps: z
      .array(z.object({ effectiveDate: date, transaction }))
      .describe('Every version that it adds, in order.'),
    dropped: z
      .array(z.object({ version, type: z.string(), reason: z.string() }))
      .describe('What was undone, and no longer applies.'),
    refund: figure,
    toRecover: figure,
    needsConfirming: z.boolean(),
    pending: pendingChange.optional(),
  })
  .meta({ id: 'ChangeOutcome' });
export type ChangeOutcome = z.infer<typeof changeOutcome>;

export const issueOutcome = z.union([policyVersion, z.object({ policyNumber, pending: pendingChange })]);
export type IssueOutcome = z.infer<typeof issueOutcome>;

export const refusedRequest = z.object({
  policyNumber,
  requestId: z.string(),
  rule: z.string(),
  reason: z.string().describe('In English.'),
  code: z
    .string()
    .optional()
    .describe('The code of the reason, by which it can be worded in another language.'),
  variables: z.record(z.string(), z.unknown()).optional().describe('What the sentence of that code shows.'),
});
export type RefusedRequest = z.infer<typeof refusedRequest>;

/** The reason of a refusal as a message. Where the event has no code that this release knows, its English stands. */
export function refusalMessage({ reason, code, variables }: RefusedRequest): Message {
  return storedMessage({ ...variables, code }, reason);
}
