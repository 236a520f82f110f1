import { z } from 'zod';
import { ROUNDINGS } from '#actuarial';
import { amount, currency, figure, interestRate, share } from '../fields.ts';
import { adjustmentLimit, adjustmentShape } from '../fixed-annuity-terms.ts';
import { faultMessage } from '../issue-messages.ts';

export const mvaInput = z
  .strictObject({
    currency,
    rounding: z.enum(ROUNDINGS).default('half-up'),
    accountValue: amount,
    contractRate: interestRate.describe('i₁'),
    currentRate: interestRate.describe('i₂'),
    margin: interestRate.default(0),
    remainingMonths: z.number().min(0).max(1800).optional().describe('Give this or `remainingDays`.'),
    remainingDays: z.number().min(0).max(55_000).optional(),
    chargeRate: share.default(0),
    freeShare: share.optional().describe('Of the account. It bears neither the charge nor the adjustment.'),
    ...adjustmentShape,
    interestCredited: amount.optional().describe('Needed for a limit to the interest.'),
    minimumValue: amount.optional().describe('A floor, which binds after the charge and the adjustment.'),
  })
  .refine(
    ({ remainingMonths, remainingDays }) => (remainingMonths === undefined) !== (remainingDays === undefined),
    {
      ...faultMessage({ code: 'expected-months-or-days' }),
      path: ['remainingMonths'],
    },
  )
  .refine(
    ({ limitTo = [], limitGainTo = [], interestCredited }) =>
      interestCredited !== undefined || ![...limitTo, ...limitGainTo].includes('interest'),
    { ...faultMessage({ code: 'expected-interest-credited' }), path: ['interestCredited'] },
  );

export const mvaOutput = z.object({
  currency,
  accountValue: figure,
  freeAmount: figure.optional(),
  adjustmentRate: z.number(),
  adjustment: figure,
  limitedTo: adjustmentLimit.optional().describe('The limit that held the adjustment back.'),
  charge: figure,
  minimumValueTopUp: figure.optional(),
  surrenderValue: figure,
});
