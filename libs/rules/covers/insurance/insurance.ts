import {
  Amount,
  type CalendarDate,
  type ExtendedTerm,
  type Figure,
  type LivePolicy,
  type Money,
  type PremiumMode,
  type PremiumSchedule,
  type PricedCover,
  coverEnd,
  decimals,
} from '#actuarial';
import type { RatingCell } from '#contracts';
import type { Day } from '../../model/cover.ts';
import { merged } from '../../model/merged.ts';
import type { InsuranceState } from '../../model/state.ts';
import type { Rates } from './rates.ts';

/** An insurance policy on a day, with its rates: what each rule in this folder works on. */
export class Insurance implements PremiumSchedule {
  /** A renewed term is priced at the age of renewal. */
  readonly cell: RatingCell;
  readonly priced: PricedCover;
  readonly issueDate: CalendarDate;
  readonly premiumMode: PremiumMode;
  readonly renewedAfterYears: number;
  private inDecimals: LivePolicy | undefined;

  constructor(
    readonly rates: Rates,
    readonly state: InsuranceState,
    readonly day: Day,
  ) {
    const years = state.renewal?.afterYears ?? 0;
    this.cell = years > 0 ? merged(state, { issueAge: state.issueAge + years }) : state;
    this.priced = rates.priced(this.cell);
    this.issueDate = state.issueDate;
    this.premiumMode = state.premiumMode;
    this.renewedAfterYears = years;
  }

  /** The policy as the formulas take it. */
  get live(): LivePolicy {
    return (this.inDecimals ??= this.liveIn(decimals(this.rates.terms)));
  }

  liveIn<M extends Figure>(money: Money<M>): LivePolicy<M> {
    const { state, priced, issueDate, renewedAfterYears, premiumMode } = this;
    return {
      priced,
      currency: state.currency,
      rounding: this.rates.terms.rounding,
      issueDate,
      renewedAfterYears,
      sumAssured: money.of(state.sumAssured),
      premiumMode,
      premium: money.of(state.premium),
      paidToDate: premiumMode === 'single' ? undefined : state.paidToDate,
      hasStoppedPremiums: state.status === 'paid-up' || state.status === 'extended-term',
      originalIssueDate: state.conversion?.originalIssueDate,
    };
  }
}

/** The same policy on another day, had it these fields. */
export function varied(
  { rates, state, day }: Insurance,
  fields: Partial<
    Pick<
      InsuranceState,
      'sumAssured' | 'premium' | 'paidToDate' | 'premiumMode' | 'termYears' | 'payingYears'
    >
  >,
  date = day.date,
): Insurance {
  return new Insurance(rates, { ...state, ...fields }, { date, catalogue: day.catalogue });
}

export function extendedTermOf({ state }: Insurance): ExtendedTerm | undefined {
  if (state.status !== 'extended-term') return undefined;
  const { endsOn, pureEndowment } = state.extendedTerm;
  return { endsOn, pureEndowment: new Amount(pureEndowment) };
}

export function endDateOf(insurance: Insurance): CalendarDate {
  const { state } = insurance;
  return state.status === 'extended-term' ? state.extendedTerm.endsOn : coverEnd(insurance);
}
