import type {
  Amount,
  CalendarDate,
  ContractClass,
  Figure,
  LivePolicy,
  Money,
  PremiumMode,
  PremiumSchedule,
  TableLookup,
} from '#actuarial';
import type {
  ChangeOf,
  Observation,
  PolicyState,
  PremiumQuote,
  Product,
  ProfitBasis,
  ProfitScenario,
  Proposal,
  RatingCell,
  Sex,
  TraditionalProduct,
  VersionRef,
} from '#contracts';
import type { Language } from '#errors';
import type { MarketKey, MarketView } from '../market/market.ts';
import type { CoverFlows, Outlook } from './cash-flows.ts';
import type { ContractTerms, PremiumTerms } from './contract.ts';
import type { Decision } from './decision.ts';
import type { ProductDesign } from './design.ts';
import type { Exposure } from './exposure.ts';
import type { RowReading } from './extract-row.ts';
import type { AnnuityOption, Liability } from './liability.ts';
import type { ProfitSubject } from './profit-subject.ts';
import type {
  Alteration,
  DeathClaim,
  NonForfeiture,
  PartialSurrender,
  ValueProjection,
  Worth,
} from './worth.ts';

// What a kind of cover must provide. Everything outside `covers/` works through these, and never asks for the kind.

/** The catalogue as rules see it. It answers only what was declared as a `Need`, and loaded, before the rule ran. */
export interface CatalogueView extends MarketView {
  product(ref: VersionRef): RatedProduct;
  /** The named version, or else the latest that is on sale on `date`. */
  productOnSale(id: string, date: CalendarDate, version?: number): RatedProduct;
}

/** The day on which a rule is applied, with what was known for it. */
export interface Day {
  readonly date: CalendarDate;
  readonly catalogue: CatalogueView;
}

/** Something that time will bring about. */
export interface Due<On = Day> {
  date: CalendarDate;
  decide: (on: On) => Decision;
}

/** An entry of `COVER_KINDS`: it puts the kind's rules to one version of a product. */
export type CoverKind<Terms extends Product> = (
  ref: VersionRef,
  terms: Terms,
  tables: TableLookup,
) => RatedProduct;

/** One version of a product with its tables, under the rules of its kind. */
export interface RatedProduct {
  readonly ref: VersionRef;
  readonly terms: Product;
  readonly premiumModes: readonly PremiumMode[];
  /** Whether its premium and values follow from rates. An annuity's follow from what is paid in, and from the market. */
  readonly isRated: boolean;
  /** Whether its cover lasts for life, and so has no term. */
  readonly isForLife: boolean;
  /** The class of Japan's standard rate that a single premium in yen puts it in, if any. */
  readonly singlePremiumClass: ContractClass | undefined;
  readonly hasCashValue: boolean;
  readonly loans: TraditionalProduct['loans'];
  /** Absent where a policy cannot lapse. */
  readonly reinstatementYears: number | undefined;
  readonly design: ProductDesign;

  /** Whether its rules look at the version that is on sale, as a renewal does. */
  readonly readsOtherVersions: boolean;
  /** The figures that its rules may read on a date, for policies that hold these funds. */
  marketKeys(date: CalendarDate, fundsHeld: string[]): MarketKey[];
  /** The figures of a policy's day of issue that opening it, or reading it from an extract, may need besides. */
  issueKeys?(issueDate: CalendarDate): MarketKey[];
  /** The mortality table behind a policy's figures, where the catalogue holds it. */
  tableOf(cell: Pick<RatingCell, 'insured' | 'rateClass'>): VersionRef | undefined;

  /** The terms as they are to be published after `latest`. Whatever would make a quote fail is refused now. */
  toPublish(latest: Product): Product;
  profitSubject(input: ProfitBasis, scenario: ProfitScenario): ProfitSubject;

  /** Refuses what the kind has no meaning for, whether the policy is new or imported. */
  checkProposal(proposal: Proposal & { premiumMode: PremiumMode }): void;
  premium(terms: PremiumTerms): Amount;
  /** Absent for a single premium. */
  premiumSchedule(contract: ContractTerms): PremiumSchedule | undefined;
  quote?(contract: ContractTerms, language: Language): PremiumQuote;
  /** The fields that the first premium opens, such as an account. */
  open(record: PolicyState, day: Day, allocation: Allocation | undefined): Partial<PolicyState>;
  /** The fields that this version needs, and that a policy which was opened elsewhere may lack. */
  adopt?(record: PolicyState, day: Day): Partial<PolicyState>;
  /** The allocation that `open` was given, as far as the record and the figures that it read show it. */
  allocationOf?(record: PolicyState, market: Observation[]): Allocation;
  annuityOption?(sex: Sex): AnnuityOption;

  /** The premium and status that a row of an extract gives. What it leaves out is derived. `record` has the product's premium. */
  readCover(record: PolicyState, day: Day, reading: RowReading): Partial<PolicyState>;
  /** When the cover ends, and as what. `as` is absent where it would go on, so that the extract must say what happened. */
  endOf(record: PolicyState, day: Day): { date: CalendarDate; as: 'expired' | 'matured' | undefined };
  /** The rate that the product itself declares for the guarantee period that the day falls in. */
  declaredRate?(record: PolicyState, day: Day): number | undefined;
  /** The balances, besides any loan, that a row gives for a policy in force. */
  readBalances(record: PolicyState, day: Day, reading: RowReading): Partial<PolicyState>;

  coverOn(record: PolicyState, day: Day): Cover;
}

/** The share of each fund. */
export type Allocation = Record<string, number>;

/** The regular premiums of a cover. */
export interface Billing {
  schedule: PremiumSchedule;
  premiumDueOn: (dueDate: CalendarDate) => Amount;
  /** The last day on which that premium can be paid. */
  graceEnd: (dueDate: CalendarDate) => CalendarDate;
  /** Whether another term, with more premiums, follows this one. */
  renews: boolean;
}

/** One policy's cover on one day. Loans, suspense and sales belong to the policy, and are no business of its. */
export interface Cover {
  /** The day of issue, or of the latest renewal. */
  readonly termStart: CalendarDate;
  readonly endDate: CalendarDate;
  /** Absent for a single premium. */
  readonly billing: Billing | undefined;

  /** `rateShift` moves the current market rate. */
  worth(rateShift?: number): Worth;
  /** What a death pays. One that is `excluded` from the cover gets back what the policy has gathered. */
  deathClaim(excluded: boolean): DeathClaim;
  /** What the end of its term pays, unless it goes on. */
  maturityBenefit(): Amount;
  /** What its guarantees added to the account today, when a death, maturity or annuity left the policy as `ended`. Undefined if it has none. */
  guaranteeClaim?(ended: PolicyState): Amount | undefined;
  /** How it goes on at the end of its term, if it does. */
  goOn?(): Decision | undefined;
  /** What time brings besides premiums and the end of the term. On one day they happen in this order. */
  steps(): Due[];

  /** Absent where it has no value to show. */
  projection?(): ValueProjection;
  /** What a valuation needs of it, with every amount made by `money`. */
  liability<M extends Figure>(money: Money<M>): Liability<M>;
  exposure(): Exposure;
  /** What a best-estimate projection needs of its present term. */
  cashFlows<M extends Figure>(money: Money<M>, outlook: Outlook): CoverFlows;

  // What an owner may choose. A change that a cover leaves out is refused.

  reduceTo?(sumAssured: string): PartialSurrender;
  /** For a policy that is not in arrears. */
  alter?(terms: ChangeOf<'alteration'>): Alteration;
  withdraw?(amount: string, rateShift: number): PartialSurrender;
  switchFunds?(allocation: Allocation): Decision;
  annuitise?(): Decision;
  /** What the cash value, less `debt` and with what other covers have `added`, buys in place of further premiums. */
  nonForfeiture?(debt: Amount, added: Amount): NonForfeiture;
  /** The insurance that an investor would buy. */
  forSale?(): LivePolicy;
}
