import { z } from 'zod';
import {
  amount,
  count,
  currency,
  date,
  figure,
  identifier,
  month,
  policyNumber,
  timestamp,
  uuid,
} from './fields.ts';
import { MOST_RIDERS } from './riders.ts';

export const RECONCILED_FIGURES = ['premium', 'cashValue', 'reserve'] as const;
export type ReconciledFigure = (typeof RECONCILED_FIGURES)[number];

const signed = z
  .string()
  .regex(/^-?\d{1,15}(\.\d{1,20})?$/)
  .meta({ example: '1000000' });

const figures = z.object({
  premium: signed.optional().describe("One premium, in the policy's mode."),
  cashValue: signed.optional().describe('Before any loan.'),
  reserve: signed.optional(),
});

const policyFigures = z.object({
  policyNumber,
  total: figures.optional().describe('For all its covers together.'),
  covers: z
    .array(figures.extend({ id: identifier.describe("`main`, `additions` or a rider's id.") }))
    .max(MOST_RIDERS + 2)
    .optional(),
});
export type PolicyFigures = z.infer<typeof policyFigures>;

export const oldFigures = z.object({
  asAt: date.describe("They are compared only with a valuation at this day, which is a month's last."),
  revision: z
    .int32()
    .min(0)
    .default(0)
    .describe("A policy's figures for a day replace those of the same or a lower revision."),
  policies: z.array(policyFigures).min(1),
});
export type OldFigures = z.infer<typeof oldFigures>;

const LIKELY_CAUSES = [
  'rounding',
  'scale',
  'premium-mode',
  'substandard',
  'unearned-premium',
  'cash-value-floor',
  'deficiency-reserve',
  'deferred-premium',
  'surrender-charge',
  'loan',
  'riders',
  'dividends',
  'month',
  'anniversary',
  'year',
  'sex',
  'age',
  'old-is-zero',
  'unexplained',
] as const;
const likelyCause = z.enum(LIKELY_CAUSES);
export type LikelyCause = z.infer<typeof likelyCause>;

export const NOT_COMPARED = [
  'no-figures',
  'other-date',
  'exception',
  'not-valued',
  'cover-without-figures',
] as const;
export type NotCompared = (typeof NOT_COMPARED)[number];

const terms = {
  tolerance: amount.default('0').describe("A difference of this much agrees, in each policy's currency."),
  relativeTolerance: z.number().min(0).max(1).default(0).describe('So does this share of the old figure.'),
  withUnearned: z.boolean().default(false).describe('The old reserve includes the unearned premium.'),
};

export const reconciliationRequest = z.strictObject({ valuation: uuid, ...terms });
export type ReconciliationRequest = z.infer<typeof reconciliationRequest>;

const sums = {
  currency,
  figure: z.enum(RECONCILED_FIGURES),
  compared: count,
  differing: count,
  old: figure,
  hoken: figure,
  difference: figure.describe("Hoken's less the old."),
  grossDifference: figure.describe('Without their signs, so that none cancels another.'),
};

export const reconciliation = z
  .object({
    id: uuid,
    valuation: uuid,
    month,
    ...terms,
    status: z.enum(['running', 'completed']),
    policies: z
      .object({ inForce: count, agreed: count, differing: count, notCompared: count })
      .describe('Once it has completed, the other three add up to those in force.'),
    notCompared: z
      .array(z.object({ reason: z.enum(NOT_COMPARED), meaning: z.string(), count }))
      .describe('Policies, or covers of them. Those that are `not-valued` are not among those in force.'),
    byProduct: z.array(z.object({ product: z.string(), ...sums })),
    byCause: z.array(z.object({ cause: likelyCause, meaning: z.string(), ...sums })),
    requestedAt: timestamp,
    requestedBy: z.string(),
  })
  .meta({ id: 'Reconciliation' });
export type Reconciliation = z.infer<typeof reconciliation>;
