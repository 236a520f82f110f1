import { Amount, afterLoad } from '#actuarial';
import {
  type AccountProduct,
  type PolicyState,
  type ProfitBasis,
  type ProfitScenario,
  type Proposal,
  type Sex,
  isInForce,
} from '#contracts';
import { InputError } from '#errors';
import { type MarketKey, marketDay } from '../../market/market.ts';
import type { Allocation, Cover, CoverKind, Day, RatedProduct } from '../../model/cover.ts';
import type { ProductDesign } from '../../model/design.ts';
import { type RowReading, amountIn } from '../../model/extract-row.ts';
import type { AnnuityOption } from '../../model/liability.ts';
import { memoize } from '../../model/memoize.ts';
import { noAnnuity } from '../../model/not-offered.ts';
import { basisFor } from '../../model/tables.ts';
import { type AnnuityAccount, accountStateOf, termEndOf } from './account.ts';
import { type AccountGrowth, accountSubject } from './profit-subject.ts';

/** What sets one kind of account apart. Each function is given the account without that kind's own fields. */
export interface AccountRules<Terms extends AccountProduct> {
  singlePremiumClass: RatedProduct['singlePremiumClass'];
  checkTerms: (terms: Terms) => void;
  design: (terms: Terms) => Pick<ProductDesign, 'gainsOverDeathBenefit' | 'lacksMinimumValue' | 'guarantees'>;
  series: (terms: Terms, fundsHeld: string[]) => Omit<MarketKey, 'date'>[];
  /** Those that it reads only for the day of issue. */
  seriesAtIssue?: (terms: Terms) => Omit<MarketKey, 'date'>[];
  /** What a profit test needs to grow the account. */
  growth: (
    terms: Terms,
    input: ProfitBasis & { termYears: number },
    scenario: ProfitScenario,
  ) => AccountGrowth;
  open: (
    account: AnnuityAccount<Terms>,
    invested: Amount,
    allocation: Allocation | undefined,
  ) => Partial<PolicyState>;
  adopt?: (account: AnnuityAccount<Terms>) => Partial<PolicyState>;
  allocationOf?: RatedProduct['allocationOf'];
  declaredRate?: (account: AnnuityAccount<Terms>) => number | undefined;
  readBalances: (account: AnnuityAccount<Terms>, reading: RowReading) => Partial<PolicyState>;
  cover: (account: AnnuityAccount<Terms>) => Cover;
}

function checkProposal(proposal: Proposal): void {
  if (proposal.premiumMode !== 'single')
    throw new InputError({ code: 'annuity-premium-mode' }, 'premiumMode');
  if (proposal.rateClass ?? proposal.channel ?? proposal.substandard ?? proposal.renewalGuarantee)
    throw new InputError({ code: 'annuity-variants' }, 'product');
  if (proposal.termYears === undefined) throw new InputError({ code: 'annuity-term-needed' }, 'termYears');
}

function readCover(record: PolicyState, _day: Day, reading: RowReading): Partial<PolicyState> {
  const premium = amountIn(reading, 'premium') ?? record.premium;
  const { status = 'in-force' } = reading.row;
  if (isInForce(status) && status !== 'in-force' && status !== 'annuity')
    throw new InputError({ code: 'status-not-for-account', status }, 'status');
  return { premium };
}

/** The rules that every annuity with an account shares. */
export function accountKind<Terms extends AccountProduct>(rules: AccountRules<Terms>): CoverKind<Terms> {
  return (ref, terms, tables) => {
    const annuityOption = memoize(2, (sex: Sex): AnnuityOption => {
      const annuity = terms.annuity ?? noAnnuity(terms);
      const { paymentsPerYear, certainYears, forLife } = annuity;
      return { form: { paymentsPerYear, certainYears, forLife }, basis: basisFor(annuity, sex, tables) };
    });
    const on = (record: PolicyState, day: Day): AnnuityAccount<Terms> => ({
      terms,
      state: accountStateOf(record),
      day,
      annuityOption: terms.annuity && (() => annuityOption(record.insured.sex)),
    });
    return {
      ref,
      terms,
      premiumModes: ['single'],
      isRated: false,
      isForLife: false,
      singlePremiumClass: rules.singlePremiumClass,
      hasCashValue: true,
      loans: undefined,
      reinstatementYears: undefined,
      design: {
        pricingInterest: undefined,
        pricedLapseRate: 0,
        channels: [],
        lastChargedYear: terms.surrenderCharges.findLastIndex((charge) => charge > 0),
        chargePerSum: () => 0,
        ...rules.design(terms),
      },

      readsOtherVersions: false,
      marketKeys: (date, fundsHeld) =>
        rules.series(terms, fundsHeld).map((series) => ({ ...series, date: marketDay(terms, date) })),
      issueKeys: (issueDate) =>
        rules.seriesAtIssue?.(terms).map((series) => ({ ...series, date: marketDay(terms, issueDate) })) ??
        [],
      tableOf: () => undefined,

      toPublish() {
        rules.checkTerms(terms);
        return terms;
      },
      profitSubject: (input, scenario) =>
        accountSubject(terms, tables, input, scenario, (termYears) =>
          rules.growth(terms, { ...input, termYears }, scenario),
        ),

      checkProposal,
      premium: ({ sumAssured }) => sumAssured,
      premiumSchedule: () => undefined,
      open: (record, day, allocation) =>
        rules.open(
          on(record, day),
          afterLoad(new Amount(record.premium), terms.frontEndLoad, terms),
          allocation,
        ),
      adopt: (record, day) => rules.adopt?.(on(record, day)) ?? {},
      allocationOf: rules.allocationOf,
      annuityOption,

      readCover,
      endOf: (record) => ({
        date: termEndOf(accountStateOf(record)),
        as: terms.annuity ? undefined : 'matured',
      }),
      declaredRate: (record, day) => rules.declaredRate?.(on(record, day)),
      readBalances: (record, day, reading) => rules.readBalances(on(record, day), reading),

      coverOn: (record, day) => rules.cover(on(record, day)),
    };
  };
}
