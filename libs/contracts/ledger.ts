import { z } from 'zod';
import { amount, currency, figure, month } from './fields.ts';

export const ACCOUNTS = [
  'cash',
  'premium-income',
  'suspense',
  'policy-loans',
  'loan-interest-income',
  'death-benefits',
  'maturity-benefits',
  'surrender-benefits',
  'annuity-benefits',
  'corrections',
  'refunds-due',
  'amounts-to-recover',
  'opening-balances',
] as const;
export type Account = (typeof ACCOUNTS)[number];

/** One debit and its equal credit, so no entry can be out of balance. */
export const posting = z
  .object({ debit: z.enum(ACCOUNTS), credit: z.enum(ACCOUNTS), amount })
  .meta({ id: 'Posting' });
export type Posting = z.infer<typeof posting>;

export const trialBalance = z.object({
  month,
  closed: z.boolean().describe('Until then, more entries may come.'),
  accounts: z.array(z.object({ currency, account: z.enum(ACCOUNTS), debits: figure, credits: figure })),
});
export type TrialBalance = z.infer<typeof trialBalance>;
