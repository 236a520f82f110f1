import { z } from 'zod';
import { versionRef } from './catalogue.ts';
import { count, currency, date, figure, policyNumber, queryInteger, version } from './fields.ts';

export const surrenderValueQuery = z.strictObject({
  date: date.optional().describe('By default today.'),
  minVersion: queryInteger
    .optional()
    .describe('Wait briefly until the replica has this version of the policy.'),
});
export type SurrenderValueQuery = z.infer<typeof surrenderValueQuery>;

export const surrenderValue = z
  .object({
    policyNumber,
    date,
    currency,
    payout: figure,
    cashValue: figure,
    components: z
      .object({ reserve: figure, surrenderCharge: figure, withheld: figure, unearnedPremium: figure })
      .describe('Signed, and they add up to `payout`.'),
    elapsedMonths: count.describe('Policy months begun and paid for.'),
    paidToDate: date.optional(),
    versions: z.object({ policy: version, product: versionRef, table: versionRef.optional() }),
  })
  .meta({ id: 'SurrenderValue' });
export type SurrenderValue = z.infer<typeof surrenderValue>;
