import { z } from 'zod';
import { lapseAssumptions, lapseRatesByYear } from './calculators/profit-test.ts';
import { publishedProduct, versionRef } from './catalogue.ts';
import { version } from './fields.ts';
import { valuationBasis } from './valuation-bases.ts';

export const reviewRequest = z.strictObject({
  version: version.optional().describe('Of the product. By default the latest.'),
  basis: valuationBasis.optional().describe('To check for strain, under its rule for policies issued now.'),
  lapses: lapseAssumptions.optional().describe('As assumed in pricing or reserving.'),
  observedLapses: lapseRatesByYear.optional(),
});
export type ReviewRequest = z.infer<typeof reviewRequest>;

const finding = z.object({
  check: z.enum([
    'cash-value',
    'strain',
    'lapse-reliance',
    'surrender-charge',
    'assumed-lapses',
    'minimum-value',
    'filed-table',
  ]),
  message: z.string(),
});
export type Finding = z.infer<typeof finding>;

export const productReview = z
  .object({
    product: versionRef,
    findings: z.array(finding),
    notChecked: z.array(z.string()).describe('What the review could not look at, and why.'),
  })
  .meta({ id: 'ProductReview' });
export type ProductReview = z.infer<typeof productReview>;

export const reviewedProduct = publishedProduct.extend({ review: productReview });
export type ReviewedProduct = z.infer<typeof reviewedProduct>;
