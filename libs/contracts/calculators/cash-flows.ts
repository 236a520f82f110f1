import { z } from 'zod';
import { OUTGO_ITEMS, TRADITIONAL_PLANS } from '#actuarial';
import {
  MOST_AGES,
  bonus,
  claimCosts,
  deathTiming,
  guaranteedMonths,
  interest,
  mortalityBySex,
  mortalitySource,
  surrenderTerms,
} from '../assumptions.ts';
import {
  age,
  amount,
  count,
  currency,
  figure,
  interestRate,
  label,
  policyNumber,
  positiveAmount,
  premiumMode,
  sex,
  share,
  years,
} from '../fields.ts';
import { faultMessage } from '../issue-messages.ts';
import { interestModels } from './scenarios.ts';

export const BASE_STRESS = 'base';
const MOST_STRESSES = 15;

export const multiplier = z.number().min(0).max(100);
const byPolicyYear = (rate: z.ZodNumber): z.ZodArray<z.ZodNumber> => z.array(rate).min(1).max(MOST_AGES);

export const lapseRates = byPolicyYear(share).describe('A year, by policy year. The last goes on.');
export const commissionRates = byPolicyYear(z.number().min(0).max(5)).describe(
  'Shares of the premium, by policy year. The last goes on.',
);

export const ultimateRate = interestRate
  .optional()
  .describe("The forward rate beyond the curve's longest tenor. By default its last goes on.");

export const givenDiscountRates = [interestRate, interestModels[1].extend({ ultimateRate })] as const;

export const expenseFields = {
  perPolicy: amount.describe("A year, at today's prices."),
  ofPremium: share,
  inflation: interestRate.describe('A year, on the amounts.'),
};

export const flowTiming = z
  .enum(['month-start', 'mid-month'])
  .default('month-start')
  .describe('From where everything in a month is discounted.');

const stress = z
  .strictObject({
    mortalityMultiplier: multiplier.describe('On the yearly rates.'),
    lapseMultiplier: multiplier.describe('On the yearly rates.'),
    claimCostMultiplier: multiplier,
    expenseMultiplier: multiplier,
    inflationShift: interestRate,
    interestShift: interestRate.describe('Added to every discount rate.'),
    massLapse: share.describe('The share that is surrendered on the valuation date.'),
  })
  .partial();

export const stresses = z
  .record(label, stress)
  .refine(
    (named) => Object.keys(named).length <= MOST_STRESSES && !(BASE_STRESS in named),
    faultMessage({ code: 'expected-stresses', most: MOST_STRESSES }),
  )
  .default({})
  .describe('By name. Each is projected beside the base.');

export const FLOW_FIGURES = ['premiums', 'claims', ...OUTGO_ITEMS, 'netCashFlow'] as const;
export type FlowFigures = Record<(typeof FLOW_FIGURES)[number], string>;

const flowFields = Object.fromEntries(FLOW_FIGURES.map((name) => [name, figure])) as Record<
  keyof FlowFigures,
  typeof figure
>;

export const flowFigures = z
  .object(flowFields)
  .describe(
    '`claims` is deaths, hospital claims, maturities and annuity payments together. `netCashFlow` is premiums less all that is paid out. Each is rounded by itself.',
  )
  .meta({ id: 'CashFlows' });

const listedPolicy = z.strictObject({
  id: policyNumber.optional().describe('By default its place in the list, from 1.'),
  plan: z.enum(TRADITIONAL_PLANS),
  sex: sex.optional().describe('Needed where `mortality` is by sex.'),
  issueAge: age,
  termYears: years.optional().describe('Not for whole life. Without it, medical cover is for life.'),
  payingYears: years.optional().describe('By default as long as the cover.'),
  elapsedMonths: count.max(1800).describe('The policy months begun. 0 is a policy that starts today.'),
  sumAssured: positiveAmount,
  premium: amount.describe('One payment.'),
  premiumMode: premiumMode.default('monthly'),
  count: z.number().positive().max(1e9).default(1).describe('The policies that it stands for.'),
  bonus: bonus.optional(),
  guaranteedMonths: guaranteedMonths.optional(),
  claimCosts: claimCosts.optional(),
  basis: z
    .strictObject({ mortality: mortalitySource, interest, deathTiming })
    .optional()
    .describe('The pricing basis, which gives its cash values. Without it, a lapse gets nothing.'),
  surrender: surrenderTerms.optional(),
});
export type ListedPolicy = z.infer<typeof listedPolicy>;

export const cashFlowsInput = z.strictObject({
  currency,
  discountRate: z.union(givenDiscountRates).describe('A rate, or the forwards of a curve of par yields.'),
  timing: flowTiming,
  mortality: z.union([mortalitySource, mortalityBySex]),
  lapseRates: lapseRates.default([0]),
  commissionRates: commissionRates.default([0]),
  expenses: z.strictObject(expenseFields).partial().default({}),
  stresses,
  policies: z.array(listedPolicy).min(1).max(10_000),
});
export type CashFlowsInput = z.infer<typeof cashFlowsInput>;

export const cashFlowsOutput = z.object({
  currency,
  presentValues: flowFigures,
  grossPremiumReserve: figure.describe('The present value of all that is paid out, less that of premiums.'),
  stresses: z.array(z.object({ stress: z.string(), ...flowFields })).describe('Present values.'),
  policies: z.array(z.object({ id: z.string(), ...flowFields })).describe('Present values.'),
  months: z.array(z.object({ month: count, inForce: z.number(), ...flowFields })),
  warnings: z.array(z.string()),
});
