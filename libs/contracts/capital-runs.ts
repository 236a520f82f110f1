import { z } from 'zod';
import { mortalityBySex } from './assumptions.ts';
import {
  capitalTerms,
  guaranteeCapitalFigures,
  scenarioResult,
  tailLevel,
} from './calculators/guarantee-capital.ts';
import { INTEREST_CLASS, interestModels, scenarioCount, scenarioModel } from './calculators/scenarios.ts';
import {
  allocation,
  count,
  currency,
  figure,
  identifier,
  interestRate,
  minCataloguePosition,
  month,
  readOptions,
  share,
  timestamp,
  uuid,
} from './fields.ts';

const interestSource = z
  .union([...interestModels, z.strictObject({ curve: identifier }), z.literal('imported')])
  .describe(
    `A rate; the forwards of given points, or of a curve in the catalogue; a mean-reverting model; or the scenario set's class "${INTEREST_CLASS}".`,
  );

export const RISK_CLASSES = ['low', 'medium', 'high'] as const;
export type RiskClass = (typeof RISK_CLASSES)[number];

export const capitalRequest = z.strictObject({
  valuation: uuid.describe('The completed valuation whose policies and reserves are used.'),
  ...capitalTerms,
  mortality: mortalityBySex,
  assetChargeKept: share.describe(
    "The insurer's share of a product's assetCharge. It keeps all the guarantees' fees.",
  ),
  funds: z
    .record(identifier, allocation)
    .default({})
    .describe(
      'The mix of scenario classes for a fund, or for an asset class. By default a fund follows its asset class.',
    ),
  scenarios: z.union([z.strictObject({ set: identifier, count: scenarioCount.optional() }), scenarioModel]),
  discountRate: interestSource,
  interestTest: z
    .strictObject({
      interest: interestSource,
      scenarios: scenarioCount.default(200),
      level: tailLevel.default(0.95),
      lapse: z.strictObject({
        rate: share,
        sensitivity: z.number().min(0).max(100).default(0),
        threshold: share.default(0),
      }),
      bondYears: z.int().min(1).max(50),
      bookYield: interestRate
        .optional()
        .describe("Of the bonds held today. By default each scenario's first rate."),
      factors: z.record(z.enum(RISK_CLASSES), share).describe('Of the reserve, for the factor method.'),
    })
    .optional()
    .describe('For fixed annuities and single-premium insurance.'),
  minCataloguePosition,
});
export type CapitalRequest = z.infer<typeof capitalRequest>;

export const capitalRun = z
  .object({
    id: uuid,
    month,
    valuation: uuid,
    currency,
    status: z.enum(['running', 'completed', 'failed', 'cancelled']),
    failure: z.string().optional(),
    scenarios: count,
    shards: z.object({ done: count, total: count }),
    guarantees: guaranteeCapitalFigures.optional(),
    interestTest: z
      .object({
        policies: count,
        reserveHeld: figure,
        scenarios: count,
        level: z.number(),
        scenarioMethod: figure,
        standardError: figure,
        worstScenario: figure,
        factorMethod: figure,
      })
      .optional(),
    notCovered: z
      .record(z.string(), count)
      .optional()
      .describe('Annuities and single-premium policies that neither figure covers, by reason.'),
    assumptions: z
      .record(z.string(), z.unknown())
      .describe('The request, with its defaults, table versions and curve as they were used.'),
    requestedBy: z.string(),
    requestedAt: timestamp,
    finishedAt: timestamp.optional(),
  })
  .meta({ id: 'CapitalRun' });
export type CapitalRun = z.infer<typeof capitalRun>;

export const capitalDistribution = z.object({
  bins: z
    .array(z.object({ from: figure, to: figure, scenarios: count, inTail: count }))
    .describe("Of the scenarios' requirements. Each bin includes `from` and stops before `to`."),
  percentiles: z.array(z.object({ level: z.number(), requirement: figure })),
  tail: z
    .object({ scenarios: count, worst: z.array(scenarioResult) })
    .describe('The scenarios that the CTE averages.'),
});
export type CapitalDistribution = z.infer<typeof capitalDistribution>;

export const scenarioImport = z.strictObject({
  id: identifier.describe('The set.'),
  class: identifier,
  unit: z
    .enum(['factor', 'return'])
    .default('factor')
    .describe(
      `A month's gain of 1% is the factor 1.01, or the return 0.01. The class "${INTEREST_CLASS}" has yearly rates.`,
    ),
  skipColumns: z
    .int()
    .min(0)
    .max(10)
    .optional()
    .describe('Those before the first month, such as a number or time zero.'),
  sheet: readOptions.sheet,
  encoding: readOptions.encoding,
});

export const scenarioSet = z.object({
  id: identifier,
  scenarios: count,
  months: count,
  classes: z.array(z.object({ name: z.string(), file: z.string(), sha256: z.string() })),
});
export type ScenarioSet = z.infer<typeof scenarioSet>;
