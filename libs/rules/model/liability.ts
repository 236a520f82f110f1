import type {
  Amount,
  AnnuityForm,
  AnnuityInPayment,
  Basis,
  CalendarDate,
  DeathGuarantee,
  DeferredAnnuity,
  ExtendedTerm,
  LivePolicy,
} from '#actuarial';
import type { Sex } from '#contracts';

// What a valuation needs of a cover. A reserve method works on one of these forms, and knows no kind of cover.

interface Common {
  /** The life from the day on which its rates of death are counted: issue, renewal, or the start of an annuity. */
  life: { sex: Sex; startAge: number; yearsGone: number };
  /** Of the policy's rate class, on any table. */
  mortalityMultiplier: number;
  /** What a statutory interest rate goes by. */
  interestGuarantee: { givenOn: CalendarDate; years: number };
}

/** Benefits and premiums that a backward recursion values. */
export interface InsuranceLiability extends Common {
  form: 'insurance';
  live: LivePolicy;
  /** Whether its owner has kept to the premiums, and has not taken paid-up or extended cover in their place. */
  keepsPremiums: boolean;
  extendedTerm: ExtendedTerm | undefined;
  /** The value of any option that the owner holds, which is reserved on top of the cash value floor. */
  optionReserve: () => Amount | undefined;
}

/** The annuity that an account can buy, and the basis that prices it. */
export interface AnnuityOption {
  form: AnnuityForm;
  basis: Basis;
}

/** An account as CARVM projects it, without the basis. */
export interface CarvmTerms {
  contract: Omit<DeferredAnnuity, 'deathRate' | 'valuationRate' | 'annuityRatio'>;
  guarantees: { death?: DeathGuarantee; livingFees?: Amount };
  annuity: AnnuityOption | undefined;
}

/** An account that its owner can take. */
export interface AccountLiability extends Common {
  form: 'account';
  accountValue: Amount;
  deathBenefit: Amount;
  /** Whether its owner bears the investment risk, so that it is held in the separate account. */
  isSeparate: boolean;
  /** The yearly share that is taken inside its unit prices. */
  assetCharge: number;
  /** The day whose rates and prices it was valued on. */
  marketDay: CalendarDate;
  carvmTerms: () => CarvmTerms;
}

/** Payments that have begun. */
export interface AnnuityLiability extends Common {
  form: 'annuity';
  annuity: AnnuityInPayment;
}

export type Liability = InsuranceLiability | AccountLiability | AnnuityLiability;
