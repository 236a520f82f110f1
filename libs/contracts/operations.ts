import { z } from 'zod';
import { count, date, timestamp } from './fields.ts';

export const ROLES = ['admin', 'actuary', 'operator', 'auditor', 'seller', 'bidder'] as const;
export type Role = (typeof ROLES)[number];

export const SERVICES = ['pricing', 'policy', 'surrender', 'reserving', 'settlement'] as const;
export type ServiceName = (typeof SERVICES)[number];

/** Paths under `/v1` are disjoint by service, so a proxy can route on their first segment. */
export const SERVICE_PATHS: Record<ServiceName, string[]> = {
  pricing: [
    'pricing',
    'catalogue',
    'tables',
    'filed-tables',
    'products',
    'yield-curves',
    'unit-prices',
    'premium-quotes',
  ],
  policy: ['policy', 'policies', 'pending-changes', 'imports', 'periods', 'journal'],
  surrender: ['surrender', 'surrender-values', 'surrender-quotes'],
  reserving: [
    'reserving',
    'valuation-bases',
    'valuation-rates',
    'capital-runs',
    'projections',
    'projection-assumptions',
    'reconciliations',
    'scenario-sets',
    'equity-fits',
    'valuations',
  ],
  settlement: ['settlement', 'jurisdictions', 'licences', 'sales', 'listings', 'pool'],
};

export const health = z.object({
  status: z
    .enum(['up', 'degraded', 'down'])
    .describe(
      'While degraded it answers requests, but events or jobs are held up, or the identity provider is away.',
    ),
  faults: z.array(z.string()),
});
export type Health = z.infer<typeof health>;

const job = z.object({ kind: z.string(), id: z.string(), status: z.string(), done: count, total: count });
export type Job = z.infer<typeof job>;

const logGap = z.object({
  id: count,
  topic: z.string(),
  partition: count,
  from: count.describe('The first position that was not read.'),
  to: count
    .optional()
    .describe('Where reading went on. Absent if the log is no longer the one that was read.'),
  foundAt: timestamp,
});
export type LogGap = z.infer<typeof logGap>;

export const gapClosure = z.strictObject({ ids: z.array(count).max(10_000) });
export type GapClosure = z.infer<typeof gapClosure>;

export const closedGaps = z.object({ closed: count });
export type ClosedGaps = z.infer<typeof closedGaps>;

export const serviceStatus = health
  .extend({
    service: z.enum(SERVICES),
    outbox: z.object({ waiting: count, oldestSeconds: count }),
    lag: count.optional().describe('Of all its consumers. Absent while that of any is.'),
    consumers: z.array(
      z.object({
        topic: z.string(),
        lag: count.optional().describe('Messages not yet handled. Absent while the log cannot be reached.'),
        caughtUpAt: timestamp
          .optional()
          .describe('All that was published before this has been handled. Absent while the topic has a gap.'),
        readUpTo: timestamp.optional().describe('The same, but for what was lost in a gap.'),
      }),
    ),
    deadLetters: count,
    gaps: z.array(logGap).optional().describe('Events that were lost before they were read.'),
    jobs: z.array(job).describe('Imports, closes, repricing and runs that have not ended.'),
  })
  .meta({ id: 'ServiceStatus' });
export type ServiceStatus = z.infer<typeof serviceStatus>;

export const session = z.object({
  subject: z.string(),
  roles: z.array(z.enum(ROLES)),
  today: date,
  timeZone: z.string(),
});
export type Session = z.infer<typeof session>;

export const deadLetter = z.object({
  id: count,
  topic: z.string(),
  key: z.string().nullable(),
  reason: z.string(),
  receivedAt: timestamp,
  message: z.string().describe('Its first 2,000 bytes.'),
});
export type DeadLetter = z.infer<typeof deadLetter>;

export const replayOutcome = z.object({ replayed: count, remaining: count });
export type ReplayOutcome = z.infer<typeof replayOutcome>;
