import { z } from 'zod';
import { amount, currency, figure, month, pageQuery, policyNumber } from './fields.ts';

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
  'written-off',
  'hospital-benefits',
  'waived-premiums',
  'income-payable',
  'dividends',
  'dividends-accumulated',
  'interest-credited',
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

export const amountsOwed = z
  .object({
    policyNumber,
    currency,
    refund: figure.describe("The policy's balance in `refunds-due`."),
    toRecover: figure.describe('Its balance in `amounts-to-recover`.'),
  })
  .meta({ id: 'AmountsOwed' });
export type AmountsOwed = z.infer<typeof amountsOwed>;

export const amountsOwedQuery = pageQuery.extend({ policyNumber: policyNumber.optional() });
export type AmountsOwedQuery = z.infer<typeof amountsOwedQuery>;
