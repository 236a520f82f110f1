import { z } from 'zod';
import { ROUNDINGS } from '#actuarial';
import { amount, currency, figure, interestRate, share } from '../fields.ts';

export const mvaInput = z.strictObject({
  currency,
  rounding: z.enum(ROUNDINGS).default('half-up'),
  accountValue: amount,
  contractRate: interestRate.describe('i₁'),
  currentRate: interestRate.describe('i₂'),
  margin: interestRate.default(0),
  remainingMonths: z.number().min(0).max(1800),
  chargeRate: share.default(0),
  cap: share.optional().describe('The largest adjustment either way, as a share of the account value.'),
});

export const mvaOutput = z.object({
  currency,
  accountValue: figure,
  adjustmentRate: z.number(),
  adjustment: figure,
  charge: figure,
  surrenderValue: figure,
});
