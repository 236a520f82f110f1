import { z } from 'zod';
import { type CalendarDate, CONTRACT_CLASSES, PLAN_TYPES, RESERVE_TIMINGS } from '#actuarial';
import { deathTiming, description, interest, mortalityBySex } from './assumptions.ts';
import {
  date,
  identifier,
  minCataloguePosition,
  queryInteger,
  share,
  timestamp,
  version,
  years,
} from './fields.ts';
import { faultMessage } from './issue-messages.ts';
import { lifeRate, lifeValuationRates } from './life-rates.ts';
import { minimumGuaranteeTerms } from './minimum-guarantees.ts';
import { standardRates } from './standard-rates.ts';

export const rateTerms = {
  planType: z.enum([...PLAN_TYPES, 'immediate']),
  guaranteesLaterPremiums: z
    .boolean()
    .default(true)
    .describe('Whether the rate is guaranteed on premiums paid after the first year.'),
  cashSettlement: z.boolean().default(true).describe('Whether the contract can be taken as a lump sum.'),
};

export const zillmer = z.strictObject({
  perSum: share,
  years: years.optional().describe('By default the premium term.'),
});

const valuationRule = z
  .strictObject({
    issuedFrom: date.optional(),
    issuedTo: date.optional().describe('Inclusive.'),
    products: z.array(identifier).min(1).max(1000).optional().describe('By default all.'),
    method: z.enum(['standard', 'carvm', 'crvm']).default('standard'),
    mortality: mortalityBySex,
    guaranteeMortality: mortalityBySex
      .optional()
      .describe('Under CARVM, for contracts with a death guarantee.'),
    annuitantMortality: mortalityBySex
      .optional()
      .describe('For annuities in payment. By default `mortality`.'),
    medicalMortality: mortalityBySex.optional().describe('For medical cover. By default `mortality`.'),
    interest: interest.optional(),
    standardRate: z
      .enum(['by-contract', ...CONTRACT_CLASSES])
      .optional()
      .describe(
        "In place of `interest`: Japan's standard rate at issue, for each contract's own class or for this one.",
      ),
    minimumGuarantee: minimumGuaranteeTerms.optional(),
    valuationRate: z
      .strictObject({
        series: identifier,
        ...rateTerms,
        guaranteeYears: z.number().min(0).optional().describe("By default the policy's own."),
      })
      .optional()
      .describe(
        'Under CARVM, in place of `interest`: the US rate for the year of issue, from a series of bond yields.',
      ),
    lifeRate: lifeRate
      .optional()
      .describe('Under CRVM, in place of `interest`: the US rate for life insurance of the year of issue.'),
    reserveTiming: z.enum(RESERVE_TIMINGS).optional().describe('Under CRVM. By default mean.'),
    renewalGuarantee: z
      .enum(['net', 'gross'])
      .optional()
      .describe("Whether its reserve is net of the rider's future premiums, as it is by default."),
    deathTiming,
    claimCostMultiplier: z
      .number()
      .min(0)
      .max(100)
      .optional()
      .describe("Medical cover is valued on its product's claim costs times this. By default 1."),
    zillmer: zillmer.optional(),
    paidUpMaintenance: z.boolean().default(false),
  })
  .refine(
    ({ issuedFrom = '0', issuedTo = '9' }) => issuedFrom <= issuedTo,
    faultMessage({ code: 'issue-range-reversed' }),
  )
  .refine(
    (rule) =>
      rule.method === 'crvm' ||
      [rule.interest, rule.valuationRate, rule.standardRate].filter((one) => one !== undefined).length === 1,
    faultMessage({ code: 'expected-interest-or-valuation-rate' }),
  )
  .refine(
    (rule) => rule.method !== 'crvm' || (rule.interest === undefined) !== (rule.lifeRate === undefined),
    faultMessage({ code: 'expected-interest-or-life-rate' }),
  )
  .refine(
    (rule) =>
      rule.method === 'crvm'
        ? !rule.zillmer && !rule.paidUpMaintenance
        : !rule.lifeRate && !rule.reserveTiming,
    faultMessage({ code: 'field-of-other-method.crvm' }),
  )
  .refine(
    (rule) => rule.method === 'standard' || !(rule.standardRate ?? rule.minimumGuarantee),
    faultMessage({ code: 'expected-standard-method' }),
  )
  .refine(
    (rule) => !rule.minimumGuarantee || !Array.isArray(rule.interest),
    faultMessage({ code: 'expected-flat-guarantee-rate' }),
  )
  .refine(
    (rule) =>
      rule.method === 'carvm'
        ? !rule.zillmer && !rule.paidUpMaintenance
        : !rule.valuationRate && !rule.guaranteeMortality,
    faultMessage({ code: 'field-of-other-method' }),
  );
export type ValuationRule = z.infer<typeof valuationRule>;

/** The fields of a rule that name mortality. */
export const RULE_TABLES = [
  'mortality',
  'guaranteeMortality',
  'annuitantMortality',
  'medicalMortality',
] as const;

export function ruleCovers(rule: ValuationRule, product: string, issued: CalendarDate): boolean {
  const { issuedFrom = issued, issuedTo = issued, products } = rule;
  return issuedFrom <= issued && issued <= issuedTo && (products?.includes(product) ?? true);
}

export const valuationBasis = z
  .strictObject({
    id: identifier,
    ...description,
    runAtClose: z.boolean().default(true).describe('Value every month on this basis as it closes.'),
    contingency: z
      .strictObject({ perSumAtRisk: share.default(0), perReserve: share.default(0) })
      .prefault({}),
    standardRates: standardRates.optional(),
    rules: z
      .array(valuationRule)
      .min(1)
      .max(200)
      .describe('No two may cover the same product and issue date.'),
  })
  .refine(
    ({ rules, standardRates: classes }) =>
      rules.every(
        ({ standardRate: named }) => !named || (named === 'by-contract' ? classes : classes?.[named]),
      ),
    { path: ['standardRates'], ...faultMessage({ code: 'expected-standard-rates' }) },
  )
  .meta({ id: 'ValuationBasis' });
export type ValuationBasis = z.infer<typeof valuationBasis>;

export const basisRequest = valuationBasis.safeExtend({ minCataloguePosition });
export type BasisRequest = z.infer<typeof basisRequest>;

export const publishedBasis = z.object({
  id: identifier,
  version,
  publishedAt: timestamp,
  publishedBy: z.string(),
  content: valuationBasis,
});
export type PublishedBasis = z.infer<typeof publishedBasis>;

export const valuationRatesQuery = z.strictObject({
  year: queryInteger.pipe(z.int().min(1900).max(2999)),
  basis: identifier.optional().describe("Take the life rates' factors and declared years from this basis."),
  minCataloguePosition: queryInteger.optional(),
});
export type ValuationRatesQuery = z.infer<typeof valuationRatesQuery>;

export const valuationRates = z.object({
  average12: z.number(),
  average36: z.number(),
  immediate: z.number(),
  rates: z.array(
    z.object({
      upToYears: years.optional(),
      guaranteesLaterPremiums: z.boolean(),
      A: z.number(),
      B: z.number(),
      C: z.number(),
    }),
  ),
  life: lifeValuationRates.optional().describe('Absent where the series does not reach back far enough.'),
});
export type ValuationRates = z.infer<typeof valuationRates>;
