import { z } from 'zod';
import { versionRef } from './catalogue.ts';
import {
  count,
  currency,
  date,
  figure,
  identifier,
  minCataloguePosition,
  policyNumber,
  positiveAmount,
  queryInteger,
  timestamp,
  uuid,
  version,
} from './fields.ts';
import { adjustmentForm, adjustmentLimit } from './fixed-annuity-terms.ts';
import { faultMessage } from './issue-messages.ts';
import { figureUsed } from './market.ts';
import { surrenderChange, transaction } from './transactions.ts';

export const quoteQuery = z.strictObject({
  date: date.optional().describe('By default today.'),
  minVersion: queryInteger
    .optional()
    .describe('Wait briefly until the replica has this version of the policy.'),
  minCataloguePosition: queryInteger.optional(),
});
export type QuoteQuery = z.infer<typeof quoteQuery>;

const partial = {
  reduceTo: positiveAmount
    .optional()
    .describe('Surrender part of a traditional policy, leaving this sum assured.'),
  rider: identifier.optional().describe('Drop this rider, or with `reduceTo` reduce it.'),
  withdraw: positiveAmount.optional().describe("Take this much from an annuity's account."),
};

export const surrenderValueQuery = quoteQuery.extend({
  ...partial,
  rateMove: z
    .string()
    .regex(/^-?0(\.\d{1,8})?$/, faultMessage({ code: 'expected-fraction' }))
    .transform(Number)
    .pipe(z.number().min(-0.1).max(0.1))
    .optional()
    .describe(
      'The one move of the market rate for `mva.ifRatesMove` to show. The quote itself stays the same.',
    ),
});
export type SurrenderValueQuery = z.infer<typeof surrenderValueQuery>;

const quoteVersions = z.object({
  policy: version,
  product: versionRef,
  table: versionRef.optional(),
  market: z.array(figureUsed).optional(),
});

const freshness = z
  .object({
    caughtUpAt: timestamp
      .optional()
      .describe('The replica had then handled all that was published. Absent if it does not know.'),
    stale: z
      .boolean()
      .describe(
        'That was over 10 seconds ago or is not known, or an event of the policy is a dead letter. The record checks every payout for itself.',
      ),
  })
  .meta({ id: 'Freshness' });

/** What a quote rests on. */
const grounds = {
  versions: quoteVersions,
  freshness: freshness.optional(),
  extract: z
    .object({
      asAt: date.describe('The date of the last extract that showed the policy as it is quoted.'),
      ageDays: count.describe("By the quote's date, or by today if that is earlier."),
      old: z.boolean().describe('Its age is above `HOKEN_EXTRACT_DAYS`.'),
    })
    .optional()
    .describe('Of a policy that is mirrored from extracts.'),
  warnings: z
    .array(z.string())
    .optional()
    .describe(
      'An old extract, and each earlier figure in `versions.market` that stood in for a `wantedDate`.',
    ),
};

const PAYOUT_COMPONENTS = [
  'reserve',
  'accountValue',
  'marketValueAdjustment',
  'surrenderCharge',
  'minimumValueTopUp',
  'withheld',
  'riders',
  'paidUpAdditions',
  'unearnedPremium',
  'dividends',
  'dividendInterest',
  'suspense',
  'unpaidPremiums',
  'loan',
  'loanInterest',
  'writtenOff',
] as const;
export type PayoutComponent = (typeof PAYOUT_COMPONENTS)[number];

export const surrenderValue = z
  .object({
    policyNumber,
    date,
    currency,
    change: surrenderChange,
    payout: figure,
    cashValue: figure.describe('Of the part that is surrendered.'),
    components: z
      .partialRecord(z.enum(PAYOUT_COMPONENTS), figure)
      .describe('Signed, and they add up to `payout`.'),
    covers: z
      .array(
        z.object({
          id: identifier,
          product: versionRef,
          sumAssured: figure,
          cashValue: figure,
          unearnedPremium: figure,
        }),
      )
      .optional()
      .describe(
        'Those given up, where riders or additions are among them. They add up to `cashValue` and the unearned premium.',
      ),
    elapsedMonths: count.optional().describe('Policy months begun and paid for.'),
    paidToDate: date.optional(),
    mva: z
      .object({
        contractRate: z.number(),
        contractRateDate: date,
        currentRate: z.number(),
        currentRateDate: date,
        margin: z.number(),
        cap: z.number().optional(),
        remainingMonths: count,
        remainingDays: z.number().optional().describe('Where time is this over `daysInYear`.'),
        daysInYear: z.number().optional(),
        form: adjustmentForm.optional(),
        index: z.string().optional().describe('The curve that both rates are yields of.'),
        tenorMonths: count.optional().describe('Where the curve was read, if that was rounded up.'),
        limitedTo: adjustmentLimit.optional().describe('The limit that held the adjustment back.'),
        adjustmentRate: z.number(),
        ifRatesMove: z.array(z.object({ by: z.number(), marketValueAdjustment: figure, payout: figure })),
      })
      .optional(),
    freeAmount: figure
      .optional()
      .describe('Of a product with `freeOnSurrender` or `mva.exemptsFree`: the part that is free.'),
    minimumValue: z
      .object({ amount: figure, rate: z.number() })
      .optional()
      .describe("The floor under a fixed annuity's full surrender. `minimumValueTopUp` is what it adds."),
    stepsAhead: z
      .array(z.object({ effectiveDate: date, transaction }))
      .optional()
      .describe(
        'Of a binding quote: what time had brought since `versions.policy`, and the replica did not yet have.',
      ),
    ...grounds,
  })
  .meta({ id: 'SurrenderValue' });
export type SurrenderValue = z.infer<typeof surrenderValue>;

const unavailable = z.object({ unavailable: z.string(), rule: z.string() });
export type Unavailable = z.infer<typeof unavailable>;

export const alternatives = z.object({
  policyNumber,
  date,
  currency,
  loan: z.union([z.object({ available: figure, debt: figure, rate: z.number() }), unavailable]),
  paidUp: z.union([z.object({ sumAssured: figure }), unavailable]),
  extendedTerm: z.union([
    z.object({ sumAssured: figure, endsOn: date, years: count, days: count, pureEndowment: figure }),
    unavailable,
  ]),
  ...grounds,
});
export type Alternatives = z.infer<typeof alternatives>;

export const valueSchedule = z.object({
  policyNumber,
  currency,
  assumption: z.string(),
  years: z.array(
    z.object({ date, age: count, premiumsToPay: figure, cashValue: figure, debt: figure, payout: figure }),
  ),
  ...grounds,
});
export type ValueSchedule = z.infer<typeof valueSchedule>;

export const valueHistory = z.object({
  policyNumber,
  currency,
  points: z.array(
    z.object({
      date,
      basis: z
        .enum(['contract', 'record', 'projection'])
        .describe('Before the record begins, and after today, every premium is taken as paid.'),
      premiumsPaid: figure.optional().describe('Absent where an imported policy does not show them.'),
      cashValue: figure,
      reserve: figure.describe('On the pricing basis. For an annuity, its account.'),
    }),
  ),
});
export type ValueHistory = z.infer<typeof valueHistory>;

export const bindingQuoteRequest = z.strictObject({
  policyNumber,
  ...partial,
  minVersion: version.optional(),
  minCataloguePosition,
});
export type BindingQuoteRequest = z.infer<typeof bindingQuoteRequest>;

export const bindingQuote = z
  .object({
    id: uuid,
    status: z
      .enum(['open', 'expired', 'accepted', 'paid', 'refused', 'reversed'])
      .describe('`accepted` always ends in `paid` or `refused`.'),
    expiresAt: timestamp,
    quotedBy: z.string(),
    acceptedBy: z.string().optional(),
    paidInVersion: version.optional(),
    refusal: z.object({ rule: z.string(), reason: z.string() }).optional(),
    value: surrenderValue,
  })
  .meta({ id: 'BindingQuote' });
export type BindingQuote = z.infer<typeof bindingQuote>;

export const acceptanceRequest = z.strictObject({ minCataloguePosition }).prefault({});
export type AcceptanceRequest = z.infer<typeof acceptanceRequest>;

export const waitQuery = z.strictObject({
  wait: z.stringbool().default(false).describe('Wait briefly for the outcome.'),
});
export type WaitQuery = z.infer<typeof waitQuery>;

export const recalculation = z.object({ matches: z.boolean(), value: surrenderValue });
export type Recalculation = z.infer<typeof recalculation>;

export const acceptedQuote = z.object({ quoteId: uuid, acceptedBy: z.string(), value: surrenderValue });
export type AcceptedQuote = z.infer<typeof acceptedQuote>;
