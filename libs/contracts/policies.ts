import { z } from 'zod';
import { versionRef } from './catalogue.ts';
import {
  age,
  allocation,
  amount,
  count,
  currency,
  date,
  identifier,
  interestRate,
  label,
  minCataloguePosition,
  month,
  pageQuery,
  policyNumber,
  positiveAmount,
  premiumMode,
  sex,
  timestamp,
  version,
  years,
} from './fields.ts';
import { customIssue } from './issue-messages.ts';
import { dividendOption } from './policy-benefits.ts';
import { proposal } from './premium-quotes.ts';
import { substandard, variants } from './product-terms.ts';
import { annuityForm } from './account-products.ts';
import { hospitalRecord, riders } from './riders.ts';
import { transaction } from './transactions.ts';

/** Statuses in which the insurer still owes something, so a month-end values the policy. */
export const IN_FORCE_STATUSES = ['in-force', 'in-grace', 'paid-up', 'extended-term', 'annuity'] as const;
export const ENDED_STATUSES = [
  'lapsed',
  'surrendered',
  'died',
  'matured',
  'expired',
  'cancelled',
  'benefit-paid',
] as const;

export const policyStatus = z.enum([...IN_FORCE_STATUSES, ...ENDED_STATUSES]);
export type PolicyStatus = z.infer<typeof policyStatus>;

export function isInForce(status: PolicyStatus): boolean {
  return (IN_FORCE_STATUSES as readonly PolicyStatus[]).includes(status);
}

const loan = z.object({
  principal: amount,
  interest: amount.describe('Accrued by `asOf`.'),
  asOf: date,
  rate: interestRate.optional().describe('Where it is a declared rate.'),
});
export type Loan = z.infer<typeof loan>;

export const policyState = z
  .object({
    status: policyStatus,
    administration: z
      .enum(['administered', 'mirrored'])
      .default('mirrored')
      .describe('A mirrored policy is administered elsewhere, and only later extracts change it.'),
    product: versionRef,
    currency,
    issueDate: date,
    insured: z.object({ name: label.optional(), sex, birthDate: date.optional() }),
    issueAge: age,
    owner: label.optional(),
    beneficiary: label.optional(),
    sumAssured: positiveAmount,
    termYears: years.optional().describe('Absent for whole life.'),
    payingYears: years.optional().describe('Absent where premiums last as long as the cover.'),
    premiumMode,
    ...variants,
    substandard: substandard.optional(),
    renewalGuarantee: z.boolean().optional(),
    premium: amount.describe('One modal premium.'),
    paidToDate: date
      .optional()
      .describe(
        'When the first unpaid premium falls due. Absent for a single premium, or a policy made paid-up.',
      ),
    graceEndsOn: date.optional().describe('The last day on which the premium due can be paid.'),
    suspense: amount
      .optional()
      .describe("The owner's money in hand: short and advance payments, or a lapsed policy's value."),
    loan: loan.optional(),
    extendedTerm: z.object({ endsOn: date, pureEndowment: amount }).optional(),
    renewal: z
      .object({
        afterYears: years.describe('From issue to the start of the present term.'),
        previousPremium: amount,
      })
      .optional(),
    conversion: z
      .object({
        originalIssueDate: date,
        withheld: amount.describe('From the cash value, in the first policy month.'),
      })
      .optional(),
    deposit: z
      .object({
        balance: amount,
        asOf: date,
        rate: interestRate,
        rateFrom: date,
        rateUntil: date,
        indexRate: interestRate
          .optional()
          .describe(
            'The index, or what a new contract would have been credited, on `rateFrom`, where that is not `rate`. The adjustment starts from it.',
          ),
        minimumValue: z
          .object({ amount, asOf: date, rate: interestRate })
          .optional()
          .describe('The floor under its surrender value, where the product has a `minimumValue`.'),
      })
      .optional()
      .describe("A fixed annuity's account."),
    units: z.record(identifier, amount).optional().describe("A variable annuity's account, by fund."),
    guarantee: z
      .object({
        asOf: date,
        accountValue: amount,
        fees: amount.describe('Taken for the living guarantees by then.'),
        highestValue: amount.optional().describe('On any anniversary, for a ratchet.'),
      })
      .optional(),
    guaranteeClaim: amount
      .optional()
      .describe(
        "What a variable annuity's guarantees added to its account, at a death or the end of its term.",
      ),
    freeWithdrawn: z.object({ completedYears: count, amount }).optional(),
    annuity: z
      .object({ startDate: date, startAge: age, payment: amount, paymentsMade: count, ...annuityForm })
      .optional(),
    sale: z
      .object({
        id: z.string(),
        owner: label.optional(),
        beneficiary: label.optional(),
        diedOn: date.optional(),
        excluded: z.boolean().optional(),
      })
      .optional()
      .describe('A sale that is not final, with the parties to restore and any death that waits on it.'),
    lapse: z
      .object({ value: amount.describe('What the lapse released, before the loan.'), loan: loan.optional() })
      .optional()
      .describe('What a reinstatement restores.'),
    billed: z
      .array(z.object({ issueDate: date, from: date, until: date, premium: amount }))
      .optional()
      .describe(
        'After a correction, what was paid for each premium that fell due from `from` and before `until`.',
      ),
    riders: riders.optional().describe("The policy's other fields are its main cover's."),
    dividends: z
      .object({
        option: dividendOption.optional().describe("By default the product's."),
        accumulated: z
          .object({ balance: amount, asOf: date, rate: interestRate.optional() })
          .optional()
          .describe('What has been left at interest.'),
        held: amount.optional().describe('Earned, and waiting for an anniversary on which they are paid.'),
        additions: positiveAmount.optional().describe('The paid-up sum that they have bought.'),
      })
      .optional(),
    waiver: z
      .object({ from: date, until: date.optional() })
      .optional()
      .describe('The insurer pays the premiums that fall due after `from`, up to and on `until`.'),
    hospital: hospitalRecord.optional(),
    livingNeedsPaid: amount.optional().describe('The death benefit that has been paid early.'),
    income: z
      .object({
        startDate: date,
        paymentsMade: count,
        streams: z.array(
          z.object({ cover: identifier, payment: amount, payments: count, rate: interestRate }),
        ),
      })
      .optional()
      .describe('Family income that is being paid monthly, after the policy has ended.'),
    endedOn: date.optional(),
  })
  .superRefine((policy, context) => {
    const paying =
      policy.premiumMode !== 'single' && (policy.status === 'in-force' || policy.status === 'in-grace');
    const needed = {
      paidToDate: paying,
      extendedTerm: policy.status === 'extended-term',
      annuity: policy.status === 'annuity',
    };
    for (const field of ['paidToDate', 'extendedTerm', 'annuity'] as const) {
      if (needed[field] && !policy[field])
        context.addIssue({
          path: [field],
          ...customIssue({ code: 'field-required.in-status', status: policy.status }),
        });
    }
  })
  .meta({ id: 'Policy' });
export type PolicyState = z.infer<typeof policyState>;

/** One step in a policy's history, with the whole policy as it stood afterwards. */
export const policyVersion = z
  .object({
    policyNumber,
    version: version.describe('From 1, without gaps.'),
    effectiveDate: date,
    accountingMonth: month,
    recordedAt: timestamp.optional(),
    recordedBy: z.string().optional(),
    transaction,
    policy: policyState,
  })
  .meta({ id: 'PolicyVersion' });
export type PolicyVersion = z.infer<typeof policyVersion>;

export const issueRequest = proposal.extend({
  policyNumber: policyNumber.optional().describe('By default the next in a series.'),
  owner: label.optional(),
  beneficiary: label.optional(),
  allocation: allocation.optional(),
  minCataloguePosition,
});
export type IssueRequest = z.infer<typeof issueRequest>;

export const asAtQuery = z.strictObject({ asAt: date.optional().describe('By default the latest version.') });
export type AsAtQuery = z.infer<typeof asAtQuery>;

export const policyView = policyVersion.extend({
  totalPremium: amount
    .optional()
    .describe(
      'Of a policy with riders: the next premium that its owner must pay, for all its covers and with any renewal.',
    ),
  heldUp: z.string().optional().describe('Why a step that is due cannot be taken.'),
  allowedChanges: z
    .array(z.string())
    .describe('The types of change that its status allows. Other rules may still refuse one.'),
});
export type PolicyView = z.infer<typeof policyView>;

export const policiesQuery = pageQuery.extend({
  search: label
    .optional()
    .describe("The start of a policy's number, or of a word in its insured's or owner's name."),
});
export type PoliciesQuery = z.infer<typeof policiesQuery>;

export const bookSummary = z.object({
  policies: count,
  inForce: count,
  heldUp: z
    .object({ count, first: z.array(policyNumber) })
    .describe('Policies with a step that is due and cannot be taken.'),
  pendingChanges: count,
  importsUnderWay: count,
  monthToClose: month.optional().describe('The next in order, once its last day has come.'),
});
export type BookSummary = z.infer<typeof bookSummary>;
