import type {
  AnnuityForm,
  AnnuityInPayment,
  Basis,
  CalendarDate,
  DeathGuarantee,
  DeferredAnnuity,
  ExtendedTerm,
  Figure,
  LivePolicy,
} from '#actuarial';
import type { Sex } from '#contracts';
import type { Worth } from './worth.ts';

// What a valuation needs of a cover. A reserve method works on one of these forms, and knows no kind of cover.
// Amounts are of type `M`: decimals, or the floats that a book is valued in.

interface Common<M extends Figure> {
  /** The reserve is never less than its cash value. */
  worth: () => Pick<Worth<M>, 'cashValue' | 'unearnedPremium'>;
  /** The life from the day on which its rates of death are counted: issue, renewal, or the start of an annuity. */
  life: { sex: Sex; startAge: number; startYear: number; yearsGone: number };
  /** Of the policy's rate class, on any table. */
  mortalityMultiplier: number;
  /** What a statutory interest rate goes by. */
  interestGuarantee: { givenOn: CalendarDate; years: number };
}

/** Benefits and premiums that a backward recursion values. */
export interface InsuranceLiability<M extends Figure> extends Common<M> {
  form: 'insurance';
  live: LivePolicy<M>;
  /** Whether its owner has kept to the premiums, and has not taken paid-up or extended cover in their place. */
  keepsPremiums: boolean;
  /** Whether its cash value is its rating cell's, all through the term, with no option and nothing read from the market. */
  isPlain: boolean;
  extendedTerm: ExtendedTerm | undefined;
  /** Any option that the owner holds, which is reserved on top of the cash value floor. */
  option: () => HeldOption<M> | undefined;
}

export interface HeldOption<M extends Figure> {
  price: M;
  /** Its part of each premium. */
  premium: M;
  /** The value of those that are still to be paid. */
  futurePremiums: M;
}

/** The annuity that an account can buy, and the basis that prices it. */
export interface AnnuityOption {
  form: AnnuityForm;
  basis: Basis;
}

/** An account as CARVM projects it, without the basis. */
export interface CarvmTerms<M extends Figure> {
  contract: Omit<DeferredAnnuity, 'deathRate' | 'valuationRate' | 'annuityRatio'>;
  deathGuarantee: DeathGuarantee | undefined;
  /** Taken for the living guarantees since issue, and rounded. */
  livingFees: M;
  annuity: AnnuityOption | undefined;
}

/** An account that its owner can take. */
export interface AccountLiability<M extends Figure> extends Common<M> {
  form: 'account';
  accountValue: M;
  deathBenefit: M;
  /** Whether its owner bears the investment risk, so that it is held in the separate account. */
  isSeparate: boolean;
  /** The yearly share that is taken inside its unit prices. */
  assetCharge: number;
  /** The yearly share that its minimum guarantees cost the owner. Absent where it has none. */
  guaranteeCharge: number | undefined;
  /** The rate that the insurer has promised for now, where it promises one. */
  creditedRate: number | undefined;
  offersLifeAnnuity: boolean;
  /** The day whose rates and prices it was valued on. */
  marketDay: CalendarDate;
  carvmTerms: () => CarvmTerms<M>;
}

/** Payments that have begun. */
export interface AnnuityLiability<M extends Figure> extends Common<M> {
  form: 'annuity';
  annuity: AnnuityInPayment;
}

export type Liability<M extends Figure = Figure> =
  InsuranceLiability<M> | AccountLiability<M> | AnnuityLiability<M>;
