import { z } from 'zod';
import { mortalitySource } from '../assumptions.ts';
import { age, allocation, amount, count, currency, figure, identifier, share } from '../fields.ts';
import { faultMessage } from '../issue-messages.ts';
import { guaranteeSteps } from '../account-products.ts';
import {
  MOST_SCENARIOS,
  MOST_SCENARIO_MONTHS,
  calibration,
  interestModels,
  scenarioModel,
  scenarioMonths,
} from './scenarios.ts';

export const tailLevel = z
  .number()
  .min(0)
  .lt(1, faultMessage({ code: 'expected-fraction.below-one' }));

export const capitalTerms = {
  currency,
  seed: z.int32().default(1),
  cteLevel: tailLevel.default(0.9),
  adequacyLevel: tailLevel.default(0.65).describe("The CTE level of AG39's asset adequacy test."),
  lapse: z
    .strictObject({ rate: share, floor: share })
    .describe(
      'The yearly rate falls with the fund below its largest guarantee, to at least `floor` of itself.',
    ),
  expenses: z
    .strictObject({ perPolicy: amount.default('0'), ofFund: share.default(0) })
    .prefault({})
    .describe('Yearly.'),
  incomeTakeUp: share
    .default(1)
    .describe('Of those whose guaranteed income is worth more than their maturity benefit.'),
  hedge: z
    .strictObject({
      haircut: share.describe('The share of the payoff that is not counted.'),
      puts: z
        .array(
          z.strictObject({
            class: identifier.default('equity'),
            notional: amount,
            strike: z.number().positive().max(3).describe("As a share of today's level."),
            months: scenarioMonths,
            value: amount.default('0').describe('What it is carried at, within the starting assets.'),
          }),
        )
        .max(100),
    })
    .optional(),
};
export type CapitalTerms = z.infer<z.ZodObject<typeof capitalTerms>>;

const steppedGuarantee = z.strictObject({ amount, ...guaranteeSteps });
const guarantee = z.union([amount, steppedGuarantee]).default('0');

export const guaranteedContract = {
  age,
  accountValue: amount,
  remainingMonths: scenarioMonths,
  monthsToAnniversary: z.int().min(1).max(12).default(12),
  highestValue: amount
    .optional()
    .describe('On any anniversary so far, or 0 before the first. A ratchet needs it.'),
  deathGuarantee: guarantee,
  maturityGuarantee: guarantee,
  incomeGuarantee: steppedGuarantee
    .extend({
      payoutRate: share.describe('The yearly income for life from maturity, as a share of the amount.'),
      certainYears: age.default(0),
    })
    .optional(),
  assetCharge: share,
};

/** A ratchet cannot be projected without it. */
export function hasHighestValue(contract: z.infer<z.ZodObject<typeof guaranteedContract>>): boolean {
  const { highestValue, deathGuarantee, maturityGuarantee, incomeGuarantee } = contract;
  return (
    highestValue !== undefined ||
    ![deathGuarantee, maturityGuarantee, incomeGuarantee].some(
      (given) => typeof given === 'object' && given.ratchet,
    )
  );
}

const guaranteedPolicy = z
  .strictObject({
    ...guaranteedContract,
    mix: allocation.default({ equity: 1 }).describe('The share of each class.'),
    insurerCharge: share.describe('The part of assetCharge that the insurer keeps.'),
    livingCharge: share
      .default(0)
      .describe('The part of insurerCharge that is for the maturity and income guarantees.'),
    surrenderCharges: z.array(share).max(151).default([]).describe('From the present policy year on.'),
  })
  .refine(
    ({ assetCharge, insurerCharge, livingCharge }) =>
      livingCharge <= insurerCharge && insurerCharge <= assetCharge,
    faultMessage({ code: 'expected-charges-in-order' }),
  )
  .refine(hasHighestValue, faultMessage({ code: 'expected-highest-value' }));

export const guaranteeCapitalInput = z.strictObject({
  ...capitalTerms,
  mortality: mortalitySource,
  annuitantMortality: mortalitySource
    .optional()
    .describe('For a guaranteed income once it is paid. By default, mortality.'),
  discountRate: z
    .union(interestModels)
    .describe('A rate, a par curve whose forwards are taken, or a mean-reverting model.'),
  policies: z.array(guaranteedPolicy).min(1).max(1000),
  scenarios: z
    .union([
      z
        .array(z.array(z.number().positive().max(5)).max(MOST_SCENARIO_MONTHS))
        .min(1)
        .max(MOST_SCENARIOS),
      scenarioModel,
    ])
    .describe("A model, or each scenario's monthly growth factors of equity."),
  reserveHeld: amount.optional().describe('By default the cash values.'),
  livingGuaranteeReserve: amount.default('0'),
});
export type GuaranteeCapitalInput = z.infer<typeof guaranteeCapitalInput>;

export const scenarioResult = z.object({
  scenario: count,
  requirement: figure,
  deficiency: figure,
  worstYear: count.optional(),
});
export type ScenarioResult = z.infer<typeof scenarioResult>;

export const guaranteeCapitalFigures = z.object({
  policies: count,
  cteLevel: z.number(),
  startingAssets: figure,
  totalAssetRequirement: figure,
  standardError: figure,
  reserveHeld: figure,
  capital: figure,
  assetAdequacy: z.object({
    cteLevel: z.number(),
    required: figure,
    livingGuaranteeReserve: figure,
    additionalReserve: figure,
  }),
  calibration,
  worstPaths: z.array(
    z.object({
      scenario: count,
      year: count,
      surplus: figure.describe('Its present value.'),
      equity: z.number().optional().describe('What 1 has grown to.'),
    }),
  ),
  warnings: z.array(z.string()),
});
export type GuaranteeCapitalFigures = z.infer<typeof guaranteeCapitalFigures>;

export const guaranteeCapitalOutput = guaranteeCapitalFigures.extend({
  currency,
  scenarios: z.array(scenarioResult),
});
