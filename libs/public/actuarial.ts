// `hoken/actuarial`. A name that is released here stays for good, so list only what a user's program needs.

// Errors
export { type Language, type Message, type MessageCode, InputError, sentence } from '#errors';

// Account values
export {
  type AccountSurrender,
  type AdjustmentTerms,
  type YieldPoint,
  adjustmentRate,
  grownDeposit,
  surrenderAccount,
  unitsOf,
  yieldAt,
} from '#actuarial';

// Annuities
export { type AnnuityForm, annuityFactor, expectedPayments } from '#actuarial';

// CARVM
export {
  type AssetClass,
  type CarvmReserve,
  type CarvmTable,
  type CarvmYear,
  type DeathGuarantee,
  type DeferredAnnuity,
  type Election,
  type FundMix,
  type PlanType,
  type RateTerms,
  type ShockedGuarantee,
  type ValuationRate,
  type YieldAverages,
  ASSET_CLASSES,
  carvmReserve,
  ELECTIONS,
  greatestPresentValue,
  guaranteeFee,
  PLAN_TYPES,
  RATE_WEIGHTS,
  valuationRate,
  yieldAverages,
} from '#actuarial';

// Curves
export { type Curve } from '#actuarial';

// Dates and policy time
export {
  type AgeBasis,
  type CalendarDate,
  type CalendarMonth,
  addDays,
  addMonths,
  addYears,
  ageOn,
  calendarDate,
  completedYears,
  dateAtPolicyTime,
  daysBetween,
  lastDayOf,
  monthAfter,
  monthOf,
  nextAnniversary,
  policyTime,
  wholeMonthsBetween,
} from '#actuarial';

// Guarantee capital
export {
  type Gains,
  type Guarantee,
  type GuaranteedPolicy,
  type Hedge,
  type Liabilities,
  type PackedBook,
  type ProjectionTerms,
  type RateLapses,
  type RatePolicy,
  type ScenarioOutcome,
  interestDeficiency,
  longestRateTerm,
  longestTerm,
  monthsNeeded,
  NO_GUARANTEE,
  packBook,
  projectBook,
  projectLiabilities,
  projectPlainly,
  Requirement,
  startingAssetsOf,
} from '#actuarial';

// Life settlements
export {
  type FairValue,
  type Investment,
  type Pool,
  blendedMonths,
  expectedPrice,
  fairValue,
  horizonPrice,
  lifeExpectancyMonths,
  multipleFor,
  providerMargin,
  rated,
  reserveRatios,
  survivalFor,
} from '#actuarial';

// Money
export {
  type Currency,
  type Denomination,
  type Rounding,
  Amount,
  CURRENCIES,
  exactAmount,
  formatAmount,
  formatAmounts,
  fromFloat,
  MINOR_DIGITS,
  round,
  ROUNDINGS,
  scale,
  sumOf,
  toFloat,
  ZERO,
} from '#actuarial';

// Mortality
export {
  type AnyTable,
  type GenerationalImprovement,
  type Improvement,
  type MakehamLaw,
  type Mortality,
  type MortalitySource,
  type MortalityTable,
  type RatesByAge,
  type RatesByYear,
  type SelectRates,
  type TableLookup,
  type TableName,
  closingAge,
  deathRates,
  lifetimeYears,
  mortalityFrom,
} from '#actuarial';

// Policy loans
export { type Debt, type LoanTerms, accrue, totalDebt } from '#actuarial';

// Premiums, reserves and cash values
export {
  type BasePremium,
  type Basis,
  type Bonus,
  type CashValue,
  type CashValueStages,
  type Cover,
  type DeathTiming,
  type Duration,
  type ExtendedTerm,
  type Interest,
  type Lapses,
  type LivePolicy,
  type Loadings,
  type ModalFactors,
  type PolicyExpense,
  type PremiumBase,
  type PremiumBreakdown,
  type PremiumMode,
  type PremiumPart,
  type PremiumRules,
  type PresentValues,
  type PricedCover,
  type PricingTerms,
  type RegularMode,
  type ReserveCurve,
  type ReserveFlows,
  type ReserveMethod,
  type SurrenderTerms,
  type TraditionalPlan,
  type YearValues,
  type Zillmer,
  annuityDue,
  assumedLapses,
  basePremium,
  cashValue,
  cashValuePerSum,
  cashValueWarnings,
  coverEnd,
  deathBenefit,
  durationOn,
  expensePerSum,
  extendedTerm,
  extendedTermValue,
  interestInYear,
  interimReserve,
  maturityValue,
  modalFactor,
  modalPremium,
  MONTHS_IN_MODE,
  monthsBegun,
  netLevelReserve,
  paidToWhenCurrent,
  paidUpCost,
  paidUpShare,
  paidUpSum,
  paidUpValue,
  PREMIUM_BASES,
  PREMIUM_MODES,
  PREMIUM_PARTS,
  premiumBreakdown,
  premiumsEnd,
  presentValues,
  priceCover,
  pureEndowment,
  REGULAR_MODES,
  reserveCurve,
  reserveFlows,
  retainedShare,
  STANDARD_MODAL_FACTORS,
  sumAfter,
  sumOnDeath,
  TRADITIONAL_PLANS,
  unearnedPremium,
  valuationValues,
  yearlyPremiums,
  yearlyValues,
  zillmerReserve,
} from '#actuarial';

// Present values and rates of return
export { type CashFlow, internalRates, irr, presentValue } from '#actuarial';

// Profit testing
export {
  type AccountTerms,
  type AccountValuation,
  type CapitalRule,
  type Contract,
  type ContractYear,
  type Expenses,
  type Experience,
  type LapseTerms,
  type Market,
  type MarketTerms,
  type ProfitTarget,
  type ProfitValue,
  type ProjectedYear,
  type Projection,
  type ValuationTerms,
  accountContract,
  bestPremium,
  bondMarket,
  breakEvenYear,
  demandAt,
  lapseRates,
  profitSignature,
  profitValue,
  projectProfits,
  ratesOfReturn,
  recoveryYear,
  solvePremium,
  targetSurplus,
  traditionalContract,
} from '#actuarial';

// Rate classes
export { type RankedFactor, type RatingCell, type Tariff, minimumBias, rankFactors } from '#actuarial';

// Scenarios
export {
  type CalibrationPoint,
  type FundModel,
  type InterestModel,
  type MeanReversion,
  type Regime,
  type Regimes,
  type Scenario,
  ACADEMY_REGIMES,
  calibrate,
  CALIBRATION_YEARS,
  classNames,
  discountFactors,
  EQUITY,
  equityQuantiles,
  fitRegimes,
  fundGenerator,
  impliedForwards,
  interestPath,
  interestScenario,
  regimesLikelihood,
  stationaryShare,
  wealthAfter,
} from '#actuarial';

// Simulation
export { type Random, normalCdf, sampleQuantile, seededRandom, tailExpectation } from '#actuarial';

// Table making
export {
  type AgeExperience,
  type AgeImprovement,
  type CauseTrend,
  type CohortProjection,
  type GraduatedAge,
  type Graduation,
  type GrevilleTerms,
  type MakehamTail,
  type Margin,
  type WeightedRate,
  fitMakeham,
  graduate,
  grevilleSmooth,
  grevilleWeights,
  improvementAt,
  improvementYears,
  projectCauses,
  withMargin,
  yearlyFall,
} from '#actuarial';

// The renewal option
export {
  type RenewalOption,
  type RenewingGroup,
  type SoldCap,
  breakEvenLevel,
  mortalityGuaranteeCosts,
  renewalOptionPrice,
  renewalProfits,
  upProbability,
} from '#actuarial';

// Released by accident. They keep working, and are deprecated here only, so that Hoken's own uses are not flagged.
export {
  /** @deprecated An internal helper. */
  type CarvmRow,
  /** @deprecated An internal helper. */
  type FactorLevel,
  /** @deprecated Write a `TableLookup` instead. */
  type LoadedTables,
  /** @deprecated An internal helper. */
  accountOf,
  /** @deprecated An internal helper. */
  anniversariesBy,
  /** @deprecated An internal helper. */
  at,
  /** @deprecated An internal helper. */
  bisect,
  /** @deprecated An internal helper. */
  carvmRows,
  /** @deprecated An internal helper. */
  chargeHeld,
  /** @deprecated An internal helper. */
  classIndex,
  /** @deprecated An internal helper. */
  earlier,
  /** @deprecated An internal helper. */
  FEWEST_RETURNS,
  /** @deprecated An internal helper. */
  interpolate,
  /** @deprecated An internal helper. */
  later,
  /** @deprecated An internal helper. */
  levelsOf,
  /** @deprecated Write a `TableLookup` instead. */
  lookUpIn,
  /** @deprecated An internal helper. */
  monthlyRate,
  /** @deprecated An internal helper. */
  monthsRead,
  /** @deprecated An internal helper. */
  noGains,
  /** @deprecated An internal helper. */
  pathOf,
  /** @deprecated An internal helper. */
  periodOf,
  /** @deprecated An internal helper. */
  pooledCells,
  /** @deprecated An internal helper. */
  rateInYear,
  /** @deprecated An internal helper. */
  rolledUp,
  /** @deprecated Write a `TableLookup` instead. */
  tableKey,
  /** @deprecated An internal helper. */
  tailCount,
  /** @deprecated An internal helper. */
  tidyRate,
  /** @deprecated An internal helper. */
  totalOf,
} from '#actuarial';
