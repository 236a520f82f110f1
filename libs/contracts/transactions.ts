import { z } from 'zod';
import { allocation, amount, figure, label, positiveAmount, uuid, version } from './fields.ts';
import { posting } from './ledger.ts';
import { observation } from './market.ts';
import { proposal } from './premium-quotes.ts';

export const TRANSACTION_TYPES = [
  'issued',
  'imported',
  'updated',
  'migrated',
  'premium-due',
  'premium-received',
  'premium-applied',
  'premium-lent',
  'suspense-refunded',
  'lapsed',
  'reinstated',
  'loan-made',
  'loan-repaid',
  'loan-interest-added',
  'sum-reduced',
  'withdrawn',
  'funds-switched',
  'made-paid-up',
  'term-extended',
  'converted',
  'parties-changed',
  'death-claimed',
  'surrendered',
  'matured',
  'expired',
  'renewed',
  'rate-reset',
  'guarantee-marked',
  'annuitised',
  'annuity-paid',
  'sold',
  'sale-finalised',
  'sale-undone',
  'death-notified',
  'reversed',
  'corrected',
] as const;
export type TransactionType = (typeof TRANSACTION_TYPES)[number];

const kind = <Type extends string, Shape extends z.ZodRawShape>(
  type: Type,
  shape: Shape,
): z.ZodObject<{ type: z.ZodLiteral<Type> } & Shape, z.core.$strict> =>
  z.strictObject({ type: z.literal(type), ...shape });

/** The changes that pay out a surrender value, and so can be quoted. */
export const surrenderChange = z.discriminatedUnion('type', [
  kind('surrender', {}),
  kind('reduction', { sumAssured: positiveAmount.describe('The sum that stays in force.') }),
  kind('withdrawal', {
    amount: positiveAmount.describe('Taken from the account, before any charge or adjustment.'),
  }),
]);
export type SurrenderChange = z.infer<typeof surrenderChange>;

/** What someone can ask to have done to a policy. */
export const change = z
  .discriminatedUnion('type', [
    kind('premium', {
      amount: positiveAmount,
      reference: label.optional().describe('Tells apart payments of one amount on one day.'),
    }),
    kind('refund', {}),
    kind('reinstatement', { amount: amount.describe('The premiums in arrears. Any more repays the loan.') }),
    kind('loan', { amount: positiveAmount }),
    kind('repayment', { amount: positiveAmount.optional().describe('By default the whole debt.') }),
    ...surrenderChange.options,
    kind('switch', { allocation }),
    kind('paid-up', {}),
    kind('extended-term', {}),
    kind('conversion', proposal.omit({ issueDate: true, insured: true, issueAge: true }).shape),
    kind('parties', { owner: label.optional(), beneficiary: label.optional() }),
    kind('death', { excluded: z.boolean().optional().describe('Not covered, so the reserve is refunded.') }),
    kind('annuitisation', {}),
    kind('reversal', {
      version,
      cash: z
        .enum(['stands', 'void'])
        .optional()
        .describe('Whether its money really moved, and so must be refunded or recovered.'),
    }),
  ])
  .meta({ id: 'Change' });
export type Change = z.infer<typeof change>;
export type ChangeOf<Type extends Change['type']> = Extract<Change, { type: Type }>;

export const transaction = z
  .object({
    type: z.string(),
    request: z
      .record(z.string(), z.unknown())
      .optional()
      .describe('The change that was asked for. Absent where time brought it.'),
    amounts: z.record(z.string(), figure).optional(),
    postings: z.array(posting).optional(),
    changed: z.record(z.string(), z.unknown()).optional().describe('The fields of the policy that it set.'),
    cleared: z.array(z.string()).optional().describe('The fields that it removed.'),
    market: z.array(observation).optional(),
    reverses: version.optional(),
    redoes: version.optional(),
    quoteId: uuid.optional(),
    importId: uuid.optional(),
  })
  .meta({ id: 'Transaction' });
export type Transaction = z.infer<typeof transaction>;
