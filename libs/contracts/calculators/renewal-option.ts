import { z } from 'zod';
import { mortalitySource, renewalOption } from '../assumptions.ts';
import { age, years } from '../fields.ts';
import { faultMessage } from '../issue-messages.ts';

const level = z.number().positive().max(100);
const policies = z.number().positive().max(1e9);

const comparison = z
  .strictObject({
    policiesAtIssue: policies.describe('L, each of which pays for the cap.'),
    policiesAtRenewal: policies.describe('l₀, those still in force at renewal.'),
    demand: z
      .array(z.number().min(-1e12).max(1e12))
      .min(1)
      .max(4)
      .describe('How many renew at a level s: the coefficients of 1, s, s² and s³. Held between 0 and l₀.'),
    profitPerRenewal: z
      .number()
      .min(0)
      .max(100)
      .describe("Δe, at renewal, in units of today's renewal premium."),
    price: z
      .number()
      .min(0)
      .max(100)
      .optional()
      .describe("What the cap is sold for. By default the lattice's price."),
    levels: z
      .array(level)
      .max(100)
      .default([0.9, 1, 1.1, 1.2, 1.3, 1.4])
      .describe('Where to show both profits.'),
  })
  .refine((group) => group.policiesAtRenewal <= group.policiesAtIssue, {
    ...faultMessage({ code: 'expected-fewer-at-renewal' }),
    path: ['policiesAtRenewal'],
  });

export const renewalOptionInput = z.strictObject({
  issueAge: age,
  years: years.describe('Until renewal.'),
  mortality: mortalitySource.describe('Until renewal, without a safety margin.'),
  ...renewalOption,
  level: level
    .default(1)
    .describe('Where the renewal premium stands now. Other than 1, the price is a reserve.'),
  comparison: comparison
    .optional()
    .describe('Compares selling the cap with free renewal at an uncapped premium.'),
});

export const renewalOptionOutput = z.object({
  price: z.number().describe("A single premium, per unit of today's renewal premium, on the chosen lattice."),
  uncoupledPrice: z.number(),
  coupledPrice: z.number(),
  years: z.array(
    z.object({
      policyYear: z.int(),
      deathRate: z.number(),
      upProbability: z.number(),
      guaranteeCost: z
        .number()
        .describe("Of fixing this year's death rate at issue, as a share of that rate."),
    }),
  ),
  sensitivities: z.array(
    z.object({ input: z.string(), value: z.number(), price: z.number(), change: z.number() }),
  ),
  comparison: z
    .object({
      breakEvenLevel: z
        .number()
        .optional()
        .describe('Above it the cap loses. Absent if nobody renews at the cap.'),
      profits: z.array(z.object({ level: z.number(), withoutCap: z.number(), withCap: z.number() })),
    })
    .optional(),
  warnings: z.array(z.string()),
});
