import { z } from 'zod';
import { mortalitySource } from './assumptions.ts';
import { fairValueFigures, lifeExpectancyReport } from './calculators/settlements.ts';
import { versionRef } from './catalogue.ts';
import {
  age,
  amount,
  count,
  currency,
  date,
  figure,
  identifier,
  interestRate,
  label,
  paragraph,
  policyNumber,
  positiveAmount,
  sex,
  timestamp,
  uuid,
  version,
} from './fields.ts';
import { faultMessage } from './issue-messages.ts';
import { policyStatus } from './policies.ts';

export const assessment = z
  .strictObject({
    reports: z.array(lifeExpectancyReport).min(1).max(10).optional(),
    multiple: z
      .number()
      .positive()
      .max(1000)
      .optional()
      .describe('Of standard mortality, in place of reports.'),
    illness: z.enum(['terminal', 'chronic']).optional(),
  })
  .refine(
    ({ reports, multiple }) => (reports === undefined) !== (multiple === undefined),
    faultMessage({ code: 'expected-reports-or-multiple' }),
  );

export const saleRequest = z.strictObject({
  id: identifier.optional().describe('Bidders see it. By default it is random.'),
  policyNumber,
  seller: label.describe("The subject of the seller's token."),
  jurisdiction: identifier,
  broker: label.optional(),
  assessment,
  mortality: mortalitySource.optional().describe("The standard table. By default the product's."),
  investorYield: interestRate.describe('For the fair value.'),
  waitingException: identifier.optional(),
  financed: z.boolean().default(false).describe('The premiums were financed in order to sell the policy.'),
  lowRatedInsurer: z.boolean().default(false),
  acceleratedBenefit: amount.optional().describe('What the insurer would pay in advance on illness.'),
  disclosures: z.array(identifier).max(50).default([]),
  listing: paragraph.default(''),
  biddingSeconds: z
    .int()
    .min(1)
    .max(90 * 86_400),
  minVersion: version.optional(),
});
export type SaleRequest = z.infer<typeof saleRequest>;

export const SALE_STATUSES = [
  'bidding',
  'deciding',
  'awarded',
  'transferred',
  'paid',
  'final',
  'unsold',
  'cancelled',
  'unpaid',
  'rescinded',
] as const;
export type SaleStatus = (typeof SALE_STATUSES)[number];

export const bidRequest = z.strictObject({
  investorPrice: positiveAmount,
  sellerPrice: positiveAmount.describe('What the seller receives.'),
  fees: z
    .record(label, amount)
    .refine((fees) => Object.keys(fees).length <= 20, faultMessage({ code: 'expected-fewer-fees' }))
    .default({}),
});
export type BidRequest = z.infer<typeof bidRequest>;

export const bid = z
  .object({
    investorPrice: figure,
    sellerPrice: figure,
    fees: z.record(z.string(), figure),
    providerMargin: figure,
    placedAt: timestamp,
  })
  .meta({ id: 'Bid' });
export type Bid = z.infer<typeof bid>;

/** What bidders know: nothing in it names the insured, the seller or the policy. */
export const offering = z.object({
  currency,
  plan: z.string(),
  sex,
  age,
  deathBenefit: figure.describe('Less loans.'),
  maturityBenefit: figure,
  annualPremium: figure,
  remainingYears: count,
  payingYears: count,
  lifeExpectancyMonths: z.number(),
  illness: z.string().optional(),
  listing: z.string(),
});
export type Offering = z.infer<typeof offering>;

const floor = z.object({
  surrenderValue: figure.describe('A bid must give the seller more than this.'),
  statutoryMinimum: figure.describe('And at least this.'),
});
export type Floor = z.infer<typeof floor>;

const repayment = z.object({
  price: figure,
  premiums: figure.describe('What the buyer has paid the insurer.'),
  total: figure,
});

export const sale = z
  .object({
    id: z.string(),
    policyNumber,
    seller: z.string(),
    jurisdiction: versionRef,
    status: z.enum(SALE_STATUSES),
    reason: z.string().optional(),
    closesAt: timestamp,
    dueOn: date.optional().describe('The last day to decide, pay or rescind, as the status has it.'),
    offering,
    fairValue: fairValueFigures,
    floor: floor.optional().describe("Today's, until the award."),
    paidUpSum: figure.optional(),
    bids: z
      .array(bid.extend({ id: uuid, bidder: z.string() }))
      .optional()
      .describe('Best first. Sealed from everyone until the deadline.'),
    buyer: z.string().optional(),
    paidOn: date.optional(),
    repayment: repayment.optional().describe('What a rescission owes the buyer.'),
  })
  .meta({ id: 'Sale' });
export type Sale = z.infer<typeof sale>;

export const listing = z
  .object({
    id: z.string(),
    jurisdiction: z.string(),
    status: z.enum(['open', 'closed', 'won']),
    closesAt: timestamp,
    offering,
    floor: floor.optional(),
    yourBid: bid.optional(),
    won: sale.pick({ status: true, dueOn: true, paidOn: true, repayment: true }).optional(),
  })
  .meta({ id: 'Listing' });
export type Listing = z.infer<typeof listing>;

export const saleAcceptance = z.strictObject({ bid: uuid.describe('The best one, as it was shown.') });
export type SaleAcceptance = z.infer<typeof saleAcceptance>;

export const onDate = z.strictObject({ date: date.optional().describe('By default today.') }).prefault({});
export type OnDate = z.infer<typeof onDate>;

export const healthContact = z.object({ date, nextAllowedOn: date });
export type HealthContact = z.infer<typeof healthContact>;

export const pool = z.object({
  investor: z.string(),
  holdings: z.array(
    z.object({
      sale: z.string(),
      currency,
      status: z.enum([...policyStatus.options, 'resold']),
      deathBenefit: figure,
      price: figure,
      paidSince: figure,
      received: figure,
      nextPremium: figure.optional(),
      nextDueDate: date.optional(),
      value: figure,
      realisedYield: z.number().optional(),
    }),
  ),
  totals: z.array(
    z.object({
      currency,
      policies: count,
      invested: figure,
      received: figure,
      value: figure,
      realisedYield: z.number().optional().describe('On the policies that have ended.'),
    }),
  ),
});
export type InvestorPool = z.infer<typeof pool>;

export const underwriterRecord = z.object({
  underwriters: z.array(
    z.object({
      underwriter: z.string(),
      lives: count,
      deaths: count,
      expectedDeaths: z.number(),
      actualToExpected: z.number().optional(),
    }),
  ),
});
export type UnderwriterRecord = z.infer<typeof underwriterRecord>;

export const saleStep = z.discriminatedUnion('step', [
  z.object({
    step: z.literal('awarded'),
    saleId: z.string(),
    policyNumber,
    by: z.string(),
    buyer: label,
    listedVersion: version,
  }),
  z.object({
    step: z.literal('finalised'),
    saleId: z.string(),
    policyNumber,
    by: z.string(),
    rescissionEndedOn: date,
  }),
  z.object({ step: z.enum(['rescinded', 'unpaid']), saleId: z.string(), policyNumber, by: z.string() }),
]);
export type SaleStep = z.infer<typeof saleStep>;
