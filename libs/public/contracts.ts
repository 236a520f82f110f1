// `hoken/contracts`. A name that is released here stays for good, so list only what a user's program needs.

import type { AccountProduct, Product } from '#contracts';

// Errors
export { type Language, type Message, type MessageCode, Refusal, sentence } from '#errors';

// Calculators
export {
  type CapitalTerms,
  type EquityFit,
  type ExpenseAssumptions,
  type FairValueFigures,
  type GuaranteeCapitalFigures,
  type GuaranteeCapitalInput,
  type ProfitBasis,
  type ProfitMeasures,
  type ProfitScenario,
  type ScenarioResult,
  annuitantTableInput,
  annuitantTableOutput,
  bestPriceInput,
  bestPriceOutput,
  calibration,
  capitalTerms,
  carvmInput,
  carvmOutput,
  carvmTable,
  endowmentYieldsInput,
  endowmentYieldsOutput,
  equityFitInput,
  equityFitOutput,
  equityQuantilesInput,
  equityQuantilesOutput,
  fairValueFigures,
  graduationInput,
  graduationOutput,
  guaranteeCapitalFigures,
  guaranteeCapitalInput,
  guaranteeCapitalOutput,
  interestModels,
  lapseAssumptions,
  lifeExpectancyReport,
  minimumBiasInput,
  minimumBiasOutput,
  mvaInput,
  mvaOutput,
  policyValuesInput,
  policyValuesOutput,
  poolRiskInput,
  poolRiskOutput,
  profitBasis,
  profitTestInput,
  profitTestOutput,
  ratingFactorsInput,
  ratingFactorsOutput,
  regimes,
  renewalOptionInput,
  renewalOptionOutput,
  scenarioModel,
  scenarioResult,
  settlementSpreadInput,
  settlementSpreadOutput,
  settlementValueInput,
  settlementValueOutput,
  targetPremiumInput,
  targetPremiumOutput,
  valuationRateInput,
  valuationRateOutput,
} from '#contracts';

// Common fields and problems
export {
  type ExportQuery,
  type FieldFault,
  type Page,
  type PageQuery,
  type ProblemDetails,
  type SerialPageQuery,
  type Sex,
  currency,
  exportQuery,
  page,
  pageQuery,
  premiumMode,
  problemDetails,
  serialPageQuery,
  sex,
  validate,
  ValidationError,
} from '#contracts';

// Events
export {
  type CloudEvent,
  type EventFamily,
  CAPITAL_FINISHED,
  CAPITAL_SHARD_ASSIGNED,
  cloudEvent,
  CONTINGENCY_BOOKED,
  ITEM_PUBLISHED,
  PERIOD_CLOSED,
  POLICY_CHANGED,
  QUOTE_ACCEPTED,
  REQUEST_REFUSED,
  SALE_STEPPED,
  SHARD_ASSIGNED,
  VALUATION_FINISHED,
} from '#contracts';

// Operations
export {
  type DeadLetter,
  type Digest,
  type DigestQuery,
  type DiscardOutcome,
  type DiscardRequest,
  type Health,
  type Job,
  type ReplayOutcome,
  type Replicated,
  type Republication,
  type RepublicationRequest,
  type Role,
  type ServiceName,
  type ServiceStatus,
  type Session,
  deadLetter,
  digest,
  digestQuery,
  discardOutcome,
  discardRequest,
  health,
  replayOutcome,
  replicated,
  republication,
  republicationRequest,
  ROLES,
  SERVICE_PATHS,
  SERVICES,
  serviceStatus,
  session,
} from '#contracts';

// Policies, imports and the ledger
export {
  type Account,
  type AsAtQuery,
  type BookSummary,
  type Change,
  type ChangeOf,
  type ChangeOutcome,
  type ChangeRequest,
  type ClosedPeriod,
  type CloseRequest,
  type ControlTotals,
  type ImportJob,
  type ImportNotesQuery,
  type ImportRequest,
  type ImportSummary,
  type IssueOutcome,
  type IssueRequest,
  type Loan,
  type Mapping,
  type PaymentsRequest,
  type PendingChange,
  type PendingQuery,
  type Period,
  type PoliciesQuery,
  type PolicyState,
  type PolicyStatus,
  type PolicyVersion,
  type PolicyView,
  type Posting,
  type RefusedRequest,
  type RowNote,
  type SurrenderChange,
  type TakeOverRequest,
  type Transaction,
  type TransactionType,
  type TrialBalance,
  ACCOUNTS,
  asAtQuery,
  bookSummary,
  change,
  changeOutcome,
  changeRequest,
  closedPeriod,
  closeRequest,
  controlTotals,
  ENDED_STATUSES,
  importJob,
  importNote,
  importNotesQuery,
  importRequest,
  importSummary,
  IN_FORCE_STATUSES,
  isInForce,
  issueOutcome,
  issueRequest,
  mapping,
  paymentsRequest,
  pendingChange,
  pendingQuery,
  period,
  policiesQuery,
  policyState,
  policyStatus,
  policyVersion,
  policyView,
  posting,
  refusedRequest,
  surrenderChange,
  takeOverRequest,
  transaction,
  TRANSACTION_TYPES,
  trialBalance,
} from '#contracts';

// Products and the catalogue
export {
  type AccountProduct,
  type CatalogueContent,
  type CatalogueEntry,
  type CatalogueItem,
  type CatalogueKind,
  type DayQuery,
  type Finding,
  type FixedAnnuityProduct,
  type MarketKind,
  type MarketPublication,
  type MortalityBySex,
  type Observation,
  type PremiumQuote,
  type Product,
  type ProductReview,
  type Proposal,
  type Published,
  type RateBookQuery,
  type ReviewedProduct,
  type ReviewRequest,
  type TraditionalProduct,
  type VariableAnnuityProduct,
  type VersionQuery,
  type VersionRef,
  annuityForm,
  bonus,
  CATALOGUE_CONTENT,
  catalogueEntry,
  catalogueItem,
  cataloguePosition,
  dayQuery,
  fixedAnnuityProduct,
  loadings,
  marketPublication,
  mortalityBySex,
  mortalitySource,
  observation,
  premiumQuote,
  priceImport,
  product,
  productReview,
  proposal,
  publishedProduct,
  publishedTable,
  rateBookQuery,
  renewalOption,
  reviewedProduct,
  reviewRequest,
  surrenderTerms,
  table,
  tableImport,
  traditionalProduct,
  unitPrice,
  variableAnnuityProduct,
  versionQuery,
  versionRef,
  yearValues,
  yieldCurve,
  yieldImport,
} from '#contracts';

// Sales of policies
export {
  type Bid,
  type BidRequest,
  type Floor,
  type HealthContact,
  type InvestorPool,
  type Jurisdiction,
  type Licence,
  type Listing,
  type Offering,
  type OnDate,
  type PublishedJurisdiction,
  type Sale,
  type SaleAcceptance,
  type SaleRequest,
  type SaleStatus,
  type SaleStep,
  type UnderwriterRecord,
  assessment,
  bid,
  bidRequest,
  healthContact,
  jurisdiction,
  licence,
  listing,
  offering,
  onDate,
  pool,
  publishedJurisdiction,
  sale,
  SALE_STATUSES,
  saleAcceptance,
  saleRequest,
  saleStep,
  underwriterRecord,
} from '#contracts';

// Surrenders
export {
  type AcceptanceRequest,
  type AcceptedQuote,
  type Alternatives,
  type BindingQuote,
  type BindingQuoteRequest,
  type PayoutComponent,
  type QuoteQuery,
  type Recalculation,
  type SurrenderValue,
  type SurrenderValueQuery,
  type Unavailable,
  type ValueHistory,
  type ValueSchedule,
  type WaitQuery,
  acceptanceRequest,
  acceptedQuote,
  alternatives,
  bindingQuote,
  bindingQuoteRequest,
  quoteQuery,
  recalculation,
  surrenderValue,
  surrenderValueQuery,
  valueHistory,
  valueSchedule,
  waitQuery,
} from '#contracts';

// Valuations and capital
export {
  type BasisRequest,
  type CapitalDistribution,
  type CapitalRequest,
  type CapitalRun,
  type MovementItem,
  type ProductTotals,
  type PublishedBasis,
  type ReserveExplanation,
  type RiskClass,
  type ScenarioSet,
  type TotalledAmount,
  type Valuation,
  type ValuationAnalysis,
  type ValuationBasis,
  type ValuationException,
  type ValuationRates,
  type ValuationRatesQuery,
  type ValuationRequest,
  type ValuationRule,
  type ValuationsQuery,
  type ValuedPoliciesQuery,
  type ValuedPolicy,
  type WhatIf,
  basisRequest,
  capitalDistribution,
  capitalRequest,
  capitalRun,
  MOVEMENT_ITEMS,
  productTotals,
  publishedBasis,
  reserveExplanation,
  RISK_CLASSES,
  scenarioImport,
  scenarioSet,
  TOTALLED_AMOUNTS,
  valuation,
  valuationAnalysis,
  valuationBasis,
  valuationException,
  valuationRates,
  valuationRatesQuery,
  valuationRequest,
  valuationsQuery,
  valuedPoliciesQuery,
  valuedPolicy,
} from '#contracts';

// Released by accident. They keep working, and are deprecated here only, so that Hoken's own uses are not flagged.
export {
  /** @deprecated An internal helper. */
  type RatingCell,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  age,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  allocation,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  amount,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  assetClass,
  /** @deprecated Import `hoken/asyncapi.json` instead. */
  asyncApiDocument,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  count,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  date,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  deathTiming,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  description,
  /** @deprecated An internal helper. */
  eventFamily,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  figure,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  fundMix,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  guaranteeSteps,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  identifier,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  improvementRates,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  interest,
  /** @deprecated An internal helper. */
  INTEREST_CLASS,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  interestRate,
  /** @deprecated An internal helper. */
  inWords,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  label,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  lapseRatesByYear,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  marketItemId,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  minCataloguePosition,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  month,
  /** @deprecated An internal helper. */
  mortalitySources,
  /** @deprecated An internal helper. */
  MOST_AGES,
  /** @deprecated An internal helper. */
  MOST_CLASSES,
  /** @deprecated An internal helper. */
  MOST_KEYS,
  /** @deprecated An internal helper. */
  MOST_SCENARIO_MONTHS,
  /** @deprecated An internal helper. */
  MOST_SCENARIOS,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  paragraph,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  policyNumber,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  positiveAmount,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  queryInteger,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  rateTerms,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  readOptions,
  /** @deprecated An internal helper. */
  refusalOf,
  /** @deprecated An internal helper. */
  REPLICATION,
  /** @deprecated An internal helper. */
  ruleCovers,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  scenarioCount,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  scenarioMonths,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  seed,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  share,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  tableFields,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  tailLevel,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  timestamp,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  uuid,
  /** @deprecated An internal helper. */
  variants,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  version,
  /** @deprecated An internal helper. */
  withTotals,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  years,
  /** @deprecated A fragment. Use the schema of the whole request or response. */
  zillmer,
} from '#contracts';

export {
  /** @deprecated An internal helper. */
  mortalityOfCell,
  /** @deprecated An internal helper. */
  priceCell,
} from '#rules/covers/insurance/price-cell';

/** @deprecated An internal helper. */
export function isAccountProduct(terms: Product): terms is AccountProduct {
  return terms.plan === 'fixed-annuity' || terms.plan === 'variable-annuity';
}
