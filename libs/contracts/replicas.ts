import { z } from 'zod';
import { count, label, pageQuery, policyNumber, uuid, version } from './fields.ts';
import type { ServiceName } from './operations.ts';

export const replicated = z.enum(['policies', 'catalogue']);
export type Replicated = z.infer<typeof replicated>;

/** The service whose tables are the record of each part, and those that keep a copy. */
export const REPLICATION: Record<Replicated, { record: ServiceName; replicas: ServiceName[] }> = {
  catalogue: { record: 'pricing', replicas: ['policy', 'surrender', 'reserving', 'settlement'] },
  policies: { record: 'policy', replicas: ['surrender', 'reserving', 'settlement'] },
};

export const digest = z.object({
  key: z.string().describe('A policy number, or a position in the catalogue.'),
  versions: count,
  digest: z.string().describe("Of a catalogue item, or of a policy's latest version."),
  history: z.string().optional().describe('Of the policy at each version, where the service keeps that.'),
  transactions: z
    .string()
    .optional()
    .describe('Of their types, requests, postings and links, where it keeps those.'),
  fromVersion: version
    .optional()
    .describe('Where it keeps only the policy at this version, and what came after.'),
});
export type Digest = z.infer<typeof digest>;

export const digestQuery = pageQuery.extend({
  through: label.optional().describe('The last key wanted.'),
  fromVersion: z.coerce
    .number()
    .pipe(version)
    .optional()
    .describe('Covers only the policy at this version, and what came after.'),
});
export type DigestQuery = z.infer<typeof digestQuery>;

export const MOST_KEYS = 1000;

export const discardRequest = z.strictObject({ keys: z.array(label).max(MOST_KEYS) });
export type DiscardRequest = z.infer<typeof discardRequest>;

export const discardOutcome = z.object({ discarded: count });
export type DiscardOutcome = z.infer<typeof discardOutcome>;

export const republicationRequest = z
  .strictObject({
    policies: z
      .array(policyNumber)
      .max(MOST_KEYS)
      .optional()
      .describe('Of `policy`: send the versions of these alone.'),
  })
  .prefault({});
export type RepublicationRequest = z.infer<typeof republicationRequest>;

export const republication = z.object({ id: uuid, sent: count, finished: z.boolean() });
export type Republication = z.infer<typeof republication>;
