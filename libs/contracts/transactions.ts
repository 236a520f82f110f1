import { z } from 'zod';
import {
  allocation,
  amount,
  date,
  figure,
  identifier,
  label,
  positiveAmount,
  premiumMode,
  uuid,
  version,
  years,
} from './fields.ts';
import { posting } from './ledger.ts';
import { figureUsed } from './market.ts';
import { dividendOption } from './policy-benefits.ts';
import { proposal, riderProposal } from './premium-quotes.ts';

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
  'receipt-owed-back',
  'owed-refunded',
  'owed-recovered',
  'owed-written-off',
  'altered',
  'issue-corrected',
  'repriced',
  'cancelled',
  'rider-added',
  'rider-dropped',
  'rider-renewed',
  'rider-ended',
  'riders-lapsed',
  'hospital-claimed',
  'waiver-granted',
  'waiver-ended',
  'premium-waived',
  'living-needs-paid',
  'disability-claimed',
  'income-paid',
  'income-commuted',
  'dividend-allotted',
  'dividends-withdrawn',
  'dividend-option-changed',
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
  kind('reduction', {
    sumAssured: positiveAmount.describe('The sum that stays in force.'),
    rider: identifier.optional().describe('By default the main cover is reduced.'),
  }),
  kind('rider-removal', { rider: identifier }),
  kind('withdrawal', {
    amount: positiveAmount.describe('Taken from the account, before any charge or adjustment.'),
  }),
]);
export type SurrenderChange = z.infer<typeof surrenderChange>;

const cash = z.enum(['stands', 'void']).optional();
const commute = z.boolean().optional().describe('Family income is paid as one sum, and not monthly.');
const operations = z.int().min(0).max(100).optional();
const party = label.nullable().optional().describe('Null clears it.');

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
    kind('parties', { owner: party, beneficiary: party }),
    kind('death', {
      excluded: z.boolean().optional().describe('Not covered, so the reserve is refunded.'),
      commute,
    }),
    kind('severe-disability', { commute }),
    kind('commutation', {}),
    kind('hospital', {
      admittedOn: date
        .optional()
        .describe("The stay runs from this day to the change's own. Absent if there was none."),
      cause: label
        .optional()
        .describe('A code that related stays share. Stays without one are related to each other.'),
      surgeries: operations.describe('During the stay.'),
      outpatientSurgeries: operations,
    }),
    kind('waiver', {}),
    kind('waiver-end', {}),
    kind('living-needs', {
      amount: positiveAmount.optional().describe('Of the death benefit. By default as much as can be.'),
    }),
    kind('rider-addition', riderProposal.shape),
    kind('dividend-option', { option: dividendOption }),
    kind('dividend-withdrawal', { amount: positiveAmount.optional().describe('By default all.') }),
    kind('annuitisation', {}),
    kind('reversal', {
      version,
      cash: cash.describe('Whether its money really moved, and so must be refunded or recovered.'),
    }),
    kind('alteration', {
      premiumMode: premiumMode.optional(),
      payingYears: years.optional(),
      termYears: years.optional(),
    }),
    kind('correction', {
      insured: proposal.shape.insured.partial().optional(),
      ...proposal.pick({ issueAge: true, sumAssured: true, termYears: true, payingYears: true }).partial()
        .shape,
      rateClass: identifier.nullable().optional().describe('Null for the standard class.'),
      channel: identifier.nullable().optional().describe('Null for none.'),
      substandard: proposal.shape.substandard
        .nullable()
        .describe('In place of all its present ones. Null for none.'),
      productVersion: version
        .optional()
        .describe('Of its present product, in place of the version that it has now.'),
      adjust: z
        .enum(['premium', 'sum'])
        .optional()
        .describe(
          'By default the difference in premiums is charged or refunded. With `sum`, the sum becomes what the premium would have bought.',
        ),
    }),
    kind('cancellation', {
      reason: z.enum(['cooling-off', 'issued-in-error', 'non-disclosure']),
      cash: cash.describe('`void` if the first premium never came. By default it is refunded with the rest.'),
      premiumsBefore: amount
        .optional()
        .describe('What a migrated policy had paid by then. By default its premium for each due date.'),
    }),
    kind('owed-refund', {
      amount: positiveAmount.optional().describe('By default all that is in `refunds-due`.'),
    }),
    kind('owed-recovery', {
      amount: positiveAmount.optional().describe('By default all that is in `amounts-to-recover`.'),
      writeOff: z.boolean().optional().describe('It is given up, and not received.'),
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
    market: z.array(figureUsed).optional(),
    reverses: version.optional(),
    redoes: version.optional(),
    quoteId: uuid.optional(),
    importId: uuid.optional(),
    previousAsAt: date
      .optional()
      .describe('The date of the last extract that showed the version before this one.'),
  })
  .meta({ id: 'Transaction' });
export type Transaction = z.infer<typeof transaction>;
