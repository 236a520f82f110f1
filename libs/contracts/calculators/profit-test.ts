import { z } from 'zod';
import { deathTiming, interest, mortalitySource } from '../assumptions.ts';
import {
  age,
  amount,
  count,
  currency,
  figure,
  identifier,
  interestRate,
  label,
  positiveAmount,
  sex,
  share,
  years,
} from '../fields.ts';
import { faultMessage } from '../issue-messages.ts';
import { variants } from '../product-terms.ts';
import { product } from '../products.ts';
import { zillmer } from '../valuation-bases.ts';

const multiplier = z.number().min(0).max(100);

const expenses = z
  .strictObject({
    preContract: amount.describe('For each policy, before its first premium.'),
    acquisitionPerSum: share.describe('At issue. For an annuity, the sum is its single premium.'),
    acquisitionPerFirstYear: z.number().min(0).max(10).describe('At issue, on the first premium.'),
    perPolicy: amount.describe('At the start of every year.'),
    perPremium: share.describe('On every premium.'),
    perPremiumByYear: z
      .array(z.number().min(0).max(10))
      .max(150)
      .describe("On each policy year's premium, beside `perPremium`. The last share holds from then on."),
    perSum: share.describe('At the start of each year in which a premium is paid.'),
    paidUpPerSum: share.describe('At the start of each year after that.'),
    perReserve: share.describe('Each year, on the reserve at its end.'),
    perDeath: amount.describe('For each death claim.'),
    perSurrender: amount.describe('For each surrender.'),
    inflation: interestRate.describe('Of the expenses that follow neither the premium nor the reserve.'),
  })
  .partial();
export type ExpenseAssumptions = z.infer<typeof expenses>;

export const lapseRatesByYear = z
  .array(share)
  .max(150)
  .describe(
    'The share of survivors who leave at the end of each policy year. The last rate holds from then on.',
  );

export const lapseAssumptions = z.strictObject({
  rates: lapseRatesByYear,
  dynamic: z
    .strictObject({ sensitivity: multiplier, threshold: share.default(0) })
    .optional()
    .describe('Adds sensitivity × (market rate − credited rate − threshold) to a lapse rate, where above 0.'),
  inTheMoneyMultiplier: multiplier.optional().describe('On lapses while a guarantee stands above the fund.'),
});

const scenario = z.strictObject({
  name: label,
  lapseMultiplier: multiplier.optional(),
  shockLapse: z
    .strictObject({ year: years, rate: share.default(1) })
    .optional()
    .describe("In place of that year's lapse rate."),
  mortalityMultiplier: multiplier.optional(),
  claimCostMultiplier: multiplier.optional().describe('On the claims of medical cover.'),
  interestShift: interestRate.optional().describe('Added to the earned rate in every year.'),
  expenseMultiplier: multiplier.optional(),
  rateSpike: z
    .strictObject({ year: years, by: interestRate })
    .optional()
    .describe('Market rates move during this year and stay there. Surrenders are met by selling bonds.'),
  mva: z
    .enum(['with-margin', 'without-margin', 'none'])
    .optional()
    .describe("How much of the product's adjustment to count. By default, all of it."),
  channel: variants.channel.describe(
    "Another of the product's channels, with its premium, charge and loadings.",
  ),
  expenses: expenses.optional().describe('Each overrides the base figure.'),
  loads: z
    .strictObject({
      frontEndLoad: share.lt(1),
      assetCharge: share,
      surrenderCharges: z.array(share).max(150),
    })
    .partial()
    .optional()
    .describe("Each overrides an account-value product's own."),
});
export type ProfitScenario = Omit<z.infer<typeof scenario>, 'name'>;

/** A policy, and what is taken to happen to it. */
export const profitBasis = z.strictObject({
  product: z
    .union([identifier, product])
    .optional()
    .describe('Without one, give `currency`, `termYears`, `premium`, `mortality` and any yearly values.'),
  currency: currency.optional(),
  sex: sex.default('male'),
  issueAge: age,
  sumAssured: positiveAmount.describe('For an annuity, its single premium.'),
  termYears: years.optional().describe('Not for whole life.'),
  payingYears: years.optional().describe('By default as long as the cover. 1 is a single premium.'),
  ...variants,
  premium: positiveAmount.optional().describe("Yearly, in advance. By default the product's."),
  reserves: z
    .array(amount)
    .max(151)
    .optional()
    .describe('Without a product: at issue and each year-end. The last is paid at maturity.'),
  cashValues: z.array(amount).max(151).optional().describe('Without a product: at issue and each year-end.'),
  expected: z
    .strictObject({ mortality: mortalitySource, interest })
    .partial()
    .optional()
    .describe(
      'Without a product: the basis of the reserves, for the profit by source. By default `mortality` and `earnedRate`.',
    ),
  creditedRate: interestRate
    .optional()
    .describe("Of a fixed annuity. By default the product's rate, or the market rate plus its spread."),
  mortality: mortalitySource.optional().describe("Of the insured lives. By default the product's."),
  deathTiming: deathTiming.unwrap().optional().describe("By default the product's, or mid-year."),
  earnedRate: interest.describe("On the insurer's assets, and on a variable annuity's funds before charges."),
  discountRate: interestRate.describe('The return that the owners require.'),
  marketRate: interestRate.optional().describe('At issue. By default the first earned rate.'),
  bondYears: years
    .optional()
    .describe("The term of the bonds held. By default a fixed annuity's guarantee period, or else 10."),
  lapses: lapseAssumptions.default({ rates: [] }),
  expenses: expenses.optional().describe("By default a traditional product's loadings, or else none."),
  valuation: z
    .strictObject({
      claimCostMultiplier: multiplier.optional(),
      mortality: mortalitySource,
      interest,
      deathTiming,
      zillmer: zillmer.optional(),
      paidUpMaintenance: z.boolean().default(false),
    })
    .optional()
    .describe(
      "For a product's reserves: CARVM for an annuity. By default the pricing basis, or the account.",
    ),
  capital: z
    .strictObject({
      perReserve: share.default(0),
      perSumAtRisk: share.default(0),
      countExcessReserve: z
        .boolean()
        .default(false)
        .describe('A reserve above the cash value serves as capital.'),
    })
    .optional()
    .describe(
      'Held beside the reserve. It earns the earned rate, and so costs the rest of the discount rate.',
    ),
  tax: z
    .strictObject({
      rate: share,
      losses: z
        .enum(['offset', 'carry-forward'])
        .default('offset')
        .describe(
          "A loss saves tax on the company's other profits at once, or only on this policy's later ones.",
        ),
    })
    .optional()
    .describe('Adds the figures after tax. Every other figure, and any target, is before it.'),
});
export type ProfitBasis = z.infer<typeof profitBasis>;

export const profitTestInput = profitBasis.extend({
  scenarios: z.array(scenario).max(20).default([]).describe('Each is compared with the base.'),
});

const measures = z.object({
  premium: figure,
  npv: figure,
  irr: z.number().optional().describe('Absent where there is none or more than one. A warning says which.'),
  margin: z.number().describe('The NPV over the value of premiums.'),
  breakEvenYear: count.optional().describe('From which profits to date, before capital, stay at or above 0.'),
  costOfCapital: figure.optional().describe('Already taken from the NPV.'),
  acquisitionCost: figure,
  recoveryYear: years.optional().describe('The first whose asset share covers its cash value.'),
  npvAfterTax: figure.optional(),
  irrAfterTax: z.number().optional(),
  marginAfterTax: z.number().optional(),
});
export type ProfitMeasures = z.infer<typeof measures>;

const sources = {
  expense: figure.describe('The premium above the net premium, less expenses.'),
  mortality: figure,
  morbidity: figure.optional().describe('For medical cover.'),
  interest: figure,
  surrender: figure,
  reserve: figure.describe("What a floor or a stricter method takes beyond the reserve's recursion."),
};

export const profitTestOutput = z.object({
  currency,
  ...measures.shape,
  scenarios: z.array(z.object({ name: z.string(), ...measures.shape })).optional(),
  years: z
    .array(
      z.object({
        year: years,
        inForce: z.number(),
        premium: figure,
        expenses: figure,
        interest: figure,
        deaths: figure,
        hospitalClaims: figure.optional().describe('For medical cover.'),
        surrenders: figure,
        reserveIncrease: figure,
        profit: figure,
        tax: figure.optional(),
        profitAfterTax: figure.optional(),
        capitalReleased: figure.optional(),
        reserve: figure,
        cashValue: figure,
        assetShare: figure.optional(),
      }),
    )
    .describe('Flows for each policy that starts the year, and balances for each that ends it.'),
  signature: z
    .array(figure)
    .describe('Profit and capital for each policy issued. Index 0 is the day of issue.'),
  signatureAfterTax: z.array(figure).optional(),
  sources: z
    .array(z.object({ year: years, ...sources, profit: figure }))
    .describe("Each year's profit by source. They add up to it exactly."),
  npvBySource: z
    .object({ ...sources, capital: figure.optional() })
    .describe('They add up to the NPV exactly. The acquisition cost is an expense.'),
  warnings: z.array(z.string()),
});

export const targetPremiumInput = profitBasis.extend({
  premium: profitBasis.shape.premium.describe("The trial premium. By default the product's."),
  target: z.discriminatedUnion('method', [
    z.strictObject({
      method: z.literal('equation'),
      yearlyProfit: amount.default('0').describe('For each policy, at the start of each year in force.'),
    }),
    z.strictObject({
      method: z.literal('hoskins'),
      year: years,
      cashValueMultiple: multiplier.describe('The asset share to reach in `year`, over its cash value.'),
    }),
    z.strictObject({
      method: z.literal('anderson'),
      year: years.optional().describe('The last year that counts. By default all do.'),
      profit: amount.describe('The value of profits at issue, for each policy.'),
    }),
    z.strictObject({
      method: z.literal('margin'),
      margin: share.describe('The NPV over the value of premiums.'),
    }),
  ]),
});

export const targetPremiumOutput = profitTestOutput
  .omit({ scenarios: true })
  .extend({ trialPremium: figure });

export const bestPriceInput = profitBasis.omit({ tax: true, expected: true }).extend({
  premium: profitBasis.shape.premium.describe(
    "Today's price, at which sales are 1. By default the product's.",
  ),
  elasticity: z
    .number()
    .min(1.01, faultMessage({ code: 'expected-elasticity-above-one' }))
    .max(50)
    .describe('The percentage of sales lost for each 1% on the price.'),
});

export const bestPriceOutput = z.object({
  currency,
  premium: figure.describe('The price that earns most.'),
  breakEvenPremium: figure,
  prices: z.array(
    z.object({
      price: z.string(),
      premium: figure,
      sales: z.number(),
      npv: figure.describe('For each policy.'),
      earnings: figure.describe('Sales × NPV.'),
    }),
  ),
});
