import { z } from 'zod';
import { CONTINGENCY_RESERVES, type ContingencyReserve, RISK_MEASURES, type RiskMeasure } from '#actuarial';
import { versionRef } from './catalogue.ts';
import {
  amount,
  currency,
  date,
  figure,
  identifier,
  interestRate,
  label,
  month,
  positiveAmount,
  share,
  signedAmount,
  timestamp,
  uuid,
  version,
} from './fields.ts';
import { faultMessage } from './issue-messages.ts';

const interestBands = z
  .array(z.strictObject({ upTo: interestRate.positive().optional(), weight: z.number().min(0).max(10) }))
  .min(1)
  .max(20)
  .refine(
    (bands) =>
      bands.at(-1)?.upTo === undefined &&
      bands.slice(1).every(({ upTo = Infinity }, index) => upTo > (bands[index]?.upTo ?? Infinity)),
    faultMessage({ code: 'expected-interest-bands' }),
  );

const expectedDays = z.number().positive().max(1000);

const contingencyFactors = z.strictObject({
  from: date.describe('For fiscal years that end on or after this day.'),
  perSumAtRisk: share,
  perAnnuityReserve: share,
  countsDeferredAnnuities: z
    .boolean()
    .default(true)
    .describe('Whether an account that can buy a life annuity counts among the annuity reserves.'),
  interestBands: interestBands.describe(
    'Each weights its slice of the assumed rate. The last has no `upTo`.',
  ),
  interestBandsByCurrency: z.partialRecord(currency, interestBands).optional(),
  interestGainShare: share,
  interestLimitPerReserve: share,
  guaranteeLimitPerReserve: share,
  sickness: z.strictObject({
    share,
    expectedDays: expectedDays
      .optional()
      .describe("By default each product's claim cost at the age reached."),
  }),
  accident: z.strictObject({ share, expectedDays }).optional(),
});

export const contingencyRules = z
  .strictObject({
    fiscalYearEnd: z.int().min(1).max(12).default(3).describe("The fiscal year's last month."),
    factors: z
      .array(contingencyFactors)
      .min(1)
      .max(100)
      .refine(
        (all) => all.every(({ from }, index) => from > (all[index - 1]?.from ?? '')),
        faultMessage({ code: 'expected-factors-in-order' }),
      ),
  })
  .meta({ id: 'ContingencyRules' });
export type ContingencyRules = z.infer<typeof contingencyRules>;

export const publishedContingencyRules = z.object({
  basis: identifier,
  version,
  publishedAt: timestamp,
  publishedBy: z.string(),
  content: contingencyRules,
});
export type PublishedContingencyRules = z.infer<typeof publishedContingencyRules>;

const reserve = z.enum(CONTINGENCY_RESERVES);

/** The only loss that each reserve may be drawn for. */
export const LOSS_KINDS = {
  I: 'mortality',
  II: 'interest',
  III: 'guarantees',
  IV: 'hospital',
} as const satisfies Record<ContingencyReserve, string>;

const eachMeasure = <Schema>(schema: Schema): Record<RiskMeasure, Schema> =>
  Object.fromEntries(RISK_MEASURES.map((name) => [name, schema])) as Record<RiskMeasure, Schema>;

const contingencyEntries = z.strictObject({
  opening: z
    .strictObject({
      balances: z.partialRecord(reserve, amount).describe('What the ledger holds. One left out is 0.'),
      measures: z
        .strictObject({
          ...eachMeasure(amount.default('0')),
          byRate: z
            .array(z.strictObject({ rate: interestRate, reserve: amount }))
            .max(200)
            .default([]),
        })
        .optional()
        .describe('By default those of the run twelve months before. One left out is 0.'),
    })
    .optional()
    .describe('Only for the first year that is booked.'),
  interestGain: signedAmount.optional().describe('Below 0 for a loss. A year cannot be booked without it.'),
  guaranteeAdjustment: signedAmount
    .optional()
    .describe('Added to the guarantee fees less claims that the runs measured.'),
  extraAdditions: z.partialRecord(reserve, amount).optional(),
  drawings: z
    .partialRecord(
      reserve,
      z.strictObject({
        amount: positiveAmount,
        loss: z.strictObject({ kind: z.enum(Object.values(LOSS_KINDS)), amount: positiveAmount }),
        reason: label,
      }),
    )
    .optional(),
});
export type ContingencyEntries = z.infer<typeof contingencyEntries>;

export const contingencyYearRequest = z
  .strictObject({
    yearEnd: month.describe("The fiscal year's last month."),
    byCurrency: z.partialRecord(currency, contingencyEntries).default({}),
  })
  .meta({ id: 'ContingencyYearRequest' });
export type ContingencyYearRequest = z.infer<typeof contingencyYearRequest>;

const riskMeasures = z
  .object({ ...eachMeasure(figure), byRate: z.array(z.object({ rate: z.number(), reserve: figure })) })
  .meta({ id: 'RiskMeasures' });

const riskAmounts = z
  .object({ death: figure, longevity: figure, interest: figure, sickness: figure, accident: figure })
  .meta({ id: 'RiskAmounts' });

const contingencyBalances = z.object({
  currency,
  reserves: z.array(
    z.object({
      reserve,
      opening: figure,
      leastAddition: figure,
      extraAddition: figure,
      drawing: figure,
      release: figure,
      closing: figure,
      limit: figure,
    }),
  ),
  total: figure.describe('Of the closing balances.'),
  measures: z.object({ opening: riskMeasures, closing: riskMeasures }),
  riskAmounts: z.object({ opening: riskAmounts, closing: riskAmounts }),
  guarantees: z.object({ fees: figure, claims: figure, adjustment: figure, result: figure }),
  heldOnPolicies: figure.describe(
    "What the basis's `contingency` factors hold at the year's end. The journal offsets it, so that it counts once.",
  ),
});
export type ContingencyBalances = z.infer<typeof contingencyBalances>;

const contingencyLine = z.object({
  currency,
  movement: z.enum(['addition', 'drawing', 'release', 'offset']),
  debit: z.string(),
  credit: z.string(),
  amount: figure,
});
export type ContingencyLine = z.infer<typeof contingencyLine>;

const workedYear = z.object({
  basis: versionRef.describe("Of the year's last run."),
  rulesVersion: version,
  firstMonth: month,
  yearEnd: month,
  runs: z
    .array(
      z.object({
        month,
        id: uuid,
        measuredBy: uuid.optional().describe('The rerun that gave the measures, where the run had none.'),
      }),
    )
    .describe('Those that were read.'),
  entries: contingencyYearRequest.shape.byCurrency.unwrap(),
  byCurrency: z.array(contingencyBalances),
  journal: z.array(contingencyLine),
});
export type WorkedContingencyYear = z.infer<typeof workedYear>;

export const contingencyPreview = workedYear
  .extend({
    obstacles: z.array(z.string()).describe('Why it cannot be booked yet. What is lacking counts as 0.'),
  })
  .meta({ id: 'ContingencyPreview' });
export type ContingencyPreview = z.infer<typeof contingencyPreview>;

export const contingencyYear = workedYear
  .extend({ bookedAt: timestamp, bookedBy: z.string() })
  .meta({ id: 'ContingencyYear' });
export type ContingencyYear = z.infer<typeof contingencyYear>;
